namespace PanelScope.Decoders;

/// <summary>
/// The bytes of the 34970A's link. The sender sends a start byte, its data and an end byte, and the other side answers
/// every byte but the last.
/// <code>
/// Command    CPU:   66 COMMAND LENGTH DATA.. 55     (a 66 in place of the 55 chains another command)
/// Shutdown   CPU:   66 86 55 55 ..
/// Key        panel: 66 KEY 55
/// Power-on   panel: 33 02 00 55, or 33 02 FF KEY 55
/// </code>
/// </summary>
internal static class Hp34970aProtocol
{
    public const byte Start = 0x66;
    public const byte PowerOnStart = 0x33;
    public const byte End = 0x55;

    public const byte Ack = 0x00;
    public const byte StartAck = 0x99;
    public const byte PowerOnAck = 0xCC;

    /// <summary>The second byte of every power-on frame.</summary>
    public const byte PowerOnKind = 0x02;
    public const byte NoKeyHeld = 0x00;
    public const byte KeyHeld = 0xFF;

    /// <summary>The bytes of a command before its data: start, command and length.</summary>
    public const int CommandHeaderLength = 3;

    /// <summary>The bytes of the longest command, with its end byte.</summary>
    public const int LongestCommand = CommandHeaderLength + byte.MaxValue + 1;

    /// <summary>Starts and ends a dimmed part of a text.</summary>
    public const byte Tab = 0x09;

    public const byte KnobRight = 0x80;
    public const byte KnobLeft = 0x81;

    // The flags of a key byte.
    public const byte KnobTurned = 0x80;
    public const byte KeyReleased = 0x40;
    public const byte KeyShifted = 0x20;

    private const int ShiftKey = 0x0C;
    private const int IndicatorBytes = 4;
    private const int IndicatorBits = 8 * IndicatorBytes;

    /// <summary>The keys, by the low five bits of a key byte.</summary>
    // csharpier-ignore
    public static readonly string[] Keys =
    [
        /* 00 */ "View",       "Mon",   "Sto/Rcl", "Scan",
        /* 04 */ "Alarm",      "Mx+B",  "Measure", "Interval",
        /* 08 */ "Card Reset", "Close", "Open",    "Read",
        /* 0C */ "Shift",      "Write", "Left",    "Right",
        /* 10 */ "Advanced",   "Step",
    ];

    /// <summary>The flag bytes F1 to F4, each from bit 7 to bit 0, by Douard's table of 2020.</summary>
    // csharpier-ignore
    public static readonly FlagNames Indicators = new(
        /* F1 */ "ALARM1", "ALARM2", "ALARM", "ALARM3", "CHANNEL",     "CHANNEL-FRAME", "MX+B",   "BELL",
        /* F2 */ "AVG",    "SHIFT",  "OC",    "4W",     "ALARM-FRAME", "L",             "ALARM4", "H",
        /* F3 */ "ERROR",  "EXT",    "ONCE",  null,     "MEM",         "LAST",          "MIN",    "MAX",
        /* F4 */ null,     "CONFIG", "SCAN",  "MON",    "VIEW",        "*",             "ADRS",   "REMOTE"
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

    public static bool IsStartByte(UartFrame received) =>
        received is { Value: Start or PowerOnStart, Errors: UartErrors.None };

    public static bool IsKnownCommand(byte code) => Enum.IsDefined((Command)code);

    /// <summary>A start byte is answered with its complement.</summary>
    public static byte AckOfStart(int startByte) => (byte)~startByte;

    /// <summary>The length that a command must have, or null if any will do.</summary>
    public static int? RequiredLength(Command command) =>
        command switch
        {
            Command.ClearIndicator => 1,
            Command.PerhapsReset => 1,
            Command.DimIndicator => 1,
            Command.BrightenIndicator => 1,
            Command.Indicators => IndicatorBytes,
            Command.Channel => Hp34970a.ChannelDigits,
            Command.Cursor => 1,
            _ => null,
        };

    public static string CommandName(Command command) =>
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
            _ => "unknown",
        };

    public static string KeyName(byte keyByte) =>
        KeyNumber(keyByte) switch
        {
            KnobRight => "Knob right",
            KnobLeft => "Knob left",
            int number when number < Keys.Length => Keys[number],
            _ => $"Unknown {keyByte:X2}",
        };

    public static bool IsShiftKey(byte keyByte) => KeyNumber(keyByte) == ShiftKey;

    /// <summary>
    /// The bit of <see cref="Indicators"/> that a command for one indicator means, or null if there is none.
    /// The argument is inferred to be 8 x byte + bit, where F1 is byte 0.
    /// </summary>
    public static int? IndicatorBit(byte argument) => argument < IndicatorBits ? ReverseByteOrder(argument) : null;

    /// <summary>The inverse of <see cref="IndicatorBit"/>.</summary>
    public static byte IndicatorArgument(int bit) => (byte)ReverseByteOrder(bit);

    private static int KeyNumber(byte keyByte) => keyByte & ~(KeyShifted | KeyReleased);

    // F1 is the first byte of the command, but the highest of the flag word.
    private static int ReverseByteOrder(int bit)
    {
        int reversedByte = IndicatorBytes - 1 - (bit / 8);
        return (8 * reversedByte) + (bit % 8);
    }
}
