namespace PanelScope.Decoders;

/// <summary>What <c>uart</c> declares once for each of its two lines.</summary>
internal sealed class UartSide(UartLine line, string id, string description)
{
    /// <summary>The value that turns a packet option off.</summary>
    public const long Off = -1;

    public UartLine Line => line;

    public DecoderChannel Channel { get; } =
        new(id, description, IsOptional: true)
        {
            Kind = ChannelKind.Serial,
            InvertOption = DecoderOption.YesOrNo($"invert_{id}", $"Whether {id} idles low"),
        };

    public DecoderOption Invert => Channel.InvertOption!;

    public DecoderOption PacketDelimiter { get; } =
        DecoderOption.Number($"{id}_packet_delim", $"The value that ends a packet on {id}; -1 for none", Off);

    public DecoderOption PacketLength { get; } =
        DecoderOption.Number($"{id}_packet_len", $"The values in a packet on {id}; -1 for no limit", Off);

    public AnnotationClass Data { get; } = new($"{id}-data", "Value");

    public AnnotationClass Start { get; } = new($"{id}-start", "Start bit");

    public AnnotationClass ParityOk { get; } = new($"{id}-parity-ok", "Right parity bit");

    public AnnotationClass ParityError { get; } = new($"{id}-parity-err", "Wrong parity bit") { IsError = true };

    public AnnotationClass Stop { get; } = new($"{id}-stop", "Stop bit");

    public AnnotationClass Warning { get; } = new($"{id}-warning", "Frame error");

    public AnnotationClass DataBit { get; } = new($"{id}-data-bit", "Data bit");

    public AnnotationClass Break { get; } = new($"{id}-break", "Break");

    public AnnotationClass Packet { get; } = new($"{id}-packet", "Packet");

    public IEnumerable<AnnotationRow> Rows =>
        [
            new($"{Channel.Id}-data-bits", "Bits", DataBit) { Kind = RowKind.Bits },
            new($"{Channel.Id}-data-vals", "Frames", Data, Start, ParityOk, ParityError, Stop),
            new($"{Channel.Id}-warnings", "Warnings", Warning) { Kind = RowKind.Warnings },
            new($"{Channel.Id}-breaks", "Breaks", Break),
            new($"{Channel.Id}-packets", "Packets", Packet),
        ];
}
