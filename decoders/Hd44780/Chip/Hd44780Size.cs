namespace PanelScope.Decoders;

/// <summary>The cells of a module's glass, and how the chip's one or two lines are laid on them.</summary>
internal readonly record struct Hd44780Size(int Columns, int Rows)
{
    /// <summary>The sizes that are made with one chip.</summary>
    public static IReadOnlyList<Hd44780Size> Made { get; } =
    [
        new(8, 1),
        new(8, 2),
        new(12, 2),
        new(16, 1),
        new(16, 2),
        new(16, 4),
        new(20, 1),
        new(20, 2),
        new(20, 4),
        new(24, 1),
        new(24, 2),
        new(40, 1),
        new(40, 2),
    ];

    /// <summary>Null for a value of the option that names no size.</summary>
    public static Hd44780Size? Named(string name) =>
        Made.Where(size => size.ToString() == name).Cast<Hd44780Size?>().FirstOrDefault();

    public override string ToString() => $"{Columns}x{Rows}";

    /// <summary>The cells that show, row by row.</summary>
    public Cell[] CellsOf(Hd44780Chip chip)
    {
        // Most 16x1 modules are an 8x2 whose lines lie side by side.
        if (this is { Columns: 16, Rows: 1 } && chip.HasTwoLines)
            return new Hd44780Size(8, 2).CellsOf(chip);

        var cells = new Cell[Columns * Rows];
        for (int row = 0; row < Rows; row++)
        {
            // Rows 3 and 4 are the rest of lines 1 and 2.
            int line = row % 2;
            int firstColumn = row / 2 * Columns;
            for (int column = 0; column < Columns; column++)
                cells[(row * Columns) + column] = chip.CellAt(line, firstColumn + column);
        }

        return cells;
    }
}
