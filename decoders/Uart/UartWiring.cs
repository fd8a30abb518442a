using System.Globalization;

namespace PanelScope.Decoders;

/// <summary>
/// Turns detected signals into the settings of <c>uart</c>.
/// An inverted signal becomes a plain channel and an option, because sigrok understands that too.
/// </summary>
internal sealed class UartWiring
{
    private readonly List<(DecoderChannel, Signal)> _lines = [];
    private readonly List<(string, string)> _options = [];

    public UartWiring(Signal? rx, Signal? tx, long baud)
    {
        _options.Add((Uart.BaudRate.Id, baud.ToString(CultureInfo.InvariantCulture)));
        Connect(Uart.Rx, rx);
        Connect(Uart.Tx, tx);
    }

    public (DecoderChannel, Signal)[] Lines => [.. _lines];

    public (string, string)[] Options => [.. _options];

    private void Connect(UartSide side, Signal? probed)
    {
        if (probed is not { } signal)
            return;

        _lines.Add((side.Channel, signal with { IsInverted = false }));
        if (signal.IsInverted)
            _options.Add((side.Invert.Id, DecoderOption.Yes));
    }
}
