namespace PanelScope.Decoders;

/// <summary>
/// The LaserJet 4's control panel, as worked out by "misio". Three chips share one clock and data line: an M66004 for
/// the display, a 74HC595 for the LEDs and a 74HC165 for the keys. Only the first has a chip select.
/// </summary>
internal static class Lj4Panel
{
    /// <summary>All three chips take whole bytes, highest bit first, on the rising clock.</summary>
    public const int ByteBits = 8;

    public static readonly DecoderChannel Clock = new("clk", "Clock") { Kind = ChannelKind.Clock };
    public static readonly DecoderChannel Data = new("data", "Data to the panel") { Kind = ChannelKind.Data };
    public static readonly DecoderChannel Select = new("cs", "The display's chip select, active low");
    public static readonly DecoderChannel Load = new("load", "LED latch and key load", IsOptional: true);
    public static readonly DecoderChannel KeyData = new("qh", "Key data from the panel", IsOptional: true)
    {
        Kind = ChannelKind.Data,
    };

    public static readonly AnnotationClass CommandByte = new("command", "Display command");
    public static readonly AnnotationClass CharacterByte = new("character", "Character");
    public static readonly AnnotationClass LedByte = new("led-byte", "The byte latched for the LEDs");
    public static readonly AnnotationClass KeyByte = new("key-byte", "The byte read from the keys");

    /// <summary>A low bit lights an LED. Their labels are not known, so they are named after their bits.</summary>
    public static readonly FlagNames Leds = new("LED7", "LED6", "LED5", null, null, null, null, null);

    /// <summary>A high bit is a key that is down.</summary>
    public static readonly FlagNames Keys = new("KEY7", "KEY6", "KEY5", "KEY4", "KEY3", "KEY2", "KEY1", "KEY0");

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = "lj4panel",
            Name = "HP LaserJet 4",
            Description = "Control panel of the HP LaserJet 4 printer.",
            Channels = [Clock, Data, Select, Load, KeyData],
            Rows =
            [
                new("bytes", "Display bytes", CommandByte, CharacterByte),
                new("registers", "LED and key bytes", LedByte, KeyByte),
                .. PanelOutput.Rows,
            ],
            Create = context => new Lj4PanelDecoder(context),
            Recogniser = new Lj4PanelRecogniser(),
            Instrument = DescribeInstrument(),
        };

    private static Instrument DescribeInstrument() =>
        new()
        {
            Layout = _ => Layout(),
            Connector = "the panel's 10-pin connector",
            Lines =
            [
                new(Clock.Id, "clock", "6", LineRole.Clock),
                new(Data.Id, "data", "7", LineRole.CpuData),
                new(Select.Id, "chip select", "8", LineRole.Control),
                new(Load.Id, "load", "9", LineRole.Control),
                new(KeyData.Id, "key data", "10", LineRole.PanelData),
                new(null, "ground", "1 to 3", LineRole.Ground),
            ],
            MayHaveShortPulses = true,
            AdvisedSampleRate = 4_000_000,
            Hazard =
                "A laser printer holds mains and high voltage and a hot fuser. Clip on with the cord out. "
                + "Pins 4 and 5 carry +5 V.",
            Credit = "\"misio\", with Mitsubishi's M66004 datasheet",
            IsErrorText = IsErrorText,
            ReportsKeyRelease = true,
            CreateEncoder = wave => new Lj4PanelEncoder(wave),
        };

    private static PanelLayout Layout()
    {
        const double LedY = 2.3;
        return new PanelLayout(DisplayTechnology.Vfd, CellShape.Matrix5x7, M66004.Cells)
        {
            Indicators =
            [
                new("LED5", 5, LedY, IndicatorShape.Led),
                new("LED6", 8, LedY, IndicatorShape.Led),
                new("LED7", 11, LedY, IndicatorShape.Led),
            ],
        };
    }

    private static bool IsErrorText(string text) =>
        text.Contains("SERVICE", StringComparison.Ordinal) || text.Contains("PAPER JAM", StringComparison.Ordinal);
}
