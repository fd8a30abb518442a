namespace PanelScope.Reports;

/// <summary>The size of a display with rows, in cells, or of one with pixels, in pixels.</summary>
internal readonly record struct GlassSize(int Width, int Height)
{
    // The commonest modules, for a capture that has no screen to give the size.
    private const int UsualRows = 2;
    private static readonly GlassSize UsualPixels = new(128, 64);

    /// <summary>Whether each screen has a size of its own, where other layouts fix it.</summary>
    public static bool ComesFromScreens(PanelLayout layout) => layout.Shape is CellShape.Matrix5x8 or CellShape.Pixels;

    /// <summary>Null for a screen that has neither cells nor pixels.</summary>
    public static GlassSize? Of(Screen screen)
    {
        if (screen.Pixels is { } picture)
            return new GlassSize(picture.Width, picture.Height);
        if (screen.Cells.Count == 0)
            return null;

        int columns = screen.Columns ?? screen.Cells.Count;
        return new GlassSize(columns, screen.Cells.Count / columns);
    }

    public static GlassSize Usual(PanelLayout layout) =>
        layout.Shape == CellShape.Pixels ? UsualPixels : new GlassSize(layout.Cells, UsualRows);

    /// <summary>The smallest size that holds both.</summary>
    public GlassSize Union(GlassSize other) => new(Math.Max(Width, other.Width), Math.Max(Height, other.Height));

    public override string ToString() => Markup.Invariant($"{Width}x{Height}");
}
