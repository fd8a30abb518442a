using PanelScope.Authoring;
using PanelScope.Decoders;

namespace PanelScope.Examples;

/// <summary>An invented bench scale. It sends its display the byte 02, eight characters and 03, at 9600 baud.</summary>
public static class Scale
{
    public const int Cells = 8;

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = "scale",
            Name = "Bench scale",
            Base = Uart.Descriptor,
            BaseOptions = new Dictionary<string, string> { ["baudrate"] = "9600" },
            Rows = PanelOutput.Rows,
            Create = context => new ScaleDecoder(context),
            Recogniser = new ScaleRecogniser(),
            Instrument = new Instrument
            {
                Layout = _ => new PanelLayout(DisplayTechnology.Lcd, CellShape.Segments14, Cells),
                Connector = "the display's cable",
                Lines = [new BusLine("rx", "data", "2", LineRole.CpuData)],
                AdvisedSampleRate = 100_000,
                Credit = "this example",
            },
        };
}
