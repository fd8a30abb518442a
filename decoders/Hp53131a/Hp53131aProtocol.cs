namespace PanelScope.Decoders;

/// <summary>The bits of a driver word. Cell 0 is the rightmost.</summary>
internal static class Hp53131aProtocol
{
    public const int Cells = 12;
    public const int ClockRate = 934_000;
    public const double WordPeriod = 976e-6;

    public const int FirstCellBit = 20;
    public const uint Label = 1 << 19;
    public const int FirstMarkBit = 16;
    public const uint SegmentMask = 0xFCFF;

    /// <summary>Only its place tells it from a blank cell 11.</summary>
    public const uint Filler = 0x8000_0000;

    /// <summary>A place in <see cref="Order"/> that repeats a cell to brighten it, or holds <see cref="Filler"/>.</summary>
    public const int Extra = -1;

    /// <summary>The cell of each word of a frame.</summary>
    public static readonly int[] Order = [8, 0, 9, 1, 10, 2, 11, 3, Extra, 4, Extra, 5, Extra, 6, Extra, 7];

    /// <summary>By cell.</summary>
    public static readonly string[] Labels =
    [
        "ExtRef",
        "Limit",
        "Ch3",
        "Ch2",
        "Ch1",
        "Time",
        "Fall",
        "Rise",
        "-Wid",
        "+Wid",
        "Freq",
        "Period",
    ];

    /// <summary>Cell 0 has these in place of marks.</summary>
    public static readonly (uint Bit, string Name)[] UnitLamps =
    [
        (1 << 8, "M"),
        (1 << 9, "Hz"),
        (1 << 16, "µ"),
        (1 << 17, "s"),
        (1 << 18, "Gate"),
    ];

    /// <summary>By bits 18..16. The other values are not known.</summary>
    public static readonly CellMarks?[] Marks =
    [
        CellMarks.None,
        null,
        CellMarks.Period,
        CellMarks.Colon,
        null,
        null,
        CellMarks.Comma,
        CellMarks.Semicolon,
    ];

    public static readonly (uint Bit, Segments Segment)[] SegmentBits =
    [
        (0x0080, Segments.Top),
        (0x0008, Segments.UpperRight),
        (0x0400, Segments.LowerRight),
        (0x4000, Segments.Bottom),
        (0x8000, Segments.LowerLeft),
        (0x0004, Segments.UpperLeft),
        (0x0002, Segments.MiddleLeft),
        (0x0001, Segments.MiddleRight),
        (0x0040, Segments.CentreUpper),
        (0x2000, Segments.CentreLower),
        (0x0020, Segments.DiagonalUpperLeft),
        (0x0010, Segments.DiagonalUpperRight),
        (0x1000, Segments.DiagonalLowerLeft),
        (0x0800, Segments.DiagonalLowerRight),
    ];

    /// <summary>The letter O has the pattern of 0.</summary>
    public static readonly (char Character, uint Pattern)[] Font =
    [
        (' ', 0),
        ('0', 0xC48C),
        ('1', 0x2040),
        ('2', 0xC08B),
        ('3', 0x4489),
        ('4', 0x040F),
        ('5', 0x4487),
        ('6', 0xC487),
        ('7', 0x0488),
        ('8', 0xC48F),
        ('9', 0x448F),
        ('A', 0x848F),
        ('B', 0x64C9),
        ('C', 0xC084),
        ('D', 0x64C8),
        ('E', 0xC087),
        ('F', 0x8087),
        ('G', 0xC485),
        ('H', 0x840F),
        ('I', 0x60C0),
        ('K', 0x8816),
        ('L', 0xC004),
        ('M', 0x843C),
        ('N', 0x8C2C),
        ('O', 0xC48C),
        ('P', 0x808F),
        ('Q', 0xCC8C),
        ('R', 0x888F),
        ('S', 0x44A1),
        ('T', 0x20C0),
        ('U', 0xC40C),
        ('V', 0x9014),
        ('W', 0x9C0C),
        ('X', 0x1830),
        ('Y', 0x2030),
        ('Z', 0x5090),
        ('m', 0xA403),
        ('d', 0xC40B),
        ('+', 0x2043),
        ('-', 0x0003),
        ('/', 0x1010),
        ('=', 0x4003),
        ('?', 0x208D),
        ('%', 0x1414),
        ('(', 0x0810),
        (')', 0x1020),
        ('*', 0x3873),
    ];

    public static uint CellBit(int cell) => 1u << (FirstCellBit + cell);

    /// <summary>Whether a word may stand at a place of a frame. Blinking may blank a word altogether.</summary>
    public static bool Fits(uint word, int place) =>
        word == 0
        || (Order[place] == Extra ? uint.IsPow2(word >> FirstCellBit) : word >> FirstCellBit == 1u << Order[place]);

    public static int CellOf(uint word) => (int)uint.TrailingZeroCount(word >> FirstCellBit);

    public static char? Character(uint word) =>
        Array.FindIndex(Font, glyph => glyph.Pattern == (word & SegmentMask)) is >= 0 and int found
            ? Font[found].Character
            : null;
}
