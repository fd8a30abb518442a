namespace PanelScope.Tests;

/// <summary>Screens with rows or pixels, made without a decoder.</summary>
internal static class MadeScreens
{
    public static Screen OfRows(params string[] rows)
    {
        int columns = rows.Max(row => row.Length);
        IEnumerable<char> characters = rows.SelectMany(row => row.PadRight(columns));
        return new Screen { Columns = columns, Cells = [.. characters.Select(character => new Cell(character))] };
    }

    /// <summary>A picture in which # is lit and ? is unknown.</summary>
    public static Screen OfPixels(params string[] rows) =>
        OfPixels(rows[0].Length, rows.Length, (x, y) => rows[y][x] == '?' ? null : rows[y][x] == '#');

    public static Screen OfPixels(int width, int height, Func<int, int, bool?> isLit) =>
        new() { Pixels = Picture.Of(width, height, isLit) };

    public static Screen WithCell(this Screen screen, int position, Cell cell)
    {
        Cell[] cells = [.. screen.Cells];
        cells[position] = cell;
        return screen with { Cells = cells };
    }
}
