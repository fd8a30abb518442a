namespace PanelScope.Decoders;

/// <summary>
/// The link between the main board and the control panel of the Canon Pixma MX340, as worked out by Roger Cheng.
/// The panel's chip passes bytes on to an LCD of the ST7565's kind, and their bits are reversed on the way.
/// </summary>
internal static class Mx340
{
    public const int BaudRate = 250_000;

    /// <summary>A start bit, 8 data bits, even parity and a stop bit.</summary>
    public const int BitsPerByte = 11;

    /// <summary>The top row that the CPU sets at power-on.</summary>
    public const int LcdTopRow = 2;

    /// <summary>With that, the glass shows 196 x 34 pixels, from column 60 and the top of page 2.</summary>
    public static readonly PixelChip Lcd = new(St7565.Columns, new PixelArea(60, 16, 196, 34)) { IsGlassFixed = true };

    public static readonly AnnotationClass Pair = new("pair", "Pair of bytes");
    public static readonly AnnotationClass DataByte = new("data", "LCD data");
    public static readonly AnnotationClass Answer = new("ack", "Acknowledge");
    public static readonly AnnotationClass Report = new("report", "Report of the keys");

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = "mx340",
            Name = "Canon Pixma MX340",
            Description = "Control panel of the Canon Pixma MX340 printer.",
            Base = Uart.Descriptor,
            BaseOptions = new Dictionary<string, string> { ["baudrate"] = $"{BaudRate}", ["parity"] = "even" },
            Options = GlassOptions.All,
            Rows = [new("cpu", "CPU", Pair, DataByte), new("panel", "Panel", Answer, Report), .. PanelOutput.Rows],
            Create = context => new Mx340Decoder(context),
            Recogniser = new Mx340Recogniser(),
            Instrument = DescribeInstrument(),
        };

    private static Instrument DescribeInstrument() =>
        new()
        {
            Layout = _ => new PanelLayout(DisplayTechnology.Lcd, CellShape.Pixels, Cells: 0)
            {
                Indicators =
                [
                    new(Mx340Protocol.InUse, X: 0, Y: 0, IndicatorShape.Led),
                    new(Mx340Protocol.WiFi, X: 1, Y: 0, IndicatorShape.Led),
                ],
            },
            Connector = "the control panel's flat cable of 12 wires, whose signals are at 3.3 V",
            Lines =
            [
                new(
                    Uart.Rx.Channel.Id,
                    "CPU to panel",
                    "the wire with bursts when the picture changes",
                    LineRole.CpuData
                ),
                new(Uart.Tx.Channel.Id, "panel to CPU", "the wire with a byte every 9.2 ms", LineRole.PanelData),
                new(null, "ground", "not documented", LineRole.Ground),
            ],
            NominalBitRate = BaudRate,
            AdvisedSampleRate = 4_000_000,
            Hazard =
                "The printer holds a mains supply, and its carriage moves without warning. "
                + "Measure each wire before you clip on.",
            Credit = "Roger Cheng",
            ReportsKeyRelease = true,
            CreateEncoder = wave => new Mx340Encoder(wave),
        };
}
