namespace PanelScope.Decoders;

/// <summary>
/// The HP 34970A's link between CPU and front panel, as worked out by David Douard.
/// Its start and end bytes also occur as data, so frames are parsed by position.
/// </summary>
internal static class Hp34970a
{
    public const int BaudRate = 187_500;
    public const int Cells = 13;
    public const int ChannelDigits = 3;

    /// <summary>A start bit, 8 data bits, even parity and a stop bit.</summary>
    public const int BitsPerByte = 11;

    public static readonly AnnotationClass StartByte = new("start", "Start byte");
    public static readonly AnnotationClass CommandByte = new("command", "Command");
    public static readonly AnnotationClass LengthByte = new("length", "Length");
    public static readonly AnnotationClass DataByte = new("data", "Data");
    public static readonly AnnotationClass EndByte = new("end", "End byte");
    public static readonly AnnotationClass StrayByte = new("stray", "A byte of no whole frame");
    public static readonly AnnotationClass Answer = new("ack", "Acknowledge");

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = "hp34970a",
            Name = "HP 34970A",
            Description = "Front panel of the HP 34970A data acquisition unit.",
            Base = Uart.Descriptor,
            BaseOptions = new Dictionary<string, string> { ["baudrate"] = $"{BaudRate}", ["parity"] = "even" },
            Rows =
            [
                new("bytes", "Bytes", StartByte, CommandByte, LengthByte, DataByte, EndByte, StrayByte),
                new("acks", "Acknowledges", Answer),
                .. PanelOutput.Rows,
            ],
            Create = context => new Hp34970aDecoder(context),
            Recogniser = new Hp34970aRecogniser(),
            Instrument = DescribeInstrument(),
        };

    private static Instrument DescribeInstrument() =>
        new()
        {
            Layout = _ => Hp34970aLayout.Panel,
            Connector = "the front-panel cable",
            Lines =
            [
                new(Uart.Rx.Channel.Id, "CPU to panel", "not documented", LineRole.CpuData),
                new(Uart.Tx.Channel.Id, "panel to CPU", "not documented", LineRole.PanelData),
                new(null, "ground", "not documented", LineRole.Ground),
            ],
            NominalBitRate = BaudRate,
            AdvisedSampleRate = 4_000_000,
            Hazard =
                "The unit runs from the mains, and the panel makes high voltage for its display. "
                + "Remove the plug-in modules' wiring first, and measure each pin before you clip on.",
            Credit = "David Douard",
            ErrorIndicators = ["ERROR"],
            ReportsKeyRelease = true,
            CreateEncoder = wave => new Hp34970aEncoder(wave),
        };
}
