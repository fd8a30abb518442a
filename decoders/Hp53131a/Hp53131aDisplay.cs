using static PanelScope.Decoders.Hp53131aProtocol;

namespace PanelScope.Decoders;

/// <summary>Reads a screen from a frame of raw segments.</summary>
internal sealed class Hp53131aDisplay
{
    // The word of each cell that was last seen blanked while its extra word stayed. It goes on blinking while both stay the same.
    private readonly uint[] _blinking = new uint[Cells];
    private uint[] _frame = [];
    private Screen _screen = new();

    /// <summary>The last screen in one line.</summary>
    public string Summary { get; private set; } = "";

    public static string Describe(uint word) =>
        Character(word) is { } character ? $"'{character}'" : $"<{word & SegmentMask:X4}>";

    /// <summary>Gives the screen, and whether its text is new: the counter's only sign of a new reading.</summary>
    public (Screen Screen, bool IsNewText) Show(uint[] frame)
    {
        if (frame.AsSpan().SequenceEqual(_frame))
            return (_screen, false);
        var cells = new Cell[Cells];
        var lit = new List<string>();
        for (int cell = 0; cell < Cells; cell++)
        {
            uint word = frame[Array.IndexOf(Order, cell)];
            uint extra = frame
                .Where(
                    (other, place) => Order[place] == Extra && other != Filler && other != 0 && CellOf(other) == cell
                )
                .FirstOrDefault();
            bool isBlanked = (word & SegmentMask) == 0 && (extra & SegmentMask) != 0;
            _blinking[cell] = isBlanked || _blinking[cell] == extra ? extra : 0;
            word |= isBlanked ? extra : 0;
            cells[Cells - 1 - cell] = Read(word, cell) with
            {
                Style =
                    _blinking[cell] != 0 ? CellStyle.Blinking
                    : extra != 0 ? CellStyle.Bright
                    : CellStyle.None,
            };
            if ((word & Label) != 0)
                lit.Add(Labels[cell]);
            lit.AddRange(UnitLamps.Where(lamp => cell == 0 && (word & lamp.Bit) != 0).Select(lamp => lamp.Name));
        }

        string before = _screen.Text;
        (_frame, _screen) = (frame, new Screen { Cells = TellZeroFromO(cells), Indicators = lit });
        Summary = PanelOutput.Describe(_screen);
        return (_screen, _screen.Text != before);
    }

    private static Cell Read(uint word, int cell)
    {
        CellMarks? marks = cell == 0 ? CellMarks.None : Marks[(word >> FirstMarkBit) & 7];
        ulong pattern = SegmentBits
            .Where(pair => (word & pair.Bit) != 0)
            .Aggregate(0UL, (all, pair) => all | (ulong)pair.Segment);
        return Character(word) is { } character && marks is { } known
            ? new Cell(character, known) { Pattern = pattern }
            : new Cell(Cell.Unknown, marks ?? CellMarks.None)
            {
                Pattern = pattern,
                Code = (int)(word & (marks is null ? 0x7_FCFF : SegmentMask)),
            };
    }

    /// <summary>A run of that pattern is letters if a letter stands beside it, and no digit or decimal mark does.</summary>
    private static Cell[] TellZeroFromO(Cell[] cells)
    {
        for (int start = 0, end; start < cells.Length; start = end + 1)
        {
            for (end = start; end < cells.Length && cells[end].Character == '0'; )
                end++;
            Cell left = start > 0 ? cells[start - 1] : Cell.Blank,
                right = end < cells.Length ? cells[end] : Cell.Blank;
            bool isNumber =
                char.IsDigit(left.Character)
                || char.IsDigit(right.Character)
                || (
                    !char.IsLetter(left.Character)
                    && cells[Math.Max(0, start - 1)..end].Any(cell => cell.Marks is CellMarks.Period or CellMarks.Comma)
                );
            bool isWord =
                (char.IsLetter(left.Character) && left.Marks == CellMarks.None) || char.IsUpper(right.Character);
            for (int place = start; place < end && isWord && !isNumber; place++)
                cells[place] = cells[place] with { Character = 'O' };
        }

        return cells;
    }
}
