namespace PanelScope.Decoders;

/// <summary>
/// The bytes of the 34401A's bus. SI is the CPU's line and SO the panel's. Below, ## is any value.
/// <code>
///                SI                    SO
/// Text           00 7F TEXT.. 00 00    ##.. BB
/// Annunciators   7F 00 B0 B1 00        ## ## ## ## BB
/// Control        B0 B1 00              ## ## BB
/// Key            00 ## ## 66           77 B0 B1 ##
/// </code>
/// </summary>
internal static class Hp34401aProtocol
{
    /// <summary>The header byte of the first panel, 34401-66502.</summary>
    public const byte FirstHeader = 0x7F;
    public const byte LaterHeader = 0xFF;
    public const byte KeyEnd = 0x66;

    public const byte SoKeyStart = 0x77;
    public const byte SoDone = 0xBB;
    public const byte SoFiller = 0xDD;

    // Codes in a text that take no cell.
    public const byte Period = 0x84;
    public const byte Comma = 0x86;
    public const byte Colon = 0x8C;
    public const byte BlinkingColon = 0x8D;
    public const byte NoEffect = 0x81;

    /// <summary>B1 of the control frame that blinks a cell. B0 is the cell's place, as a Hamming word.</summary>
    public const byte Blink = 0x49;

    public static readonly Key ShiftKey = new("Shift", B0: 0x9D, B1: 0xCF, ShiftedB1: 0xCF);

    /// <summary>The Hamming(7,4) word of each value. That control bytes are such words is inferred.</summary>
    // csharpier-ignore
    public static readonly byte[] HammingWords =
    [
        0x00, 0x71, 0x62, 0x13, 0x54, 0x25, 0x36, 0x47,
        0x38, 0x49, 0x5A, 0x2B, 0x6C, 0x1D, 0x0E, 0x7F,
    ];

    /// <summary>The flag bytes B0 and B1, each from bit 7 to bit 0.</summary>
    // csharpier-ignore
    public static readonly FlagNames Annunciators = new(
        /* B0 */ "RATIO", "MEM", "HOLD", "TRIG",  "MAN",   "RMT",  "ADRS",  "*",
        /* B1 */ null,    "4W",  "BUZ",  "DIODE", "SHIFT", "REAR", "ERROR", "MATH"
    );

    public static readonly Key[] Keys =
    [
        new("DC V", B0: 0x5B, B1: 0x5B, ShiftedB1: 0xE9),
        new("MinMax", B0: 0x5B, B1: 0x9D, ShiftedB1: 0xBB),
        new("Single", B0: 0x5B, B1: 0xCF, ShiftedB1: 0x7D),
        new("AC V", B0: 0x9D, B1: 0x5B, ShiftedB1: 0xE9),
        new("Left", B0: 0x9D, B1: 0x9D, ShiftedB1: 0xBB),
        ShiftKey,
        new("Ohm", B0: 0xCF, B1: 0x5B, ShiftedB1: 0xE9),
        new("Right", B0: 0xCF, B1: 0x9D, ShiftedB1: 0xBB),
        new("Freq", B0: 0xE9, B1: 0x5B, ShiftedB1: 0xE9),
        new("Down", B0: 0xE9, B1: 0x9D, ShiftedB1: 0xBB),
        // The source gives 77 for Cont, but the pattern of the other keys suggests BB.
        new("Cont", B0: 0x77, B1: 0x5B, ShiftedB1: 0xE9),
        new("Cont", B0: 0xBB, B1: 0x5B, ShiftedB1: 0xE9, IsInferred: true),
        new("Up", B0: 0xBB, B1: 0x9D, ShiftedB1: 0xBB),
        new("Null", B0: 0x7D, B1: 0x5B, ShiftedB1: 0xE9),
        new("AutoMan", B0: 0x7D, B1: 0x9D, ShiftedB1: 0xBB),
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

    public static Control ControlOf(byte b0, byte b1) => (Control)((b0 << 8) | b1);

    /// <summary>Whether two bytes are a control frame, known or not, even without the panel's ack.</summary>
    public static bool IsControl(byte b0, byte b1)
    {
        // These are the only known ones that are not made of Hamming words.
        if (ControlOf(b0, b1) is Control.PowerOn or Control.Unexplained80)
            return true;
        return IsHammingWord(b0) && IsHammingWord(b1);
    }

    public static bool IsKnownControl(byte b0, byte b1) =>
        Enum.IsDefined(ControlOf(b0, b1)) || BlinkedPlace(b0, b1) is not null;

    /// <summary>The cell that a control frame blinks, counted from 0, or null if it does something else.</summary>
    public static int? BlinkedPlace(byte b0, byte b1)
    {
        int place = HammingValue(b0);
        return b1 == Blink && place < Hp34401a.Cells ? place : null;
    }

    /// <summary>A Hamming word carries its value in the low nibble.</summary>
    public static int HammingValue(byte word) => word & 0x0F;

    public static Key? FindKey(byte b0, byte b1) =>
        Array.Find(Keys, key => key.B0 == b0 && (key.B1 == b1 || key.ShiftedB1 == b1));

    public static bool IsHammingWord(byte code) => HammingWords[HammingValue(code)] == code;

    public sealed record Key(string Name, byte B0, byte B1, byte ShiftedB1, bool IsInferred = false);
}
