using PanelScope.Decoders;
using PanelScope.Formats;
using PanelScope.Reports;

namespace PanelScope.Tests;

/// <summary>Panel decoders that are not built as ours are.</summary>
public class OwnPanelTests
{
    private static readonly Capture Traffic = Bus.Synth("hp34970a", "text HELLO");

    [Fact]
    public void One_that_lacks_the_panel_rows_is_told_so()
    {
        DecoderStack stack = DecoderStack.Of(Describe(rows: []), ("rx", "rx"));

        var error = Assert.Throws<PanelScopeException>(() => Traffic.Timeline(stack).ToList());

        Assert.Contains("PanelOutput.Rows", error.Message);
    }

    [Fact]
    public void One_whose_pinout_has_a_line_that_it_does_not_read_can_be_compared()
    {
        var options = new AnalysisOptions { Stacks = [DecoderStack.Of(Describe(PanelOutput.Rows), ("rx", "rx"))] };
        Analysis analysis = Traffic.Analyse(Catalogue.BuiltIn, options);

        Assert.False(Comparison.Of(analysis, analysis).Differs);
    }

    [Fact]
    public void One_without_an_encoder_cannot_be_named_in_a_script()
    {
        DecoderCatalogue decoders = Catalogue.BuiltIn.With(Describe(PanelOutput.Rows));

        var error = Assert.ThrowsAny<PanelScopeException>(() =>
            SyntheticCapture.FromScript("instrument own", decoders)
        );

        Assert.Contains("'own' is not known here", error.Message);
    }

    private static DecoderDescriptor Describe(IReadOnlyList<AnnotationRow> rows) =>
        new()
        {
            Id = "own",
            Name = "Own",
            Base = Uart.Descriptor,
            BaseOptions = Hp34970a.Descriptor.BaseOptions,
            Rows = rows,
            Create = context => new BytePanel(new PanelOutput(context)),
            Instrument = new Instrument
            {
                Layout = _ => new PanelLayout(DisplayTechnology.Lcd, CellShape.Segments14, Cells: 1),
                Connector = "J1",
                Lines = [new("rx", "data", "1", LineRole.CpuData), new(null, "keys", "2", LineRole.PanelData)],
                AdvisedSampleRate = 4_000_000,
                Credit = "this test",
            },
        };

    private sealed class BytePanel(PanelOutput output) : ProtocolDecoder, IUartSink
    {
        public void OnFrame(UartFrame frame) =>
            output.Exchange(new Exchange(frame.Start, frame.End, Side.Cpu, "byte", $"{frame.Value:X2}"));
    }
}
