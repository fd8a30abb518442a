using PanelScope.Decoders;

namespace PanelScope.Tests;

public class UartTimelineTests
{
    private const long Rate = 1_000_000;
    private const int SamplesPerBit = 10;

    private static readonly int[] Text = [.. "Pack my box with five dozen jugs".Select(c => (int)c)];

    [Fact]
    public void A_break_is_an_event_and_neither_a_byte_nor_a_fault()
    {
        List<TimelineEntry> entries = Timeline(Idle().Low(13).High(1).Send([0x55, 0x00]).High(5).Low(40));
        Assert.Equal(["break", "break"], entries.Events());
        Assert.Equal([0x55, 0x00], BytesOf(entries));
        Assert.Empty(entries.Faults());
    }

    [Fact]
    public void Parity_and_framing_faults_name_their_line()
    {
        SerialLine line = Idle().Send([0x41], parity: "odd", gap: 20).Low(10.7).High(20);
        List<TimelineEntry> entries = Timeline(line, "tx=D0:parity=even");
        Assert.Equal(["parity", "framing"], entries.Faults());
        Assert.All(entries.OfType<FaultEntry>(), fault => Assert.EndsWith("on tx", fault.Message));
        Assert.Empty(entries.Events());
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(3)]
    [InlineData(20)]
    public void Clean_traffic_keeps_every_byte_however_soon_it_starts(double leadIn)
    {
        List<TimelineEntry> entries = Timeline(new SerialLine(SamplesPerBit).High(leadIn).Send(Text));
        Assert.Equal(Text, BytesOf(entries));
        Assert.Empty(entries.Events());
    }

    [Fact]
    public void A_capture_that_starts_anywhere_in_a_stream_shows_only_true_bytes()
    {
        SerialLine whole = new SerialLine(SamplesPerBit).Send(Text).High(5);
        for (int cut = 3; cut < 100 * SamplesPerBit; cut += SamplesPerBit)
        {
            bool startsHigh = whole.Drawn.Flips.Count(flip => flip <= cut) % 2 == 0;
            long[] flips = [.. whole.Drawn.Flips.Select(flip => flip - cut)];
            List<TimelineEntry> entries = Timeline(Bus.Of(Rate, whole.End - cut, (startsHigh, flips)), "rx=D0");

            int[] bytes = BytesOf(entries);
            Assert.Equal(Text[^bytes.Length..], bytes);
            Assert.InRange(bytes.Length, Text.Length / 2, Text.Length - 1);
            Assert.Empty(entries.Faults());
            if (!startsHigh)
                Assert.Equal(["cut-frame"], entries.Events());
        }
    }

    [Fact]
    public void Faults_soon_after_an_early_first_byte_do_not_make_it_a_cut_frame()
    {
        SerialLine line = new SerialLine(SamplesPerBit).High(2).Send([0x41]).High(12).Low(0.4).High(12).Send(Text);
        List<TimelineEntry> entries = Timeline(line);
        Assert.Equal([0x41, .. Text], BytesOf(entries));
        Assert.Empty(entries.Events());
    }

    [Fact]
    public void The_tail_of_a_lone_cut_frame_is_no_byte()
    {
        SerialLine line = new SerialLine(SamplesPerBit, startsHigh: false).Low(2).High(1).Low(2).High(300).Send([0x42]);
        List<TimelineEntry> entries = Timeline(line);
        Assert.Equal(["cut-frame"], entries.Events());
        Assert.Equal([0x42], BytesOf(entries));
    }

    private static SerialLine Idle() => new SerialLine(SamplesPerBit).High(20);

    private static List<TimelineEntry> Timeline(SerialLine line, string settings = "rx=D0") =>
        Timeline(SerialLine.Capture(Rate, line), settings);

    private static List<TimelineEntry> Timeline(MemoryCapture capture, string settings)
    {
        DecoderStack stack = Catalogue.BuiltIn.Parse($"uart:baudrate={Rate / SamplesPerBit}:{settings}");
        var trial = new Trial(stack);
        DecodePass.Run(capture, [stack], trial.Sink, new DecodeOptions { Interpretation = Interpretation.AllBuses });
        return [.. trial.Entries];
    }

    private static int[] BytesOf(List<TimelineEntry> entries) =>
        [.. entries.OfType<BurstEntry>().SelectMany(burst => burst.Words).Select(word => (int)word[0])];
}
