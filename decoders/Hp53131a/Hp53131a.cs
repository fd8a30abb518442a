namespace PanelScope.Decoders;

/// <summary>
/// The VFD driver bus of the HP 53131A counter, as worked out by ragges. It carries no text: the words are raw
/// segments, sent over and over to multiplex the display.
/// </summary>
internal static class Hp53131a
{
    public static readonly AnnotationClass CellWord = new("cell", "A cell's segments");
    public static readonly AnnotationClass ExtraWord = new("extra", "A cell again, to brighten it, or filler");
    public static readonly AnnotationClass StrayWord = new("stray", "A word of no whole frame");

    // In the order in which they spell a unit: prefixes first.
    private static readonly string[] UnitParts = ["M", "µ", "Hz", "s"];

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = "hp53131a",
            Name = "HP 53131A",
            Description = "Display of the HP 53131A counter; the 53132A, 53181A and 58503B are thought to match.",
            Base = Spi.Descriptor,
            BaseOptions = new Dictionary<string, string>
            {
                ["cpol"] = "1",
                ["cpha"] = "1",
                ["wordsize"] = "32",
                ["cs_polarity"] = "active-high",
            },
            Rows = [new("words", "Words", CellWord, ExtraWord, StrayWord), .. PanelOutput.Rows],
            Create = context => new Hp53131aDecoder(context),
            Recogniser = new Hp53131aRecogniser(),
            Instrument = DescribeInstrument(),
        };

    private static Instrument DescribeInstrument() =>
        new()
        {
            Layout = _ => Layout(),
            Connector = "J1",
            Lines =
            [
                new(Spi.Clock.Id, "clock", "12", LineRole.Clock),
                new(Spi.Mosi.Channel.Id, "data", "16", LineRole.CpuData),
                new(Spi.Select.Id, "select", "18", LineRole.Control),
                new(null, "ground", "9", LineRole.Ground),
            ],
            NominalBitRate = Hp53131aProtocol.ClockRate,
            RefreshSeconds = Hp53131aProtocol.Order.Length * Hp53131aProtocol.WordPeriod,
            AdvisedSampleRate = 8_000_000,
            Hazard =
                "Other pins of J1 carry about 40 V, which destroys an analyzer. "
                + "The supply holds mains voltage whenever the cord is in.",
            Credit = "ragges (hp_display)",
            ReadingText = TextWithUnit,
            CreateEncoder = wave => new Hp53131aEncoder(wave),
        };

    private static PanelLayout Layout()
    {
        const double LabelY = 2.05;
        string[] labelsFromLeft = [.. Hp53131aProtocol.Labels.Reverse()];
        return new PanelLayout(DisplayTechnology.Vfd, CellShape.Segments14, Hp53131aProtocol.Cells)
        {
            Indicators =
            [
                .. IndicatorPlace.Row(left: 0, right: Hp53131aProtocol.Cells, LabelY, labelsFromLeft),
                new("M", 12.55, 0.3),
                new("Hz", 13.05, 0.3),
                new("µ", 12.55, 1.1),
                new("s", 12.95, 1.1),
                new("Gate", 12.8, LabelY),
            ],
        };
    }

    /// <summary>The counter shows its unit with lamps, and not in the text.</summary>
    private static string TextWithUnit(Screen screen)
    {
        string unit = string.Concat(UnitParts.Where(screen.Indicators.Contains));
        return $"{screen.Text} {unit}";
    }
}
