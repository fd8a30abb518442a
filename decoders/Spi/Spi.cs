namespace PanelScope.Decoders;

/// <summary>Clocked serial, with sigrok's names and sample-exact results.</summary>
public static class Spi
{
    internal const string ActiveHigh = "active-high";
    internal const string MsbFirst = "msb-first";

    // sigrok has no limit. This one is far beyond any real word, and bounds the memory that a word's bits take.
    private const int MaxWordSize = 1 << 20;

    internal static readonly DecoderChannel Clock = new("clk", "Clock") { Kind = ChannelKind.Clock };
    internal static readonly DecoderChannel Select = new("cs", "Chip select", IsOptional: true);
    internal static readonly SpiSide Miso = new("miso", "Data to the controller");
    internal static readonly SpiSide Mosi = new("mosi", "Data from the controller");

    internal static readonly DecoderOption SelectPolarity = DecoderOption.Choice(
        "cs_polarity",
        "The level of cs that selects",
        defaultValue: "active-low",
        ["active-low", ActiveHigh]
    );

    internal static readonly DecoderOption ClockPolarity = DecoderOption.Number(
        "cpol",
        "The clock's idle level",
        defaultValue: 0,
        minimum: 0,
        maximum: 1
    );

    internal static readonly DecoderOption ClockPhase = DecoderOption.Number(
        "cpha",
        "Read data at the clock's first edge (0) or its second (1)",
        defaultValue: 0,
        minimum: 0,
        maximum: 1
    );

    internal static readonly DecoderOption BitOrder = DecoderOption.Choice(
        "bitorder",
        "Which bit comes first",
        defaultValue: MsbFirst,
        [MsbFirst, "lsb-first"]
    );

    internal static readonly DecoderOption WordSize = DecoderOption.Number(
        "wordsize",
        "Bits in a word",
        defaultValue: 8,
        minimum: 1,
        maximum: MaxWordSize
    );

    // Declared only so that a selection written for sigrok works.
    // A change of cs drops a partial word, so there is never anything to warn of.
    private static readonly AnnotationClass Warning = new("warning", "Warning") { Alias = "warnings" };

    /// <summary>The decoder <c>spi</c>. Decoders stacked on it implement <see cref="ISpiSink"/>.</summary>
    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = "spi",
            Name = "SPI",
            Description = "Clocked serial with one or two data lines and an optional chip select.",
            Channels = [Clock, Miso.Channel, Mosi.Channel, Select],
            Options = [SelectPolarity, ClockPolarity, ClockPhase, BitOrder, WordSize],
            Rows = [.. Miso.Rows, .. Mosi.Rows, new("other", "Other", Warning)],
            Binaries = [Miso.Channel.Id, Mosi.Channel.Id],
            Create = context => new SpiDecoder(context),
            PlainBus = new PlainBus { CreateTimeline = SpiTimeline.Create },
            ReadsOnFallingClock = layer => layer.Option(ClockPolarity.Id) != layer.Option(ClockPhase.Id),
            Recogniser = new SpiRecogniser(),
        };
}
