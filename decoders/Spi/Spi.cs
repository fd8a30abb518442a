namespace PanelScope.Decoders;

/// <summary>Clocked serial, with sigrok's names and sample-exact results.</summary>
public static class Spi
{
    internal static readonly DecoderChannel Clock = new("clk", "Clock") { IsClock = true };
    internal static readonly DecoderChannel Select = new("cs", "Chip select", IsOptional: true);
    internal static readonly SpiSide Miso = new("miso", "Data to the controller");
    internal static readonly SpiSide Mosi = new("mosi", "Data from the controller");

    internal static readonly DecoderOption SelectPolarity = DecoderOption.Choice(
        "cs_polarity",
        "The level of cs that selects",
        "active-low",
        "active-low",
        "active-high"
    );
    internal static readonly DecoderOption ClockPolarity = DecoderOption.Number(
        "cpol",
        "The clock's idle level",
        0,
        0,
        1
    );
    internal static readonly DecoderOption ClockPhase = DecoderOption.Number(
        "cpha",
        "Read data at the clock's first edge (0) or its second (1)",
        0,
        0,
        1
    );
    internal static readonly DecoderOption BitOrder = DecoderOption.Choice(
        "bitorder",
        "Which bit comes first",
        "msb-first",
        "msb-first",
        "lsb-first"
    );
    internal static readonly DecoderOption WordSize = DecoderOption.Number("wordsize", "Bits in a word", 8, 1, 1 << 20);

    // Declared so that a selection written for sigrok works. A change of cs drops a partial word, so nothing is left to warn of.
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
            Binaries = ["miso", "mosi"],
            Create = context => new SpiDecoder(context),
            Recogniser = new SpiRecogniser(),
        };
}

/// <summary>What <c>spi</c> declares once for each of its two data lines.</summary>
internal sealed class SpiSide(string id, string description)
{
    public DecoderChannel Channel { get; } = new(id, description, IsOptional: true);

    public AnnotationClass Data { get; } = new($"{id}-data", "Word");

    public AnnotationClass Bit { get; } = new($"{id}-bit", "Bit");

    public AnnotationClass Transfer { get; } = new($"{id}-transfer", "The words under one chip select");

    public IEnumerable<AnnotationRow> Rows =>
        [
            new($"{Channel.Id}-bits", "Bits", Bit) { Kind = RowKind.Bits },
            new($"{Channel.Id}-data-vals", "Words", Data),
            new($"{Channel.Id}-transfers", "Transfers", Transfer),
        ];
}
