namespace PanelScope.Decoders;

/// <summary>The M66004's bytes, from its datasheet. Each range is given by its first byte.</summary>
internal static class M66004Command
{
    /// <summary>00 to 07: show <see cref="FewestDigits"/> digits, or up to seven more.</summary>
    public const byte SetDigits = 0x00;

    /// <summary>08 to 0F: one of <see cref="DutySixteenths"/>.</summary>
    public const byte SetDuty = 0x08;

    /// <summary>10 to 1F: the cursor under one cell.</summary>
    public const byte CursorOn = 0x10;

    /// <summary>20 to 7F: mostly ASCII.</summary>
    public const byte FirstCharacter = 0x20;

    /// <summary>80 to 8F: the cursor under one cell.</summary>
    public const byte CursorOff = 0x80;

    /// <summary>90 to 9F: the user characters. Katakana follow, from A0 to DF.</summary>
    public const byte FirstUserCharacter = 0x90;

    /// <summary>E0 to EF: the cell that the next character goes to.</summary>
    public const byte SetPosition = 0xE0;

    /// <summary>F2 does the same.</summary>
    public const byte AllDark = 0xF0;
    public const byte NormalDisplay = 0xF1;
    public const byte AllLit = 0xF3;
    public const byte IncrementOff = 0xF4;
    public const byte IncrementOn = 0xF5;
    public const byte ShortDigitTime = 0xF6;
    public const byte LongDigitTime = 0xF7;

    /// <summary>F8 to FB: bits 0 and 1 set the output pins P0 and P1.</summary>
    public const byte SetOutputPins = 0xF8;

    /// <summary>FC to FF: a slot and the five columns of its user character follow.</summary>
    public const byte DefineCharacter = 0xFC;

    public const int FewestDigits = 9;

    public static readonly int[] DutySixteenths = [1, 2, 4, 6, 8, 10, 12, 14];

    /// <summary>The cell or slot that a byte names in its low nibble.</summary>
    public static int Operand(byte code) => code & 0x0F;

    public static bool IsUserCharacter(byte code) => (code & 0xF0) == FirstUserCharacter;
}
