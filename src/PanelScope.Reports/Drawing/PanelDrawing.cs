using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>
/// Draws screens as SVG from a layout. Each shape is defined once and used by reference, so a page can hold
/// thousands of screens.
/// </summary>
internal sealed class PanelDrawing(PanelLayout layout)
{
    private const string BlinkStyle =
        "<style>.ps-blink{animation:ps-blink 1s steps(1) infinite}@keyframes ps-blink{60%{opacity:.2}}"
        + "@media(prefers-reduced-motion){.ps-blink{animation:none}}</style>";
    private const string GlowEffect =
        "<feGaussianBlur stdDeviation=\"7\"/><feMerge><feMergeNode/><feMergeNode in=\"SourceGraphic\"/></feMerge>";

    // The lowest brightness must still be readable.
    private const double DimmestOpacity = 0.3;
    private const double OpacityRange = 0.7;

    private const double UnitsPerPixel = 2;

    private static readonly Look Vfd = new(Glass: "#071113", Lit: "#86ffe9", UnlitOpacity: 0.085, Glows: true);
    private static readonly Look Lcd = new(Glass: "#adb8a0", Lit: "#161d14", UnlitOpacity: 0.07, Glows: false);

    private readonly Look _look = layout.Technology == DisplayTechnology.Vfd ? Vfd : Lcd;
    private readonly PanelBounds _bounds = PanelBounds.Of(layout);
    private readonly CellDrawing _cells = new(layout);
    private readonly IndicatorDrawing _indicators = new(layout.Indicators);

    /// <summary>A whole SVG file of one screen.</summary>
    public static string File(PanelLayout layout, Screen screen) => new PanelDrawing(layout).Standalone(screen);

    /// <summary>A screen for a page that holds <see cref="Definitions"/>.</summary>
    public string Inline(Screen screen) => $"<svg {RootAttributes(screen)}>{Layers(screen)}</svg>";

    /// <summary>What the screens drawn so far refer to.</summary>
    public string Definitions()
    {
        // The face comes first, because drawing it adds to the cells' definitions.
        string face = $"<g id=\"ps-face\">{Face()}</g>";
        string glow =
            $"<filter id=\"ps-glow\" filterUnits=\"userSpaceOnUse\" {_bounds.Attributes}>{GlowEffect}</filter>";
        return $"{BlinkStyle}<defs>{glow}{_cells.Definitions()}{_indicators.Definitions()}{face}</defs>";
    }

    /// <summary>Only what is lit, which is all that differs between screens. It holds no captured text.</summary>
    public string Lit(Screen screen)
    {
        if (screen.IsAllLit)
            return AllLit();

        double opacity = screen.Brightness == 0 ? 0 : DimmestOpacity + (OpacityRange * screen.Brightness);
        string display = _cells.Lit(screen) + _indicators.LitInDisplay(screen);

        // LEDs are no part of the display, and do not dim with it.
        return Invariant($"<g opacity=\"{opacity:0.##}\">{display}</g>{_indicators.LitLeds(screen)}");
    }

    private string Standalone(Screen screen)
    {
        string layers = Layers(screen);
        double width = _bounds.Width / UnitsPerPixel;
        double height = _bounds.Height / UnitsPerPixel;
        return Invariant(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" "
                + $"{RootAttributes(screen)}>{Definitions()}{layers}</svg>\n"
        );
    }

    private string RootAttributes(Screen screen) =>
        $"viewBox=\"{_bounds.ViewBox}\" role=\"img\" aria-label=\"{Escape(screen.Describe())}\" "
        + $"color=\"{_look.Lit}\" fill=\"currentColor\"";

    /// <summary>The face, and over it what is lit.</summary>
    private string Layers(Screen screen)
    {
        string filter = _look.Glows ? " filter=\"url(#ps-glow)\"" : "";
        return $"<use href=\"#ps-face\"/><g class=\"ps-lit\"{filter}>{Lit(screen)}</g>";
    }

    /// <summary>The panel when it is dark: the glass, a faint trace of all that can light, and the legends.</summary>
    private string Face()
    {
        string glass = $"<rect {_bounds.Attributes} rx=\"22\" fill=\"{_look.Glass}\"/>";
        string unlit = Invariant($"<g opacity=\"{_look.UnlitOpacity}\">{AllLit()}</g>");
        return glass + unlit + _indicators.Legends();
    }

    private string AllLit() => _cells.AllLit() + _indicators.AllLit();

    private sealed record Look(string Glass, string Lit, double UnlitOpacity, bool Glows);
}
