using System.Globalization;

namespace PanelScope.Decoders;

/// <summary>Asynchronous serial, with sigrok's names and sample-exact results.</summary>
public static class Uart
{
    internal const string MsbFirst = "msb-first";

    /// <summary>The binary output that has the values of both lines.</summary>
    internal const string BothLinesBinary = "rxtx";

    internal static readonly UartSide Rx = new(UartLine.Rx, "rx", "Receive line");
    internal static readonly UartSide Tx = new(UartLine.Tx, "tx", "Transmit line");

    internal static readonly DecoderOption BaudRate = DecoderOption.Number(
        "baudrate",
        "Bits a second",
        defaultValue: 115200,
        minimum: 1
    );

    internal static readonly DecoderOption DataBits = DecoderOption.Number(
        "data_bits",
        "Data bits in a frame",
        defaultValue: 8,
        minimum: 5,
        maximum: 9
    );

    internal static readonly DecoderOption Parity = DecoderOption.Choice(
        "parity",
        "Parity bit",
        defaultValue: "none",
        ["none", "odd", "even", "zero", "one", "ignore"]
    );

    internal static readonly DecoderOption StopBits = DecoderOption.Real(
        "stop_bits",
        "Stop bits; a half counts as a whole",
        defaultValue: "1.0",
        ["0.0", "0.5", "1.0", "1.5", "2.0"]
    );

    internal static readonly DecoderOption BitOrder = DecoderOption.Choice(
        "bit_order",
        "Which data bit comes first",
        defaultValue: "lsb-first",
        ["lsb-first", MsbFirst]
    );

    internal static readonly DecoderOption Format = DecoderOption.Choice(
        "format",
        "How values are written",
        defaultValue: "hex",
        ["ascii", "dec", "hex", "oct", "bin"]
    );

    internal static readonly DecoderOption SamplePoint = DecoderOption.Number(
        "sample_point",
        "Where a bit is read, in percent",
        defaultValue: 50,
        minimum: 1,
        maximum: 99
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
            Binaries = [Rx.Channel.Id, Tx.Channel.Id, BothLinesBinary],
            Create = Create,
            PlainBus = new PlainBus
            {
                CreateTimeline = context => new UartTimeline(context),
                BitRate = layer => double.Parse(layer.Option(BaudRate.Id), CultureInfo.InvariantCulture),
                BitsBeforeStop = CountBitsBeforeStop,
            },
            Recogniser = new UartRecogniser(),
        };

    private static int CountBitsBeforeStop(StackLayer layer)
    {
        int dataBits = int.Parse(layer.Option(DataBits.Id), CultureInfo.InvariantCulture);
        int parityBits = layer.Option(Parity.Id) == "none" ? 0 : 1;
        return UartFormat.FirstDataBit + dataBits + parityBits;
    }

    // sigrok takes the first fall for a start bit, whatever it is. Only the timeline may know better.
    private static LogicDecoder Create(DecoderContext context) =>
        context.Above<IUartSink>() is UartTimeline timeline
            ? new UartAligner(context, timeline)
            : new UartDecoder(context);
}
