namespace PanelScope.Reports;

/// <summary>
/// Draws the screens of one display with rows or pixels. What needs no drawing, such as a blank picture or the same one
/// beside another LED, is said in a line.
/// </summary>
/// <param name="ink">Colours it.</param>
/// <param name="columns">The width of the terminal.</param>
/// <param name="margin">The column at which the first line begins, after the time.</param>
internal sealed class ScreenDrawing(Ink ink, int columns, int margin)
{
    private readonly RowsDrawing _rows = new(ink, columns - margin);
    private Screen? _previous;
    private bool _hasExplainedUnwritten;

    /// <summary>Whether a screen takes more than a line, and so is this class's to draw.</summary>
    public static bool Takes(Screen screen) => screen.Pixels is not null || screen.Columns is not null;

    /// <summary>The lines of a screen. The first continues the line that has its time.</summary>
    public List<string> Lines(Screen screen)
    {
        string? words = InPlaceOfDrawing(screen);
        string[] wentOut = [.. (_previous?.Indicators ?? []).Except(screen.Indicators).Select(name => $"{name} off")];
        _previous = screen;
        if (words is not null)
            return [Heading(words, [.. Details(screen), .. wentOut])];
        return screen.Pixels is { } picture ? PictureLines(screen, picture) : RowLines(screen);
    }

    private static bool IsSwitchedOff(Screen screen) => screen.Brightness == 0;

    private static string Size(Picture picture) => $"{picture.Width}x{picture.Height} pixels";

    /// <summary>What shows besides the cells, whose styles are told by row and column under the box.</summary>
    private static List<string> Details(Screen screen)
    {
        if (!IsSwitchedOff(screen))
            return [.. (screen with { Cells = [] }).Details()];
        return ["switched off", .. (screen with { Cells = [], Brightness = 1 }).Details()];
    }

    private static string? BlankPictureWords(Picture picture)
    {
        if (picture.LitCount > 0)
            return null;
        if (picture.UnknownCount == 0)
            return $"{Size(picture)}, blank";
        if (picture.UnknownCount == picture.Width * picture.Height)
            return $"{Size(picture)}, all unknown";
        return null;
    }

    private string? InPlaceOfDrawing(Screen screen)
    {
        if (screen.Pixels is { } picture)
            return BlankPictureWords(picture) ?? (picture.Equals(_previous?.Pixels) ? "the same picture" : null);

        bool isSame = _previous?.Columns == screen.Columns && _previous!.Cells.SequenceEqual(screen.Cells);
        return isSame ? "the same rows" : null;
    }

    private string Heading(string words, List<string> details) =>
        $"{ink.Faint("screen")} {SafeText.Printable(string.Join("  ", [words, .. details]))}";

    private List<string> DetailsOfDrawing(Screen screen)
    {
        List<string> details = Details(screen);
        if (IsSwitchedOff(screen))
            details[0] += ": this is only in its memory";
        if (screen.HasUnwritten && !_hasExplainedUnwritten)
        {
            details.Add($"{Cell.Unwritten} is unknown: never written in the capture");
            _hasExplainedUnwritten = true;
        }

        return details;
    }

    private Func<string, string> PaintOf(Screen screen) => IsSwitchedOff(screen) ? ink.Faint : ink.Lit;

    private List<string> RowLines(Screen screen)
    {
        string[] box = [.. _rows.Lines(screen, PaintOf(screen))];
        string details = SafeText.Printable(string.Join("  ", DetailsOfDrawing(screen)));
        string indent = new(' ', margin);
        return [$"{box[0]}  {details}".TrimEnd(), .. box.Skip(1).Select(line => (indent + line).TrimEnd())];
    }

    // A picture starts at the left edge, since it needs all the width that there is.
    private List<string> PictureLines(Screen screen, Picture picture)
    {
        Func<string, string> paint = PaintOf(screen);
        string side = ink.Faint(TextFrame.Side);
        List<string> lines = [Heading(Size(picture), DetailsOfDrawing(screen))];
        foreach (BlockStrip strip in BlockArt.Fit(picture, BlockArt.Whole(picture), columns))
        {
            lines.Add(ink.Faint(TextFrame.Top(strip.Width, strip.Title)));
            lines.AddRange(strip.Lines.Select(line => side + paint(line) + side));
            lines.Add(ink.Faint(TextFrame.Bottom(strip.Width)));
        }

        return lines;
    }
}
