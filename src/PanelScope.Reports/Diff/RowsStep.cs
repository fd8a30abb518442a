namespace PanelScope.Reports;

/// <summary>What a diff compares of a screen with rows.</summary>
internal static class RowsStep
{
    /// <summary>
    /// The rows, with each measurement reduced to its shape; null if they hold none. A number without a unit stays,
    /// since it may be the code of an error.
    /// </summary>
    public static string? WithoutDigits(Screen screen)
    {
        List<RowReading> measured = RowReadingParser.Parse(screen).FindAll(found => found.Reading.Unit.Length > 0);
        if (measured.Count == 0)
            return null;

        IEnumerable<string> rows = screen
            .Cells.Chunk(screen.Columns!.Value)
            .Select((cells, row) => WithoutDigits(cells, measured.FindAll(found => found.Reading.Row == row)));
        return string.Join('\n', rows);
    }

    /// <summary>The dots of the user characters that show, which the text gives only by their codes.</summary>
    public static string Shapes(Screen screen)
    {
        IEnumerable<string> shapes = screen
            .Cells.Where(cell => cell is { Character: Cell.Unknown, Pattern: not null })
            .DistinctBy(cell => cell.Code)
            .Select(cell => Markup.Invariant($"  <{cell.Code:X2}> is {RowsOfDots(cell.Pattern!.Value)}"));
        return string.Concat(shapes);
    }

    private static string WithoutDigits(Cell[] cells, List<RowReading> measured)
    {
        if (measured.Count == 0)
            return TextOf(cells);

        // A value with more digits takes up blanks around it, so those are not compared.
        var parts = new List<string>();
        int from = 0;
        foreach (RowReading found in measured)
        {
            parts.Add(TextOf(cells[from..found.Column]).Trim());
            from = found.Column + found.Length;
            parts.Add(ReadingShape.Of(TextOf(cells[found.Column..from])));
        }

        parts.Add(TextOf(cells[from..]).Trim());
        return string.Join(' ', parts);
    }

    private static string TextOf(Cell[] cells) => new Screen { Cells = cells }.Text;

    /// <summary>A byte for each row from the top, as a program defines the character.</summary>
    private static string RowsOfDots(ulong pattern)
    {
        var rows = new byte[MatrixFont.Rows + 1];
        for (int row = 0; row < rows.Length; row++)
        {
            for (int column = 0; column < MatrixFont.Columns; column++)
            {
                if ((pattern & MatrixFont.Dot(column, row)) != 0)
                    rows[row] |= (byte)(1 << (MatrixFont.Columns - 1 - column));
            }
        }

        return Convert.ToHexString(rows);
    }
}
