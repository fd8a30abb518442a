namespace PanelScope.Reports;

/// <summary>Explains what the drawings of rows or pixels show that the display itself did not.</summary>
internal static class GlassLegend
{
    /// <summary>A sentence for each thing that these screens need explained.</summary>
    public static IEnumerable<string> Of(PanelLayout layout, IReadOnlyList<Screen> screens)
    {
        if (!GlassSize.ComesFromScreens(layout))
            yield break;

        Screen[] showingMemory = [.. screens.Where(screen => screen is { Brightness: > 0, IsAllLit: false })];
        if (showingMemory.Any(screen => screen.HasUnwritten))
            yield return "Where a screen has striped parts, the capture had not written them: they may show anything.";
        if (showingMemory.Any(screen => screen.Cells.Any(CellDots.HasUnknownShape)))
            yield return "A dashed box holds the code of a character whose shape is not known.";

        GlassSize[] sizes = [.. screens.Select(GlassSize.Of).OfType<GlassSize>().Distinct()];
        if (sizes.Length > 1)
        {
            yield return $"The size is inferred from the traffic, and changes from {sizes[0]} to {sizes[^1]}. "
                + "Each screen is drawn at the size that was known by then.";
        }
    }
}
