using System.Globalization;

namespace PanelScope.Decoders;

/// <summary>Signals as the settings of <c>uart</c>. Inversion becomes its own option, which sigrok understands too.</summary>
internal sealed class UartWiring(Signal? rx, Signal? tx, long baud)
{
    private readonly (UartSide Side, Signal Line)[] _lines = [.. Side(Uart.Rx, rx), .. Side(Uart.Tx, tx)];

    public (DecoderChannel, Signal)[] Lines =>
        [.. _lines.Select(pair => (pair.Side.Channel, pair.Line with { IsInverted = false }))];

    public (string, string)[] Options =>
        [
            (Uart.BaudRate.Id, baud.ToString(CultureInfo.InvariantCulture)),
            .. _lines.Where(pair => pair.Line.IsInverted).Select(pair => (pair.Side.Invert.Id, "yes")),
        ];

    private static (UartSide, Signal)[] Side(UartSide side, Signal? line) => line is { } probed ? [(side, probed)] : [];
}
