namespace PanelScope.Decoders;

/// <summary>
/// The HP 34401A's bus between CPU and front panel, as worked out by the openscopeproject.
/// It has no chip select, and a pause inside a byte can be longer than the gap between bytes.
/// </summary>
internal static class Hp34401a
{
    public const int Cells = 12;
    public const int ClockRate = 100_000;
    public const int BitsPerByte = 8;

    /// <summary>INT carries no data. It is how a panel that never gets ready shows.</summary>
    public static readonly DecoderChannel Interrupt = new("int", "Low while the CPU speaks", IsOptional: true);

    public static readonly AnnotationClass HeaderByte = new("header", "Header");
    public static readonly AnnotationClass DataByte = new("data", "Data");
    public static readonly AnnotationClass EndByte = new("end", "End byte");
    public static readonly AnnotationClass StrayByte = new("stray", "A byte of no whole frame");
    public static readonly AnnotationClass PanelByte = new("panel-byte", "The panel's byte");

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = "hp34401a",
            Name = "HP 34401A",
            Description = "Front panel of the HP 34401A multimeter.",
            Base = Spi.Descriptor,
            BaseOptions = new Dictionary<string, string> { ["cpol"] = "1", ["cpha"] = "1" },
            SideChannels = [Interrupt],
            Rows =
            [
                new("bytes", "CPU bytes", HeaderByte, DataByte, EndByte, StrayByte),
                new("panel-bytes", "Panel bytes", PanelByte),
                .. PanelOutput.Rows,
            ],
            Create = context => new Hp34401aDecoder(context),
            Recogniser = new Hp34401aRecogniser(),
            Instrument = DescribeInstrument(),
        };

    private static Instrument DescribeInstrument() =>
        new()
        {
            Layout = _ => Hp34401aLayout.Panel,
            Connector = "W601",
            Lines =
            [
                new(Spi.Clock.Id, "SCK", "4", LineRole.Clock),
                new(Spi.Mosi.Channel.Id, "SI", "6", LineRole.CpuData),
                new(Spi.Miso.Channel.Id, "SO", "2", LineRole.PanelData),
                new(Interrupt.Id, "INT", "10", LineRole.Request),
                new(null, "reset", "8", LineRole.Control),
                new(null, "ground", "1, 9", LineRole.Ground),
            ],
            NominalBitRate = ClockRate,
            AdvisedSampleRate = 1_000_000,
            Hazard =
                "This ground floats with the measurement input, and a USB analyzer ties it to the PC's earth: "
                + "unplug every input lead, front and rear, first. "
                + "Pins 3 and 7 carry +18 V and -18 V, which can destroy an analyzer.",
            Credit = "the openscopeproject, Ian Johnston and tjko",
            ErrorIndicators = ["ERROR"],
            CreateEncoder = wave => new Hp34401aEncoder(wave),
        };
}
