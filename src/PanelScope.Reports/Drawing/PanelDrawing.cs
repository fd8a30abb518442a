using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>
/// Draws screens as SVG from a layout. Each shape is defined once and used by reference, so a page can hold
/// thousands of screens.
/// </summary>
internal abstract class PanelDrawing(PanelLayout layout)
{
    private const double UnitsPerPixel = 2;

    /// <summary>The drawing's own width, in pixels of a monitor.</summary>
    public double NaturalWidth => Bounds.Width / UnitsPerPixel;

    protected PanelLook Look { get; } = PanelLook.Of(layout.Technology);

    protected abstract PanelBounds Bounds { get; }

    /// <summary>The attributes of the group that holds what is lit.</summary>
    protected virtual string LitAttributes => "";

    /// <summary>A drawing that has room for any of these screens.</summary>
    public static PanelDrawing For(PanelLayout layout, IEnumerable<Screen> screens) =>
        GlassSize.ComesFromScreens(layout) ? new GlassDrawing(layout, screens) : new FixedPanelDrawing(layout);

    /// <summary>A whole SVG file of one screen.</summary>
    public static string File(PanelLayout layout, Screen screen) => For(layout, [screen]).Standalone(screen);

    /// <summary>A whole SVG file of one of the screens that the drawing was made for.</summary>
    public string Standalone(Screen screen)
    {
        string layers = Layers(screen);
        double height = Bounds.Height / UnitsPerPixel;
        return Invariant(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{NaturalWidth}\" height=\"{height}\" "
                + $"{RootAttributes(screen)}>{Definitions()}{layers}</svg>\n"
        );
    }

    /// <summary>A screen for a page that holds <see cref="Definitions"/>.</summary>
    public string Inline(Screen screen) => $"<svg {RootAttributes(screen)}>{Layers(screen)}</svg>";

    /// <summary>What the screens drawn so far refer to. The panel with nothing lit is "ps-face".</summary>
    public abstract string Definitions();

    /// <summary>Only what is lit, which is all that differs between screens. It holds no captured text.</summary>
    public abstract string Lit(Screen screen);

    /// <summary>The same as <see cref="Lit"/>, in a form that may need the page's script to be seen.</summary>
    public virtual string PackedLit(Screen screen) => Lit(screen);

    private string RootAttributes(Screen screen) =>
        $"viewBox=\"{Bounds.ViewBox}\" role=\"img\" aria-label=\"{Escape(screen.Describe())}\" "
        + $"color=\"{Look.Lit}\" fill=\"currentColor\"";

    /// <summary>The face, and over it what is lit.</summary>
    private string Layers(Screen screen) =>
        $"<use href=\"#ps-face\"/><g class=\"ps-lit\"{LitAttributes}>{Lit(screen)}</g>";
}
