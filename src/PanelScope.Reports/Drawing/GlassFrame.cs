using static PanelScope.Reports.Markup;
using static PanelScope.Reports.PanelSvg;

namespace PanelScope.Reports;

/// <summary>
/// What surrounds the dots of a display with rows or pixels: the glass, and a strip under it for the indicators.
/// Sizes are in SVG units from the first dot, and are chosen by eye.
/// </summary>
internal sealed class GlassFrame
{
    // The lower margin also holds the caption, which needs a glass at least this wide.
    private const double Margin = 48;
    private const double LeastWidth = 560;
    private const double CaptionBaseline = 33;
    private const double CaptionSize = 26;

    private const double CornerRadius = 22;
    private const double StripHeight = 110;
    private const double IndicatorY = 56;
    private const double IndicatorPitch = 220;
    private const string StripColour = "#2b3132";
    private const string LabelColour = "#eef3f3";

    private readonly PanelBounds _glass;
    private readonly IndicatorDrawing _indicators;

    public GlassFrame(double dotsWidth, double dotsHeight, IReadOnlyList<IndicatorPlace> indicators)
    {
        double innerWidth = Math.Max(dotsWidth, Math.Max(LeastWidth, indicators.Count * IndicatorPitch));
        double left = ((dotsWidth - innerWidth) / 2) - Margin;
        _glass = new PanelBounds(left, -Margin, innerWidth + (2 * Margin), dotsHeight + (2 * Margin));
        _indicators = new IndicatorDrawing(InRow(indicators));
        Bounds = indicators.Count == 0 ? _glass : _glass with { Height = _glass.Height + StripHeight };
    }

    public PanelBounds Bounds { get; }

    private double CentreX => _glass.X + (_glass.Width / 2);

    private double GlassBottom => _glass.Y + _glass.Height;

    public string Definitions() => _indicators.Definitions();

    /// <summary>The frame with nothing lit.</summary>
    public string Face(PanelLook look)
    {
        string glass = Rounded(_glass, look.Glass);
        if (Bounds == _glass)
            return glass;

        string unlit = $"<g opacity=\".16\">{_indicators.AllLit()}</g>";
        return Rounded(Bounds, StripColour) + glass + InStrip(unlit + _indicators.Legends());
    }

    /// <summary>The indicators are no part of the glass, and do not dim with it.</summary>
    public string LitIndicators(Screen screen) =>
        InStrip(_indicators.LitInDisplay(screen) + _indicators.LitLeds(screen));

    /// <summary>A few words in the lower margin, so that a picture explains itself wherever it is posted.</summary>
    public string Caption(string text)
    {
        string place = Translate(CentreX / Scale, (GlassBottom - Margin) / Scale);
        return $"<g opacity=\".7\" transform=\"{place}\">{Label(text, CaptionBaseline, CaptionSize)}</g>";
    }

    private static string Rounded(PanelBounds bounds, string colour) =>
        Invariant($"<rect {bounds.Attributes} rx=\"{CornerRadius}\" fill=\"{colour}\"/>");

    private static string InStrip(string svg) => svg.Length == 0 ? "" : $"<g fill=\"{LabelColour}\">{svg}</g>";

    private List<IndicatorPlace> InRow(IReadOnlyList<IndicatorPlace> indicators)
    {
        double firstX = CentreX - ((indicators.Count - 1) * IndicatorPitch / 2);
        double y = GlassBottom + IndicatorY;
        var placed = new List<IndicatorPlace>();
        foreach ((int index, IndicatorPlace indicator) in indicators.Index())
        {
            double x = firstX + (index * IndicatorPitch);
            placed.Add(indicator with { X = x / Scale, Y = y / Scale });
        }

        return placed;
    }
}
