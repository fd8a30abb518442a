namespace PanelScope.Reports;

/// <summary>Turns rows of 5x8 cells into a picture of their dots, so that they can be treated as pixels are.</summary>
internal static class CellDots
{
    public const int CellWidth = MatrixFont.Columns;
    public const int CellHeight = MatrixFont.Rows + 1;

    // Cells are one dot apart, as on most modules.
    private const int Gap = 1;
    private const int PitchX = CellWidth + Gap;
    private const int PitchY = CellHeight + Gap;

    private const int CursorRow = MatrixFont.Rows;

    /// <summary>A screen's own pixels, or the dots of its cells. Null if it has neither.</summary>
    public static Picture? PictureOf(Screen screen)
    {
        if (screen.Pixels is { } pixels)
            return pixels;
        if (GlassSize.Of(screen) is not { } size)
            return null;

        ulong[] shapes = [.. screen.Cells.Select(cell => ShapeOf(cell) ?? 0)];
        (int width, int height) = DotsIn(size);
        return Picture.Of(width, height, IsLit);

        bool? IsLit(int x, int y)
        {
            (int column, int dotColumn) = Math.DivRem(x, PitchX);
            (int row, int dotRow) = Math.DivRem(y, PitchY);
            if (dotColumn >= CellWidth || dotRow >= CellHeight)
                return false;

            int position = (row * size.Width) + column;
            Cell cell = screen.Cells[position];
            if (dotRow == CursorRow && cell.Style.HasFlag(CellStyle.Cursor))
                return true;
            if (cell.Character == Cell.Unwritten)
                return null;
            return (shapes[position] & MatrixFont.Dot(dotColumn, dotRow)) != 0;
        }
    }

    /// <summary>Whether a character was written to the cell, but nothing tells how it looks.</summary>
    public static bool HasUnknownShape(Cell cell) => cell.Character != Cell.Unwritten && ShapeOf(cell) is null;

    /// <summary>The dots that rows of this size span.</summary>
    public static (int Width, int Height) DotsIn(GlassSize size) =>
        ((size.Width * PitchX) - Gap, (size.Height * PitchY) - Gap);

    /// <summary>The top left dot of a cell.</summary>
    public static (int X, int Y) Corner(int position, GlassSize size)
    {
        (int row, int column) = Math.DivRem(position, size.Width);
        return (column * PitchX, row * PitchY);
    }

    private static ulong? ShapeOf(Cell cell) => cell.Pattern ?? MatrixFont.Find(cell.Character);
}
