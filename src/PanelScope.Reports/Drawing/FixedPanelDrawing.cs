using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>Draws a panel whose layout fixes one row of cells and the places of the indicators around it.</summary>
internal sealed class FixedPanelDrawing(PanelLayout layout) : PanelDrawing(layout)
{
    private const string BlinkStyle =
        "<style>.ps-blink{animation:ps-blink 1s steps(1) infinite}@keyframes ps-blink{60%{opacity:.2}}"
        + "@media(prefers-reduced-motion){.ps-blink{animation:none}}</style>";
    private const string GlowEffect =
        "<feGaussianBlur stdDeviation=\"7\"/><feMerge><feMergeNode/><feMergeNode in=\"SourceGraphic\"/></feMerge>";

    private readonly CellDrawing _cells = new(layout);
    private readonly IndicatorDrawing _indicators = new(layout.Indicators);

    protected override PanelBounds Bounds { get; } = PanelBounds.Of(layout);

    protected override string LitAttributes => Look.Glows ? " filter=\"url(#ps-glow)\"" : "";

    public override string Definitions()
    {
        // The face comes first, because drawing it adds to the cells' definitions.
        string face = $"<g id=\"ps-face\">{Face()}</g>";
        string glow =
            $"<filter id=\"ps-glow\" filterUnits=\"userSpaceOnUse\" {Bounds.Attributes}>{GlowEffect}</filter>";
        return $"{BlinkStyle}<defs>{glow}{_cells.Definitions()}{_indicators.Definitions()}{face}</defs>";
    }

    public override string Lit(Screen screen)
    {
        if (screen.IsAllLit)
            return AllLit();

        double opacity = PanelLook.OpacityOf(screen);
        string display = _cells.Lit(screen) + _indicators.LitInDisplay(screen);

        // LEDs are no part of the display, and do not dim with it.
        return Invariant($"<g opacity=\"{opacity:0.##}\">{display}</g>{_indicators.LitLeds(screen)}");
    }

    /// <summary>The panel when it is dark: the glass, a faint trace of all that can light, and the legends.</summary>
    private string Face()
    {
        string glass = $"<rect {Bounds.Attributes} rx=\"22\" fill=\"{Look.Glass}\"/>";
        string unlit = Invariant($"<g opacity=\"{Look.UnlitOpacity}\">{AllLit()}</g>");
        return glass + unlit + _indicators.Legends();
    }

    private string AllLit() => _cells.AllLit() + _indicators.AllLit();
}
