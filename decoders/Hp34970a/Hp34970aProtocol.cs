namespace PanelScope.Decoders;

/// <summary>The bytes of the 34970A's link.</summary>
internal static class Hp34970aProtocol
{
    public const byte Start = 0x66;
    public const byte PowerOnStart = 0x33;
    public const byte End = 0x55;
    public const byte Ack = 0x00;
    public const byte StartAck = 0x99;
    public const byte PowerOnAck = 0xCC;

    /// <summary>After <see cref="PowerOnStart"/> come this, and then 00, or <see cref="KeyHeld"/> and a key.</summary>
    public const byte PowerOnKind = 0x02;
    public const byte KeyHeld = 0xFF;

    /// <summary>Starts and ends a dimmed part of a text.</summary>
    public const byte Tab = 0x09;

    public const byte KnobRight = 0x80;
    public const byte KnobLeft = 0x81;
    public const byte KeyReleased = 0x40;
    public const byte KeyShifted = 0x20;

    public static readonly string[] Keys =
    [
        "View",
        "Mon",
        "Sto/Rcl",
        "Scan",
        "Alarm",
        "Mx+B",
        "Measure",
        "Interval",
        "Card Reset",
        "Close",
        "Open",
        "Read",
        "Shift",
        "Write",
        "Left",
        "Right",
        "Advanced",
        "Step",
    ];

    public static readonly FlagNames Indicators = new(
        /* F1 */"ALARM1",
        "ALARM2",
        "ALARM",
        "ALARM3",
        "CHANNEL",
        "CHANNEL-FRAME",
        "MX+B",
        "BELL",
        /* F2 */"AVG",
        "SHIFT",
        "OC",
        "4W",
        "ALARM-FRAME",
        "L",
        "ALARM4",
        "H",
        /* F3 */"ERROR",
        "EXT",
        "ONCE",
        null,
        "MEM",
        "LAST",
        "MIN",
        "MAX",
        /* F4 */null,
        "CONFIG",
        "SCAN",
        "MON",
        "VIEW",
        "*",
        "ADRS",
        "REMOTE"
    );

    public enum Command : byte
    {
        Text = 0x00,
        ClearIndicator = 0x01,
        PerhapsReset = 0x02,
        DimIndicator = 0x08,
        BrightenIndicator = 0x09,
        Indicators = 0x0A,
        Channel = 0x0C,
        Cursor = 0x0D,
        Shutdown = 0x86,
    }

    /// <summary>The length that a command must have, or null if any will do.</summary>
    public static int? Length(Command command) =>
        command switch
        {
            Command.Channel => 3,
            Command.Indicators => 4,
            Command.ClearIndicator
            or Command.PerhapsReset
            or Command.DimIndicator
            or Command.BrightenIndicator
            or Command.Cursor => 1,
            _ => null,
        };

    public static string? Name(Command command) =>
        command switch
        {
            Command.Text => "text",
            Command.ClearIndicator => "clear-indicator",
            Command.PerhapsReset => "perhaps-reset",
            Command.DimIndicator => "dim-indicator",
            Command.BrightenIndicator => "brighten-indicator",
            Command.Indicators => "indicators",
            Command.Channel => "channel",
            Command.Cursor => "cursor",
            Command.Shutdown => "shutdown",
            _ => null,
        };

    /// <summary>Converts between a bit of F1..F4 read as one word and the argument of 01, 08 and 09, inferred to be 8 x byte + bit.</summary>
    public static int SwapIndicatorNumber(int number) => number < 32 ? number ^ 0b11000 : -1;
}
