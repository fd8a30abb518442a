namespace PanelScope.Decoders;

/// <summary>
/// The driver words and their order. Cell 0 is the rightmost. Bits 31..20 select one cell, bit 19 lights its label,
/// bits 18..16 are its mark, and the segments below them are in <see cref="Hp53131aFont"/>.
/// </summary>
internal static class Hp53131aProtocol
{
    public const int Cells = 12;
    public const int WordBits = 32;

    // Both as ragges measured them on one counter, in hertz and seconds.
    public const int ClockRate = 934_000;
    public const double WordPeriod = 976e-6;

    public const uint LabelBit = 1 << 19;
    public const int FirstMarkBit = 16;
    public const uint MarkMask = 0b111 << FirstMarkBit;

    /// <summary>The cell whose mark bits light the <see cref="UnitLamps"/> instead.</summary>
    public const int UnitCell = 0;

    /// <summary>An extra word that brightens no cell. Only its place tells it from a blank cell 11.</summary>
    public const uint Filler = 0x8000_0000;

    /// <summary>A word that selects no cell. Blinking may leave one at any place of a frame.</summary>
    public const uint EmptyWord = 0;

    /// <summary>A place in <see cref="Order"/> that repeats a cell to brighten it, or holds the filler.</summary>
    public const int Extra = -1;

    /// <summary>How many places of a frame are <see cref="Extra"/>.</summary>
    public const int ExtraWords = 4;

    private const int FirstCellBit = 20;

    /// <summary>The cell of each word of a frame.</summary>
    public static readonly int[] Order = [8, 0, 9, 1, 10, 2, 11, 3, Extra, 4, Extra, 5, Extra, 6, Extra, 7];

    /// <summary>The label under each cell, from cell 0.</summary>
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

    /// <summary>The lamps to the right of the cells, by their bit in the word of <see cref="UnitCell"/>.</summary>
    public static readonly (uint Bit, string Name)[] UnitLamps =
    [
        (1 << 8, "M"),
        (1 << 9, "Hz"),
        (1 << 16, "µ"),
        (1 << 17, "s"),
        (1 << 18, "Gate"),
    ];

    /// <summary>The mark for each value of bits 18..16, or null where it is not known.</summary>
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

    /// <summary>Where a cell is in <see cref="Screen.Cells"/>, which counts from the left.</summary>
    public static int IndexFromLeft(int cell) => Cells - 1 - cell;

    public static uint CellBit(int cell) => 1u << (FirstCellBit + cell);

    public static int CellOf(uint word) => (int)uint.TrailingZeroCount(word >> FirstCellBit);

    /// <summary>Whether the word at an extra place brightens no cell.</summary>
    public static bool IsFiller(uint extraWord) => extraWord is Filler or EmptyWord;

    /// <summary>Whether a word may stand at a place of a frame.</summary>
    public static bool Fits(uint word, int place)
    {
        if (word == EmptyWord)
            return true;

        uint selectedCells = word >> FirstCellBit;
        int expectedCell = Order[place];
        return expectedCell == Extra ? uint.IsPow2(selectedCells) : selectedCells == 1u << expectedCell;
    }
}
