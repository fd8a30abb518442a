namespace PanelScope.Decoders;

/// <summary>The bytes of the 34401A's bus. SI is the CPU's line and SO the panel's.</summary>
internal static class Hp34401aProtocol
{
    /// <summary>The header byte of the first panel, 34401-66502.</summary>
    public const byte FirstHeader = 0x7F;
    public const byte LaterHeader = 0xFF;
    public const byte KeyEnd = 0x66;

    public const byte SoKeyStart = 0x77;
    public const byte SoDone = 0xBB;
    public const byte SoFiller = 0xDD;

    public const byte Period = 0x84;
    public const byte Comma = 0x86;
    public const byte Colon = 0x8C;
    public const byte BlinkingColon = 0x8D;
    public const byte NoEffect = 0x81;

    /// <summary>The second byte of the control frame that blinks the cell whose number is the first.</summary>
    public const byte Blink = 0x49;

    public const string Shift = "Shift";

    /// <summary>Hamming(7,4) words by the value in their low nibble. That control bytes are such words is inferred.</summary>
    public static readonly byte[] Hamming =
    [
        0x00,
        0x71,
        0x62,
        0x13,
        0x54,
        0x25,
        0x36,
        0x47,
        0x38,
        0x49,
        0x5A,
        0x2B,
        0x6C,
        0x1D,
        0x0E,
        0x7F,
    ];

    public static readonly FlagNames Annunciators = new(
        /* B0 */"RATIO",
        "MEM",
        "HOLD",
        "TRIG",
        "MAN",
        "RMT",
        "ADRS",
        "*",
        /* B1 */null,
        "4W",
        "BUZ",
        "DIODE",
        "SHIFT",
        "REAR",
        "ERROR",
        "MATH"
    );

    public static readonly Key[] Keys =
    [
        new("DC V", 0x5B, 0x5B, 0xE9),
        new("MinMax", 0x5B, 0x9D, 0xBB),
        new("Single", 0x5B, 0xCF, 0x7D),
        new("AC V", 0x9D, 0x5B, 0xE9),
        new("Left", 0x9D, 0x9D, 0xBB),
        new(Shift, 0x9D, 0xCF, 0xCF),
        new("Ohm", 0xCF, 0x5B, 0xE9),
        new("Right", 0xCF, 0x9D, 0xBB),
        new("Freq", 0xE9, 0x5B, 0xE9),
        new("Down", 0xE9, 0x9D, 0xBB),
        new("Cont", 0x77, 0x5B, 0xE9),
        new("Cont", 0xBB, 0x5B, 0xE9, IsInferred: true),
        new("Up", 0xBB, 0x9D, 0xBB),
        new("Null", 0x7D, 0x5B, 0xE9),
        new("AutoMan", 0x7D, 0x9D, 0xBB),
    ];

    /// <summary>B0 and B1 of a control frame, read as one word.</summary>
    public enum Control
    {
        PowerOn = 0x2000,
        EnterMenu = 0x712B,
        LeaveMenu = 0x002B,
        LowBrightness = 0x0054,
        NormalBrightness = 0x6254,
        Unexplained1D = 0x1D00,
        Unexplained80 = 0x8000,
    }

    /// <summary>Whether two bytes are a control frame, known or not, rather than damage.</summary>
    public static bool IsControl(byte b0, byte b1) =>
        (Control)((b0 << 8) | b1) is Control.PowerOn or Control.Unexplained80
        || (Hamming[b0 & 15] == b0 && Hamming[b1 & 15] == b1);

    public static Key? FindKey(byte b0, byte b1) =>
        Array.Find(Keys, key => key.B0 == b0 && (key.B1 == b1 || key.ShiftedB1 == b1));

    public sealed record Key(string Name, byte B0, byte B1, byte ShiftedB1, bool IsInferred = false);
}
