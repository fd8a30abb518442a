namespace PanelScope.Decoders;

/// <summary>What <c>spi</c> declares once for each of its two data lines.</summary>
internal sealed class SpiSide(string id, string description)
{
    public DecoderChannel Channel { get; } = new(id, description, IsOptional: true) { Kind = ChannelKind.Data };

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
