namespace PanelScope.Tests;

/// <summary>Spells pictures for comparing.</summary>
internal static class PictureQueries
{
    /// <summary>The lit pixels, row by row.</summary>
    public static (int X, int Y)[] Lit(Picture picture) =>
        [
            .. from y in Enumerable.Range(0, picture.Height)
            from x in Enumerable.Range(0, picture.Width)
            where picture.IsLit(x, y)
            select (x, y),
        ];
}
