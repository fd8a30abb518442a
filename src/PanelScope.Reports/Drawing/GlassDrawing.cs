using System.Text;
using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>
/// Draws a display with rows or pixels as a field of dots. The glass holds the largest of the screens, and a smaller
/// one lies at its top left.
/// </summary>
/// <remarks>
/// Dots are drawn as solid runs. Stripes and gaps in the colour of the glass, which are the same for every screen,
/// are laid over them.
/// </remarks>
internal sealed class GlassDrawing : PanelDrawing
{
    // In SVG units. They are even, so that at the natural size every edge lies between two pixels of a monitor.
    private const int PixelPitch = 12;
    private const int CellDotPitch = 16;
    private const double Gap = 2;

    // The block alternates with its character, as on the chip. A still picture shows it faintly over the character.
    private const string BlockStyle =
        "<style>.ps-block{animation:ps-block 1s steps(1) infinite}@keyframes ps-block{0%{opacity:1}50%{opacity:0}}"
        + "@media(prefers-reduced-motion){.ps-block{animation:none}}</style>";

    private readonly bool _hasCells;
    private readonly int _pitch;
    private readonly GlassSize _largest;
    private readonly GlassFrame _frame;
    private readonly Dictionary<string, string> _shapesById = [];

    public GlassDrawing(PanelLayout layout, IEnumerable<Screen> screens)
        : base(layout)
    {
        _hasCells = layout.Shape == CellShape.Matrix5x8;
        _pitch = _hasCells ? CellDotPitch : PixelPitch;
        IEnumerable<GlassSize> sizes = screens.Select(GlassSize.Of).OfType<GlassSize>();
        _largest = sizes.DefaultIfEmpty(GlassSize.Usual(layout)).Aggregate((all, size) => all.Union(size));

        (int width, int height) = DotsIn(_largest);
        _frame = new GlassFrame(width * _pitch, height * _pitch, layout.Indicators);
    }

    /// <summary>Writes a path element for bits that are laid out as in a <see cref="Picture"/>.</summary>
    private delegate string PathWriter(ReadOnlySpan<byte> bits, int width);

    protected override PanelBounds Bounds => _frame.Bounds;

    public override string Definitions()
    {
        string shapes = string.Concat(_shapesById.Select(shape => $"<g id=\"{shape.Key}\">{shape.Value}</g>"));
        string face = $"<g id=\"ps-face\">{_frame.Face(Look)}</g>";
        return $"{BlockStyle}<defs>{shapes}{_frame.Definitions()}{face}</defs>";
    }

    public override string Lit(Screen screen) => Draw(screen, PathOfRuns);

    public override string PackedLit(Screen screen) => Draw(screen, PathOfBits);

    /// <summary>The packed drawing of the time before the first screen, when nothing is known.</summary>
    public string PackedUnwritten() => WithinGlass(UnknownDots(Unwritten(), PathOfBits) + Gaps()) + UnwrittenCaption();

    private static string PathOfRuns(ReadOnlySpan<byte> bits, int width) =>
        $"<path d=\"{DotPaths.Runs(bits, width)}\"/>";

    /// <summary>The runs of a busy picture take twenty times the room of its bits, so dots.js works them out.</summary>
    private static string PathOfBits(ReadOnlySpan<byte> bits, int width) =>
        Invariant($"<path data-width=\"{width}\" data-dots=\"{Convert.ToBase64String(bits)}\"/>");

    private static string CellArea(int position, GlassSize size)
    {
        (int x, int y) = CellDots.Corner(position, size);
        return DotPaths.Rectangle(x, y, CellDots.CellWidth, CellDots.CellHeight);
    }

    private static string BlockCursors(Screen screen, GlassSize size)
    {
        string blocks = string.Concat(screen.CellsWith(CellStyle.Blinking).Select(cell => CellArea(cell, size)));
        return blocks.Length == 0 ? "" : $"<g class=\"ps-block\"{PanelSvg.Dimmed}><path d=\"{blocks}\"/></g>";
    }

    private static string AtBrightness(Screen screen, string svg) =>
        Invariant($"<g opacity=\"{PanelLook.OpacityOf(screen):0.##}\">{svg}</g>");

    private string Draw(Screen screen, PathWriter writePath) => Glass(screen, writePath) + _frame.LitIndicators(screen);

    private string Glass(Screen screen, PathWriter writePath)
    {
        GlassSize size = GlassSize.Of(screen) ?? _largest;
        string unlit = Invariant($"<g opacity=\"{Look.UnlitOpacity}\">{AllDots(size)}</g>");

        // In these two states the memory does not show, so nothing is unknown.
        if (screen.Brightness == 0)
            return WithinGlass(unlit + Gaps());
        if (screen.IsAllLit)
            return WithinGlass(AtBrightness(screen, AllDots(size)) + Gaps());

        Picture dots = CellDots.PictureOf(screen) ?? Unwritten();
        bool hasUnwritten = dots.UnknownCount > 0;
        string unknown = hasUnwritten ? UnknownDots(dots, writePath) : "";
        string caption = hasUnwritten ? UnwrittenCaption() : "";
        string lit = dots.LitCount > 0 ? writePath(dots.LitBits, dots.Width) : "";
        string shown = AtBrightness(screen, lit + BlockCursors(screen, size));
        return WithinGlass(unknown + unlit + shown + Gaps()) + UnknownShapes(screen, size) + caption;
    }

    /// <summary>Within it, a dot is 1 wide and 1 high.</summary>
    private string WithinGlass(string svg) => Invariant($"<g transform=\"scale({_pitch})\">{svg}</g>");

    private string UnknownDots(Picture dots, PathWriter writePath)
    {
        (int width, int height) = DotsIn(_largest);
        string stripes = Use("ps-stripes", () => InGlassColour(DotPaths.Stripes(width, height)));
        return $"<g fill=\"{Look.Unknown}\">{writePath(dots.UnknownBits, dots.Width)}</g>{stripes}";
    }

    private string UnwrittenCaption() =>
        Use("ps-unwritten", () => _frame.Caption("Striped: not written in the capture"));

    private string Gaps()
    {
        (int width, int height) = DotsIn(_largest);
        string gaps = Use("ps-gaps", () => InGlassColour(DotPaths.Gaps(width, height, Gap / _pitch)));
        return $"<g class=\"ps-gaps\">{gaps}</g>";
    }

    private string AllDots(GlassSize size) => Use($"ps-all{size}", () => $"<path d=\"{AreaOfDots(size)}\"/>");

    private string AreaOfDots(GlassSize size)
    {
        if (!_hasCells)
            return DotPaths.Rectangle(0, 0, size.Width, size.Height);

        return string.Concat(Enumerable.Range(0, size.Width * size.Height).Select(cell => CellArea(cell, size)));
    }

    /// <summary>A dashed box with the code, for each character that cannot be drawn.</summary>
    private string UnknownShapes(Screen screen, GlassSize size)
    {
        var svg = new StringBuilder();
        foreach ((int position, Cell cell) in screen.Cells.Index())
        {
            if (!CellDots.HasUnknownShape(cell))
                continue;

            string code = PanelSvg.CodeOf(cell);
            string box = Use($"ps-code{code}", () => PanelSvg.InDashedBox(code));
            (int left, int top) = CellDots.Corner(position, size);
            double centreX = (left + (CellDots.CellWidth / 2.0)) * _pitch;
            double centreY = (top + (CellDots.CellHeight / 2.0)) * _pitch;
            svg.Append(Invariant($"<g transform=\"translate({centreX} {centreY})\">{box}</g>"));
        }

        return svg.ToString();
    }

    /// <summary>The whole glass with no dot known.</summary>
    private Picture Unwritten()
    {
        if (!_hasCells)
            return Picture.Of(_largest.Width, _largest.Height, (_, _) => null);

        Cell[] cells = [.. Enumerable.Repeat(new Cell(Cell.Unwritten), _largest.Width * _largest.Height)];
        return CellDots.PictureOf(new Screen { Cells = cells, Columns = _largest.Width })!;
    }

    private (int Width, int Height) DotsIn(GlassSize size) =>
        _hasCells ? CellDots.DotsIn(size) : (size.Width, size.Height);

    private string InGlassColour(string path) => $"<path fill=\"{Look.Glass}\" d=\"{path}\"/>";

    private string Use(string id, Func<string> makeShape)
    {
        if (!_shapesById.ContainsKey(id))
            _shapesById[id] = makeShape();
        return $"<use href=\"#{id}\"/>";
    }
}
