using System.Text;
using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>A still picture of a stretch of waveform with its rows, and a fault marked in it.</summary>
internal sealed class WaveDrawing
{
    // In samples, so that a fault of no length still has some waveform around it.
    private const long LeastContext = 8;

    // The picture, in pixels. The names of the rows are to the left of the plot, and the caption is above it.
    private const double Width = 960;
    private const double Padding = 8;
    private const double PlotLeft = 96;
    private const double PlotWidth = Width - PlotLeft - Padding;
    private const double PlotTop = 30;
    private const double CaptionBaseline = 16;
    private const double HighlightOverhang = 4;
    private const double LeastHighlightWidth = 2;

    // Within a row, from its top.
    private const double RowHeight = 30;
    private const double HighLevel = 4;
    private const double LowLevel = 22;
    private const double Baseline = 18;
    private const double BoxTop = 3;
    private const double BoxHeight = 22;

    // Of the 11-pixel monospace font, and how many of its letters fit.
    private const double LetterWidth = 6.7;
    private const int LongestRowName = 12;
    private const int LongestCaption = 125;
    private const double TextIndent = 4;
    private const double TextPadding = 6;

    private const string TraceColour = "#0a7d6c";
    private const string AnnotationColour = "#dfeaf5";
    private const string WarningColour = "#ffd9d4";
    private const string HighlightColour = "#fdecea";

    private readonly WavePage _page;
    private readonly StringBuilder _rows = new();
    private double _rowTop = PlotTop;

    private WaveDrawing(WavePage page) => _page = page;

    /// <summary>Null if that stretch was not kept.</summary>
    public static string? Around(Report report, FaultEntry fault)
    {
        // Two and a half times its length on each side gives the fault a sixth of the picture.
        long context = Math.Max(LeastContext, 5 * (fault.End - fault.Start) / 2);
        WavePage? page = report.Wave.Slice(fault.Start - context, fault.End + context);
        if (page is null)
            return null;

        var drawing = new WaveDrawing(page);
        foreach ((int index, CaptureChannel channel) in report.Wave.Channels.Index())
            drawing.AddRow(channel.Name, drawing.Trace(index));
        drawing.AddAnnotationRows();

        string caption = $"{report.Time(page.Start)} to {report.Time(page.End)}    {fault.Summary}";
        return drawing.Finish(fault, caption);
    }

    private static string Text(double x, double y, string text)
    {
        if (text.Length == 0)
            return "";

        return Invariant($"<text x=\"{x}\" y=\"{y}\" xml:space=\"preserve\">{Escape(text)}</text>");
    }

    private static string Shorten(string text, int longest) =>
        text.Length > longest ? text[..(longest - 1)] + "…" : text;

    private void AddAnnotationRows()
    {
        IEnumerable<IGrouping<AnnotationRow, Annotation>> rows = _page
            .Annotations.GroupBy(annotation => annotation.Source.Row)
            .OrderBy(row => WavePage.RowOrder(row.First()));
        foreach (IGrouping<AnnotationRow, Annotation> row in rows)
            AddRow(row.Key.Id, string.Concat(row.Select(Box)));
    }

    private void AddRow(string name, string content)
    {
        _rows.Append(Text(Padding, _rowTop + Baseline, Shorten(name, LongestRowName)));
        _rows.Append(content);
        _rowTop += RowHeight;
    }

    private string Trace(int channel)
    {
        bool isHigh = _page.StartsHigh(channel);
        var path = new StringBuilder(Invariant($"M{PlotLeft} {Y(isHigh)}"));
        foreach (long sample in _page.Changes(channel))
        {
            isHigh = !isHigh;
            path.Append(Invariant($"H{X(sample)}V{Y(isHigh)}"));
        }

        path.Append(Invariant($"H{X(_page.End)}"));
        return $"<path d=\"{path}\" fill=\"none\" stroke=\"{TraceColour}\" stroke-width=\"1.5\"/>";
    }

    private string Box(Annotation annotation)
    {
        double left = X(annotation.Start);
        double width = Math.Max(1, X(annotation.End) - left);
        string fill = annotation.IsWarning ? WarningColour : AnnotationColour;
        string box = Invariant(
            $"<rect x=\"{left}\" y=\"{_rowTop + BoxTop}\" width=\"{width:0.#}\" height=\"{BoxHeight}\" "
                + $"rx=\"4\" fill=\"{fill}\" stroke=\"#fff\"/>"
        );

        // The texts go from the longest to the shortest.
        string? fitting = annotation.Texts.FirstOrDefault(text => (text.Length * LetterWidth) + TextPadding <= width);
        return box + Text(left + TextIndent, _rowTop + Baseline, fitting ?? "");
    }

    private string Highlight(FaultEntry fault)
    {
        double left = X(fault.Start);
        double width = Math.Max(LeastHighlightWidth, X(fault.End) - left);
        double top = PlotTop - HighlightOverhang;
        double height = _rowTop + HighlightOverhang - top;
        return Invariant(
            $"<rect x=\"{left}\" y=\"{top}\" width=\"{width:0.#}\" height=\"{height}\" fill=\"{HighlightColour}\"/>"
        );
    }

    private string Finish(FaultEntry fault, string caption)
    {
        double height = _rowTop + Padding;
        string size = Invariant($"width=\"{Width}\" height=\"{height}\" viewBox=\"0 0 {Width} {height}\"");
        string heading = Text(PlotLeft, CaptionBaseline, Shorten(caption, LongestCaption));
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" {size} font-family="monospace" font-size="11" fill="#1d2729">
            <rect width="100%" height="100%" fill="#fff"/>{Highlight(fault)}
            {heading}{_rows}</svg>

            """;
    }

    private double X(long sample)
    {
        long offset = Math.Clamp(sample, _page.Start, _page.End) - _page.Start;
        double x = PlotLeft + (PlotWidth * offset / (_page.End - _page.Start));
        return Math.Round(x, 1);
    }

    private double Y(bool isHigh) => _rowTop + (isHigh ? HighLevel : LowLevel);
}
