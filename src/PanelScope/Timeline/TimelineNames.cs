namespace PanelScope;

/// <summary>The fault codes that instruments share. A decoder may add its own.</summary>
public static class FaultCode
{
    /// <summary>A parity bit is wrong.</summary>
    public const string Parity = "parity";

    /// <summary>A stop bit is low.</summary>
    public const string Framing = "framing";

    /// <summary>The other side does not answer.</summary>
    public const string NoAck = "no-ack";

    /// <summary>The other side answers wrongly.</summary>
    public const string BadAck = "bad-ack";

    /// <summary>A clock pulse is missing or extra.</summary>
    public const string BitSlip = "bit-slip";

    /// <summary>A frame stops before its end.</summary>
    public const string Truncated = "truncated";

    /// <summary>A whole frame has a command that no source lists.</summary>
    public const string UnknownCommand = "unknown-command";

    /// <summary>Half of a byte is missing on a bus that sends it in two.</summary>
    public const string LostNibble = "lost-nibble";

    /// <summary>Bytes that arrived whole, but make no frame of the protocol.</summary>
    public const string BadFrame = "bad-frame";

    /// <summary>The decoder beneath is set wrongly, so this says nothing about the instrument.</summary>
    public const string Settings = "settings";
}

/// <summary>The event names that instruments share. A decoder may add its own.</summary>
public static class EventName
{
    /// <summary>The instrument says that it has started.</summary>
    public const string PowerOn = "power-on";

    /// <summary>
    /// The lines rise with the supply. <see cref="PowerOn"/> is the instrument's own word that it has started.
    /// </summary>
    public const string SupplyOn = "supply-on";

    /// <summary>The lines fall with the supply, and stay low.</summary>
    public const string SupplyOff = "supply-off";

    /// <summary>A serial line leaves its level of rest for longer than a frame.</summary>
    public const string Break = "break";

    /// <summary>The instrument says that it is shutting down.</summary>
    public const string Shutdown = "shutdown";

    /// <summary>A menu opens. What it shows is no reading.</summary>
    public const string MenuEnter = "menu-enter";

    /// <summary>The menu closes.</summary>
    public const string MenuLeave = "menu-leave";

    /// <summary>The bus does not say how large the glass is or which way up, so that was worked out.</summary>
    public const string GlassInferred = "glass-inferred";

    /// <summary>The start or end of the capture cut a frame.</summary>
    public const string CutFrame = "cut-frame";

    /// <summary>SPI's transfers do not end where its words do, and that is usual on the bus. It is told once.</summary>
    public const string PartialWords = "partial-words";

    /// <summary>An I2C address was called, and nothing ever acknowledged it. It is told once, at the end.</summary>
    public const string NeverAcknowledged = "never-acknowledged";

    /// <summary>No decoder gives this. It is a marker that the user saved with the capture.</summary>
    public const string Marker = "marker";
}
