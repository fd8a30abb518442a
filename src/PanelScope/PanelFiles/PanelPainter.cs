namespace PanelScope;

/// <summary>Turns a chip's memory into the screen that a panel file's glass shows.</summary>
internal sealed class PanelPainter(PanelFile panel)
{
    private const int LeftmostDot = 1 << (MatrixFont.Columns - 1);

    private readonly Dictionary<PanelCell, SegmentReader> _readers = panel.AllCells.ToDictionary(
        cell => cell,
        cell => new SegmentReader([.. cell.SegmentsByBit.Values])
    );

    private readonly HashSet<ChipBit> _explained = [.. panel.AllCells.SelectMany(cell => cell.Bits), .. panel.Unused];

    public SegmentReader ReaderOf(PanelCell cell) => _readers[cell];

    public Screen Paint(ChipMemory memory)
    {
        Cell[] cells = [.. panel.Cells.Select(cell => PaintCell(cell, memory))];
        DigitOrLetter.Resolve(cells, LookAlike);
        Cell[] channel = [.. panel.Channel.Select(cell => PaintCell(cell, memory))];
        PanelIndicator[] lit = [.. LitIndicators(memory)];
        string unit = string.Concat(
            lit.Where(indicator => indicator.IsUnit).Select(indicator => indicator.Place.Label)
        );
        return new Screen
        {
            Cells = cells,
            ChannelCells = channel,
            Channel = channel.Length == 0 ? null : Screen.TextOf(channel).Trim(),
            Indicators =
            [
                .. lit.Select(indicator => indicator.Place.Name),
                .. StrayBits(memory).Select(bit => $"<{bit}>"),
            ],
            ReadingText = $"{Screen.TextOf(cells[panel.Reading])} {unit}".Trim(),

            // Without its point, a number reads as another.
            IsUncertain = panel.Cells.Where((_, place) => char.IsDigit(cells[place].Character)).Any(HasUnwrittenMark),
        };

        bool HasUnwrittenMark(PanelCell cell) => cell.MarksByBit.Keys.Any(bit => memory.IsSet(bit) is null);
    }

    /// <summary>The bits that are set, and that the file does not account for.</summary>
    public IEnumerable<ChipBit> StrayBits(ChipMemory memory)
    {
        IEnumerable<ChipBit> ofIndicators = LitIndicators(memory).SelectMany(indicator => indicator.Bits);
        return memory.SetBits.Where(bit => !_explained.Contains(bit)).Except(ofIndicators);
    }

    /// <summary>Null unless the code is a user character whose rows were all written.</summary>
    private static ulong? UserShape(int code, ChipMemory memory)
    {
        if (!IsUserCode(code, memory.Chip))
            return null;

        ulong dots = 0;
        for (int row = 0; row < MatrixFont.Rows; row++)
        {
            if (memory[memory.Chip.Shapes!, (code * MatrixFont.Rows) + row] is not { } bits)
                return null;
            for (int column = 0; column < MatrixFont.Columns; column++)
                dots |= (bits & (LeftmostDot >> column)) != 0 ? MatrixFont.Dot(column, row) : 0;
        }

        return dots;
    }

    private static bool IsUserCode(int code, MappedChip chip) => code * MatrixFont.Rows < chip.Shapes?.Size;

    /// <summary>The letter that a cell's digit may equally be, if there is one.</summary>
    private char? LookAlike(int place, char digit) =>
        digit switch
        {
            _ when panel.Cells[place].Address is not null => null,
            '0' => 'O',
            '5' when !_readers[panel.Cells[place]].HasOwnShape('S') => 'S',
            _ => null,
        };

    private IEnumerable<PanelIndicator> LitIndicators(ChipMemory memory) =>
        panel.Indicators.Where(indicator => indicator.Bits.All(bit => memory.IsSet(bit) == true));

    private Cell PaintCell(PanelCell cell, ChipMemory memory)
    {
        Cell painted = cell.Address is { } address ? PaintCode(address, memory) : PaintSegments(cell, memory);
        IEnumerable<CellMarks> marks = cell
            .MarksByBit.Where(mark => memory.IsSet(mark.Key) == true)
            .Select(mark => mark.Value);
        return painted with { Marks = marks.Aggregate(CellMarks.None, (all, mark) => all | mark) };
    }

    private Cell PaintCode(int address, ChipMemory memory)
    {
        if (memory[panel.Chip.Codes!, address] is not { } code)
            return new Cell(Cell.Unwritten);
        if (panel.Characters.TryGetValue(code, out char character))
            return new Cell(character) { Pattern = UserShape(code, memory) };
        return new Cell(Cell.Unknown)
        {
            Code = code,
            Pattern = UserShape(code, memory),
            IsUserCharacter = IsUserCode(code, panel.Chip),
        };
    }

    private Cell PaintSegments(PanelCell cell, ChipMemory memory)
    {
        Segments lit = Segments.None;
        foreach ((ChipBit bit, Segments segments) in cell.SegmentsByBit)
        {
            if (memory.IsSet(bit) is not { } isSet)
                return new Cell(Cell.Unwritten);
            if (isSet)
                lit |= segments;
        }

        if (_readers[cell].Read(lit) is { } character)
            return new Cell(character) { Pattern = (ulong)lit };
        return new Cell(Cell.Unknown) { Code = (int)lit, Pattern = (ulong)lit };
    }
}
