namespace PanelScope.Decoders;

/// <summary>The first byte of a pair.</summary>
internal enum Mx340Opcode
{
    SetUp01 = 0x01,
    SetUp03 = 0x03,
    LcdCommand = 0x04,
    LcdData = 0x06,
    SetUp07 = 0x07,
    SetUp0C = 0x0C,
    SetUp0D = 0x0D,
    Leds = 0x0E,
    Greeting = 0xFE,
}

internal static class Mx340Protocol
{
    public const byte GreetingArgument = 0xDC;

    public const byte Ack = 0x20;
    public const byte NoKey = 0x80;

    /// <summary>It follows each report until the CPU has greeted the panel.</summary>
    public const byte NotGreeted = 0x40;

    public const double ReportSeconds = 0.0092;

    public const string InUse = "In Use";
    public const string WiFi = "WiFi";

    /// <summary>It lights In Use when it is low.</summary>
    public const byte InUseBit = 0x04;

    public const byte WiFiBit = 0x02;

    // csharpier-ignore
    public static IReadOnlyDictionary<int, string> Keys { get; } = new Dictionary<int, string>
    {
        [0xA9] = "Copy", [0xAB] = "Fax", [0xAC] = "Scan",
        [0x94] = "Menu", [0x92] = "Settings", [0x91] = "Fax Quality",
        [0xCB] = "Left", [0xCA] = "Right", [0xC9] = "OK", [0x93] = "Back",
        [0x8A] = "1", [0x9A] = "2", [0xA2] = "3",
        [0x8C] = "4", [0x9C] = "5", [0xA4] = "6",
        [0x89] = "7", [0x99] = "8", [0xA1] = "9",
        [0x8B] = "*", [0x9B] = "0", [0xA3] = "#",
        [0xB2] = "Redial", [0xB4] = "Coded Dial", [0xCC] = "Hook",
        [0xB1] = "Black", [0xB3] = "Color",
    };

    public static bool IsOpcode(int value) => Enum.IsDefined((Mx340Opcode)value);

    /// <summary>Whether a sound panel sends this byte.</summary>
    public static bool IsPanelByte(int value) => value is Ack or NoKey or NotGreeted || Keys.ContainsKey(value);

    public static bool IsGreeting(int opcode, int argument) =>
        opcode == (int)Mx340Opcode.Greeting && argument == GreetingArgument;

    /// <summary>Whether four bytes set the LCD's page and then its column, as they do before all data.</summary>
    public static bool IsAddress(ReadOnlySpan<UartFrame> bytes) =>
        bytes is [{ Value: (int)Mx340Opcode.LcdCommand }, var page, { Value: (int)Mx340Opcode.LcdCommand }, var column]
        && (Reverse(page.Value) & 0xF0) == PagedCommands.SetPage
        && (Reverse(column.Value) & 0xF0) == PagedCommands.ColumnHigh;

    /// <summary>Turns a byte of the link into the LCD's, or back.</summary>
    public static byte Reverse(int value)
    {
        int reversed = 0;
        for (int bit = 0; bit < 8; bit++)
            reversed = (reversed << 1) | ((value >> bit) & 1);
        return (byte)reversed;
    }

    public static string[] LitLeds(int value)
    {
        var lit = new List<string>();
        if ((value & InUseBit) == 0)
            lit.Add(InUse);
        if ((value & WiFiBit) != 0)
            lit.Add(WiFi);
        return [.. lit];
    }
}
