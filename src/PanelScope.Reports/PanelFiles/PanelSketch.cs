namespace PanelScope.Reports;

/// <summary>A panel with everything lit, in the characters of a terminal.</summary>
internal static class PanelSketch
{
    private const int Height = 5;
    private const int CellsInBand = 10;
    private const int CellWidth = 7;
    private const int MarkColumn = 5;
    private const int LineWidth = 96;

    private static readonly (Segments Segment, int Row, int Column, string Stroke)[] Strokes =
    [
        (Segments.Top, 0, 1, "───"),
        (Segments.UpperLeft, 1, 0, "│"),
        (Segments.DiagonalUpperLeft, 1, 1, "╲"),
        (Segments.CentreUpper, 1, 2, "│"),
        (Segments.DiagonalUpperRight, 1, 3, "╱"),
        (Segments.UpperRight, 1, 4, "│"),
        (Segments.MiddleLeft, 2, 1, "──"),
        (Segments.MiddleRight, 2, 2, "──"),
        (Segments.LowerLeft, 3, 0, "│"),
        (Segments.DiagonalLowerLeft, 3, 1, "╱"),
        (Segments.CentreLower, 3, 2, "│"),
        (Segments.DiagonalLowerRight, 3, 3, "╲"),
        (Segments.LowerRight, 3, 4, "│"),
        (Segments.Bottom, 4, 1, "───"),
    ];

    private static readonly (CellMarks Mark, int Row, char Stroke)[] MarkStrokes =
    [
        (CellMarks.Apostrophe, 0, '\''),
        (CellMarks.Colon, 1, ':'),
        (CellMarks.Dash, 2, '-'),
        (CellMarks.Semicolon, 3, ';'),
        (CellMarks.Comma, 4, ','),
        (CellMarks.Period, 4, '.'),
    ];

    public static IEnumerable<string> Lines(PanelFile panel)
    {
        string[] counts =
        [
            Units.Count(panel.AllCells.Count(), "cell"),
            Units.Count(panel.Indicators.Count, "indicator"),
            Units.Count(panel.Keys.Count, "key"),
        ];
        return
        [
            $"{panel.Name}, on {panel.Chip.Id}: {string.Join(", ", counts)}. The file has no mistakes.",
            .. Section("Cells", Bands(panel.Cells)),
            .. Section("Channel", Bands(panel.Channel)),
            .. Section("Indicators", Wrapped(panel.Indicators.Select(indicator => indicator.Place.Name))),
            .. Section("Keys", Wrapped(panel.Keys.Values)),
            .. Section("Bits that light several things, which may be a slip", Wrapped(SharedBits(panel))),
        ];
    }

    private static IEnumerable<string> SharedBits(PanelFile panel)
    {
        IEnumerable<ChipBit> ofIndicators = panel
            .Indicators.Where(each => each.Bits.Count == 1)
            .Select(each => each.Bits[0]);
        IEnumerable<ChipBit> all = panel.AllCells.SelectMany(cell => cell.Bits).Concat(ofIndicators);
        return all.CountBy(bit => bit).Where(bit => bit.Value > 1).Select(bit => $"{bit.Key}");
    }

    private static string[] Section(string title, IEnumerable<string> lines)
    {
        string[] indented = [.. lines.Select(line => $"  {line}".TrimEnd())];
        return indented.Length == 0 ? [] : ["", title, .. indented];
    }

    private static IEnumerable<string> Wrapped(IEnumerable<string> names)
    {
        string line = "";
        foreach (string name in names)
        {
            if (line.Length + name.Length > LineWidth)
            {
                yield return line;
                line = "";
            }

            line += $"[{name}] ";
        }

        if (line.Length > 0)
            yield return line;
    }

    private static IEnumerable<string> Bands(IReadOnlyList<PanelCell> cells) =>
        from band in cells.Select(cell => Draw(cell.Place)).Chunk(CellsInBand)
        from row in Enumerable.Range(0, Height + 1)
        select string.Concat(band.Select(cell => new string(cell[row])));

    /// <summary>The rows of a cell, and an empty one under it.</summary>
    private static char[][] Draw(CellPlace place)
    {
        char[][] rows = [.. Enumerable.Range(0, Height + 1).Select(_ => new string(' ', CellWidth).ToCharArray())];
        if (place.Segments is { } segments)
        {
            foreach ((_, int row, int column, string stroke) in Strokes.Where(each => segments.HasFlag(each.Segment)))
                stroke.CopyTo(rows[row].AsSpan(column));
        }
        else
        {
            foreach (char[] row in rows[..Height])
                row.AsSpan(0, MatrixFont.Columns).Fill('█');
        }

        foreach ((_, int row, char stroke) in MarkStrokes.Where(each => place.Marks.HasFlag(each.Mark)))
            rows[row][MarkColumn] = stroke;
        return rows;
    }
}
