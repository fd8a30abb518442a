namespace PanelScope.Decoders;

/// <summary>One cell, as the three planes hold it.</summary>
/// <param name="A">Bits 3..0 of the character's code.</param>
/// <param name="B">The mark in its top half, and bits 5..4 of the code in its bottom half.</param>
/// <param name="C">Bit 6 of the code, in its lowest bit.</param>
internal readonly record struct HpLcdNibbles(uint A, uint B, uint C)
{
    private const uint NibbleMask = 0b1111;

    // By the top half of B.
    private static readonly CellMarks[] Marks = [CellMarks.None, CellMarks.Period, CellMarks.Colon, CellMarks.Comma];

    /// <summary>Takes one cell out of the planes. Cell 0 is the rightmost.</summary>
    public static HpLcdNibbles FromPlanes(ulong planeA, ulong planeB, ulong planeC, int cell)
    {
        int shift = HpLcdProtocol.NibbleBits * cell;
        uint NibbleOf(ulong plane) => (uint)(plane >> shift) & NibbleMask;
        return new HpLcdNibbles(NibbleOf(planeA), NibbleOf(planeB), NibbleOf(planeC));
    }

    public static HpLcdNibbles FromCell(Cell cell)
    {
        uint code = CodeOf(cell.Character);
        int mark = Array.IndexOf(Marks, cell.Marks);

        // The display has no semicolon, and lights only one mark after a cell.
        if (mark < 0)
            throw Bytes.NoSuchCharacter(';');
        return new HpLcdNibbles(A: code & NibbleMask, B: ((uint)mark << 2) | ((code >> 4) & 0b11), C: code >> 6);
    }

    public Cell ToCell()
    {
        int code = (int)(((C & 1) << 6) | ((B & 0b11) << 4) | A);
        CellMarks marks = Marks[B >> 2];
        if (HpLcdProtocol.Character(code) is { } character)
            return new Cell(character, marks);
        return new Cell(Cell.Unknown, marks) { Code = code };
    }

    private static uint CodeOf(char character)
    {
        for (int code = 0; code < HpLcdProtocol.CharacterCodes; code++)
        {
            if (HpLcdProtocol.Character(code) == character)
                return (uint)code;
        }

        throw Bytes.NoSuchCharacter(character);
    }
}
