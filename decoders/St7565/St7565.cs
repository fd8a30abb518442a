namespace PanelScope.Decoders;

/// <summary>
/// The ST7565 LCD controller and its relatives, such as the ST7567 and UC1701, on SPI. It is addressed just as an
/// SSD1306 is, so only its set-up tells the two apart.
/// </summary>
internal static class St7565
{
    public const int Width = 128;
    public const int Height = 64;

    /// <summary>The ST7565 has 132 columns, but relatives have all that the address can reach.</summary>
    public const int Columns = 256;

    public static readonly PixelChip Chip = new(Columns, new PixelArea(0, 0, Width, Height));

    public static readonly AnnotationClass CommandByte = new("command", "Command");
    public static readonly AnnotationClass DataByte = new("data", "Data");

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = "st7565",
            Name = "ST7565",
            Description = "Pixel LCD with an ST7565, ST7567, UC1701 or the like, on SPI.",
            Channels = FourWire.Channels,
            Options = GlassOptions.All,
            Rows = [new("bytes", "Bytes", CommandByte, DataByte), .. PanelOutput.Rows],
            Create = context => new FourWireReader(context, new St7565Decoder(context)),
            Recogniser = new St7565Recogniser(),
            Instrument = DescribeInstrument(),
        };

    private static Instrument DescribeInstrument() =>
        new()
        {
            Layout = _ => new PanelLayout(DisplayTechnology.Lcd, CellShape.Pixels, Cells: 0),
            Connector = "the display's ribbon or header",
            Lines =
            [
                new(FourWire.Clock.Id, "SCL", "also called D6 or SCK", LineRole.Clock),
                new(FourWire.Mosi.Id, "SI", "also called D7 or SDA", LineRole.CpuData),
                new(FourWire.Dc.Id, "A0", "also called RS or CD", LineRole.Control),
                new(FourWire.Select.Id, "CS", "also called CS1", LineRole.Control),
                new(null, "ground", "VSS", LineRole.Ground),
            ],
            AdvisedSampleRate = 12_000_000,
            Hazard =
                "The pins that lead to the display's capacitors carry 10 V or more, which can destroy an analyzer. "
                + "Measure before you clip on.",
            Credit = "Sitronix, with recordings by Roger Cheng",
            CreateEncoder = wave => new St7565Encoder(wave),
        };
}
