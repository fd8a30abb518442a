using System.Text;
using static PanelScope.Reports.Markup;
using static PanelScope.Reports.PanelSvg;

namespace PanelScope.Reports;

/// <summary>Draws a panel's cells and channel digits. A shape is defined when it is first used.</summary>
internal sealed class CellDrawing(PanelLayout layout)
{
    // Nothing can be drawn brighter than fully lit, so bright cells stand out by fading the others.
    private const string BesideBright = " opacity=\".55\"";
    private const string Blinking = " class=\"ps-blink\"";

    private const double GlyphCentreX = 42;
    private const double GlyphCentreY = 75;

    private readonly Dictionary<string, string> _pathsById = [];

    private bool IsMatrix => layout.Shape == CellShape.Matrix5x7;

    /// <summary>The shapes that were used so far.</summary>
    public string Definitions() =>
        string.Concat(_pathsById.Select(shape => $"<path id=\"{shape.Key}\" d=\"{shape.Value}\"/>"));

    public string Lit(Screen screen)
    {
        if (layout.Places is { } places)
            return string.Concat(places.Zip(screen.Cells.Concat(screen.ChannelCells), PlacedCell));

        var svg = new StringBuilder();
        bool isAnyBright = screen.Cells.Any(cell => cell.Style.HasFlag(CellStyle.Bright));
        foreach ((int position, Cell cell) in screen.Cells.Take(layout.Cells).Index())
            svg.Append(StyledCell(cell, position, isAnyBright));

        string channel = screen.Channel ?? "";
        svg.Append(ChannelDigits(channel.Select(SegmentFont.FindDigit)));
        return svg.ToString();
    }

    public string AllLit()
    {
        if (layout.Places is { } places)
            return string.Concat(places.Select(place => PlacedCell(place, FullCell(place))));

        // The semicolon has the parts of all other marks.
        Cell full = IsMatrix
            ? new Cell(' ', Style: CellStyle.Cursor) { Pattern = MatrixFont.AllDots }
            : new Cell(' ', CellMarks.Semicolon) { Pattern = (ulong)Segments.All };
        var svg = new StringBuilder();
        for (int position = 0; position < layout.Cells; position++)
            svg.Append(PlainCell(full, position));

        int digits = layout.Channel?.Count ?? 0;
        svg.Append(ChannelDigits(Enumerable.Repeat<Segments?>(SegmentFont.AllSeven, digits)));
        return svg.ToString();
    }

    /// <summary>Stands in for a character that cannot be drawn.</summary>
    private static string Placeholder(string text, int position)
    {
        double x = (position * Scale) + GlyphCentreX;
        return Invariant($"<g transform=\"translate({x} {GlyphCentreY})\">{InDashedBox(text)}</g>");
    }

    private static Cell FullCell(CellPlace place) =>
        new(' ', place.Marks) { Pattern = (ulong?)place.Segments ?? MatrixFont.AllDots };

    private string PlacedCell(CellPlace place, Cell cell)
    {
        string svg = PlacedGlyph(place, cell);
        if (cell.Marks != CellMarks.None)
            svg += Use($"ps-m{(int)cell.Marks}", () => Shapes.Marks(cell.Marks), position: 0);
        return Invariant($"<g transform=\"{Translate(place.X, place.Y)} scale({place.Scale})\">{svg}</g>");
    }

    private string PlacedGlyph(CellPlace place, Cell cell)
    {
        if (cell.Character == Cell.Unwritten)
            return Placeholder("?", position: 0);
        if ((cell.Pattern ?? MatrixFont.Find(cell.Character)) is not { } lit)
            return Placeholder(CodeOf(cell), position: 0);
        if (lit == 0)
            return "";
        if (place.Segments is not { } available)
            return Use($"ps-t{lit:x}", () => Shapes.Dots(lit), position: 0);
        if ((available & ~SegmentFont.AllSeven) == Segments.None)
            return Digit((Segments)lit, position: 0);
        return Use($"ps-s{lit:x}", () => Shapes.FourteenSegments((Segments)lit), position: 0);
    }

    private string StyledCell(Cell cell, int position, bool isAnyBright)
    {
        string svg = PlainCell(cell, position);
        string opacity = Opacity(cell.Style, isAnyBright);
        if (cell.Style.HasFlag(CellStyle.Blinking))
        {
            // A still picture must show blinking too.
            string underline = Use("ps-blinks", () => Shapes.DashedUnderline, position);
            return $"<g{opacity}{Blinking}>{svg}</g>{underline}";
        }

        return opacity.Length == 0 ? svg : $"<g{opacity}>{svg}</g>";
    }

    private string Opacity(CellStyle style, bool isAnyBright)
    {
        bool isDimmedAsCursor = style.HasFlag(CellStyle.Cursor) && !IsMatrix;
        if (style.HasFlag(CellStyle.Dimmed) || isDimmedAsCursor)
            return Dimmed;

        return isAnyBright && !style.HasFlag(CellStyle.Bright) ? BesideBright : "";
    }

    private string PlainCell(Cell cell, int position)
    {
        string svg = Glyph(cell, position);
        if (cell.Marks != CellMarks.None)
            svg += Use($"ps-m{(int)cell.Marks}", () => Shapes.Marks(cell.Marks), position);
        if (IsMatrix && cell.Style.HasFlag(CellStyle.Cursor))
            svg += Use("ps-cursor", () => Shapes.Underline, position);
        return svg;
    }

    private string Glyph(Cell cell, int position)
    {
        ulong? pattern = cell.Pattern ?? FindInFont(cell.Character);
        if (pattern is not { } lit)
            return Placeholder(CodeOf(cell), position);

        return lit == 0 ? "" : Use($"ps-g{lit:x}", () => GlyphPath(lit), position);
    }

    private ulong? FindInFont(char character) =>
        IsMatrix ? MatrixFont.Find(character) : (ulong?)SegmentFont.Find(character);

    private string GlyphPath(ulong lit) => IsMatrix ? Shapes.Dots(lit) : Shapes.FourteenSegments((Segments)lit);

    private string ChannelDigits(IEnumerable<Segments?> digits)
    {
        if (layout.Channel is not { } channel)
            return "";

        string svg = string.Concat(digits.Take(channel.Count).Select(Digit));
        return Invariant($"<g transform=\"{Translate(channel.X, channel.Y)} scale({channel.Scale})\">{svg}</g>");
    }

    private string Digit(Segments? segments, int position)
    {
        if (segments is not { } lit)
            return Placeholder("?", position);

        return Use($"ps-d{(int)lit:x}", () => Shapes.SevenSegments(lit), position);
    }

    private string Use(string id, Func<string> makePath, int position)
    {
        if (!_pathsById.ContainsKey(id))
            _pathsById[id] = makePath();
        return Invariant($"<use href=\"#{id}\" x=\"{position * Scale}\"/>");
    }
}
