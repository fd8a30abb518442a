using System.Text;
using static PanelScope.Reports.Markup;
using static PanelScope.Reports.PanelSvg;

namespace PanelScope.Reports;

/// <summary>Draws a panel's indicators. Each is defined once, and a screen refers to those that are lit.</summary>
internal sealed class IndicatorDrawing(IReadOnlyList<IndicatorPlace> indicators)
{
    private const string BellPath =
        "M0-19c-9 0-12 8-12 16 0 7-3 10-6 13h36c-3-3-6-6-6-13 0-8-3-16-12-16zM-5 13a5 5 0 0 0 10 0z";
    private const string DiodePath = "M-30-2h16v-12l22 12v-12h4v12h18v4h-18v12h-4v-12l-22 12v-12h-16z";
    private const string SoundPath =
        "M-20-4a4 4 0 1 0 0 8a4 4 0 1 0 0-8zM-8-10q8 10 0 20l3 2q10-12 0-24z"
        + "M2-14q11 14 0 28l3 2q13-16 0-32zM12-18q14 18 0 36l3 2q16-20 0-40z";
    private const string PointerPath = "M-17-26h34l-17 22z";

    // The least room around an indicator's centre, in cell pitches.
    private const double LeastReachX = 0.3;
    private const double LeastReachY = 0.12;
    private const double LeastReachYWithLegend = 0.36;

    private readonly Dictionary<string, int> _indexByName = indicators
        .Index()
        .ToDictionary(indicator => indicator.Item.Name, indicator => indicator.Index);

    /// <summary>How far an indicator extends from its centre, in cell pitches.</summary>
    public static (double X, double Y) Reach(IndicatorPlace indicator)
    {
        double leastY = HasLegend(indicator) ? LeastReachYWithLegend : LeastReachY;
        return (Math.Max(LeastReachX, indicator.Size.Width / 2), Math.Max(leastY, indicator.Size.Height / 2));
    }

    public string Definitions() => string.Concat(indicators.Select(Definition));

    /// <summary>The labels that are printed on the panel, and so are seen whether or not anything is lit.</summary>
    public string Legends() => string.Concat(indicators.Where(HasLegend).Select(Legend));

    public string AllLit() => string.Concat(indicators.Select((_, index) => Use(index, isDimmed: false)));

    /// <summary>The lit indicators that are part of the display.</summary>
    public string LitInDisplay(Screen screen) => Lit(screen, shape => shape != IndicatorShape.Led);

    public string LitLeds(Screen screen) => Lit(screen, shape => shape == IndicatorShape.Led);

    private static bool HasLegend(IndicatorPlace indicator) =>
        indicator.Shape is IndicatorShape.Pointer or IndicatorShape.Led;

    private static string Definition(IndicatorPlace indicator, int index) =>
        $"<g id=\"ps-i{index}\" transform=\"{Translate(indicator.X, indicator.Y)}\">{Symbol(indicator)}</g>";

    private static string Use(int index, bool isDimmed)
    {
        string opacity = isDimmed ? Dimmed : "";
        return $"<use href=\"#ps-i{index}\"{opacity}/>";
    }

    private static string Legend(IndicatorPlace indicator)
    {
        string label = Label(indicator.Label, baseline: 34, size: 25);
        return $"<g opacity=\".62\" transform=\"{Translate(indicator.X, indicator.Y)}\">{label}</g>";
    }

    private static string Symbol(IndicatorPlace indicator) =>
        indicator.Shape switch
        {
            // A font's asterisk is small and sits high.
            IndicatorShape.Label when indicator.Label == "*" => Label("*", baseline: 30, size: 60),
            IndicatorShape.Label => Label(indicator.Label, baseline: 10.5, size: 29),
            IndicatorShape.Frame => Outline(indicator.Size.Width * Scale, indicator.Size.Height * Scale),
            IndicatorShape.Led => "<circle cy=\"-16\" r=\"17\" fill=\"#ffb92e\"/>",
            IndicatorShape.Bell => Icon(BellPath),
            IndicatorShape.Diode => Icon(DiodePath),
            IndicatorShape.Sound => Icon(SoundPath),
            _ => Icon(PointerPath),
        };

    private static string Icon(string path) => $"<path d=\"{path}\"/>";

    private static string Outline(double width, double height) =>
        Invariant(
            $"<rect x=\"{-width / 2:0.#}\" y=\"{-height / 2:0.#}\" width=\"{width:0.#}\" height=\"{height:0.#}\" "
                + $"rx=\"12\" fill=\"none\" stroke=\"currentColor\" stroke-width=\"4\"/>"
        );

    private string Lit(Screen screen, Func<IndicatorShape, bool> isWanted)
    {
        var svg = new StringBuilder();
        foreach (string name in screen.Indicators)
        {
            if (_indexByName.TryGetValue(name, out int index) && isWanted(indicators[index].Shape))
                svg.Append(Use(index, screen.DimmedIndicators.Contains(name)));
        }

        return svg.ToString();
    }
}
