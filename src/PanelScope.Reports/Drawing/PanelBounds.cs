using static PanelScope.Reports.Markup;
using static PanelScope.Reports.PanelSvg;

namespace PanelScope.Reports;

/// <summary>The rectangle of a panel's glass, in SVG units.</summary>
internal sealed record PanelBounds(double X, double Y, double Width, double Height)
{
    private const double Margin = 42;

    public string Attributes => Invariant($"x=\"{X}\" y=\"{Y}\" width=\"{Width}\" height=\"{Height}\"");

    public string ViewBox => Invariant($"{X} {Y} {Width} {Height}");

    /// <summary>What holds the cells and every indicator, with a margin.</summary>
    public static PanelBounds Of(PanelLayout layout)
    {
        List<(double X, double Y)> corners = [(0, 0), (layout.Cells, PanelLayout.CellHeight)];
        if (layout.Places is { } places)
            corners =
            [
                (0, 0),
                .. places.Select(place => (place.X, place.Y)),
                .. places.Select(place => (place.Right, place.Bottom)),
            ];
        foreach (IndicatorPlace indicator in layout.Indicators)
        {
            (double reachX, double reachY) = IndicatorDrawing.Reach(indicator);
            corners.Add((indicator.X - reachX, indicator.Y - reachY));
            corners.Add((indicator.X + reachX, indicator.Y + reachY));
        }

        double left = (corners.Min(corner => corner.X) * Scale) - Margin;
        double top = (corners.Min(corner => corner.Y) * Scale) - Margin;
        double right = (corners.Max(corner => corner.X) * Scale) + Margin;
        double bottom = (corners.Max(corner => corner.Y) * Scale) + Margin;
        return new PanelBounds(Math.Round(left), Math.Round(top), Math.Round(right - left), Math.Round(bottom - top));
    }
}
