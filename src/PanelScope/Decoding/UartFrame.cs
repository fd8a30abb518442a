namespace PanelScope;

/// <summary>A decoder stacked on <c>uart</c>.</summary>
public interface IUartSink
{
    /// <summary>Takes a frame when its stop bit has been read. The two lines' frames come in that order.</summary>
    void OnFrame(UartFrame frame);
}

/// <summary>One UART frame.</summary>
/// <param name="Line">The line that carried it.</param>
/// <param name="Start">The start bit's first sample.</param>
/// <param name="End">The end of the stop bit.</param>
/// <param name="Value">The data bits.</param>
/// <param name="Errors">What was wrong with it.</param>
public readonly record struct UartFrame(
    UartLine Line,
    long Start,
    long End,
    int Value,
    UartErrors Errors = UartErrors.None
);

/// <summary>A channel of <c>uart</c>.</summary>
public enum UartLine
{
    /// <summary>The <c>rx</c> channel.</summary>
    Rx,

    /// <summary>The <c>tx</c> channel.</summary>
    Tx,
}

/// <summary>What can be wrong with a UART frame.</summary>
[Flags]
public enum UartErrors
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The parity bit is wrong.</summary>
    Parity = 1,

    /// <summary>A stop bit was low.</summary>
    Framing = 2,

    /// <summary>
    /// The start bit was over before it was read. This is a glitch and no frame, and its value means nothing.
    /// </summary>
    FalseStart = 4,
}
