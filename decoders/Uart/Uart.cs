namespace PanelScope.Decoders;

/// <summary>Asynchronous serial, with sigrok's names and sample-exact results.</summary>
public static class Uart
{
    internal static readonly UartSide Rx = new(UartLine.Rx, "rx", "Receive line");
    internal static readonly UartSide Tx = new(UartLine.Tx, "tx", "Transmit line");

    internal static readonly DecoderOption BaudRate = DecoderOption.Number(
        "baudrate",
        "Bits a second",
        115200,
        minimum: 1
    );
    internal static readonly DecoderOption DataBits = DecoderOption.Number(
        "data_bits",
        "Data bits in a frame",
        8,
        5,
        9
    );
    internal static readonly DecoderOption Parity = DecoderOption.Choice(
        "parity",
        "Parity bit",
        "none",
        "none",
        "odd",
        "even",
        "zero",
        "one",
        "ignore"
    );
    internal static readonly DecoderOption StopBits = DecoderOption.Real(
        "stop_bits",
        "Stop bits; a half counts as a whole",
        "1.0",
        "0.0",
        "0.5",
        "1.0",
        "1.5",
        "2.0"
    );
    internal static readonly DecoderOption BitOrder = DecoderOption.Choice(
        "bit_order",
        "Which data bit comes first",
        "lsb-first",
        "lsb-first",
        "msb-first"
    );
    internal static readonly DecoderOption Format = DecoderOption.Choice(
        "format",
        "How values are written",
        "hex",
        "ascii",
        "dec",
        "hex",
        "oct",
        "bin"
    );
    internal static readonly DecoderOption SamplePoint = DecoderOption.Number(
        "sample_point",
        "Where a bit is read, in percent",
        50,
        1,
        99
    );

    /// <summary>The decoder <c>uart</c>. Decoders stacked on it implement <see cref="IUartSink"/>.</summary>
    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = "uart",
            Name = "UART",
            Description = "Asynchronous serial on one or two lines.",
            Channels = [Rx.Channel, Tx.Channel],
            Options =
            [
                BaudRate,
                DataBits,
                Parity,
                StopBits,
                BitOrder,
                Format,
                Rx.Invert,
                Tx.Invert,
                SamplePoint,
                Rx.PacketDelimiter,
                Tx.PacketDelimiter,
                Rx.PacketLength,
                Tx.PacketLength,
            ],
            Rows = [.. Rx.Rows, .. Tx.Rows],
            Binaries = ["rx", "tx", "rxtx"],
            Create = context => new UartDecoder(context),
            BitRate = layer =>
                double.Parse(layer.Option(BaudRate.Id), System.Globalization.CultureInfo.InvariantCulture),
            Recogniser = new UartRecogniser(),
        };
}

/// <summary>What <c>uart</c> declares once for each of its two lines.</summary>
internal sealed class UartSide(UartLine line, string id, string description)
{
    public UartLine Line => line;

    public DecoderChannel Channel { get; } =
        new(id, description, IsOptional: true)
        {
            InvertOption = DecoderOption.YesOrNo($"invert_{id}", $"Whether {id} idles low"),
        };

    public DecoderOption Invert => Channel.InvertOption!;

    public DecoderOption PacketDelimiter { get; } =
        DecoderOption.Number($"{id}_packet_delim", $"The value that ends a packet on {id}; -1 for none", -1);

    public DecoderOption PacketLength { get; } =
        DecoderOption.Number($"{id}_packet_len", $"The values in a packet on {id}; -1 for no limit", -1);

    public AnnotationClass Data { get; } = new($"{id}-data", "Value");

    public AnnotationClass Start { get; } = new($"{id}-start", "Start bit");

    public AnnotationClass ParityOk { get; } = new($"{id}-parity-ok", "Right parity bit");

    public AnnotationClass ParityError { get; } =
        new($"{id}-parity-err", "Wrong parity bit") { Fault = FaultCode.Parity };

    public AnnotationClass Stop { get; } = new($"{id}-stop", "Stop bit");

    public AnnotationClass Warning { get; } = new($"{id}-warning", "Frame error") { Fault = FaultCode.Framing };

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
