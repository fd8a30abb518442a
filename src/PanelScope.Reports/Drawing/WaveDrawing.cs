using System.Text;
using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>A still picture of a stretch of waveform with its rows, and a fault marked in it.</summary>
internal static class WaveDrawing
{
    private const double Left = 96,
        Width = 960,
        RowHeight = 30,
        LetterWidth = 6.7;

    /// <summary>Null if that stretch was not kept.</summary>
    public static string? Around(Report report, FaultEntry fault)
    {
        long margin = Math.Max(8, 5 * (fault.End - fault.Start) / 2);
        if (report.Wave.Slice(fault.Start - margin, fault.End + margin) is not { } page)
            return null;
        double X(long sample) =>
            Math.Round(
                Left
                    + (
                        (Width - Left - 8)
                        * (Math.Clamp(sample, page.Start, page.End) - page.Start)
                        / (page.End - page.Start)
                    ),
                1
            );
        var body = new StringBuilder();
        double y = 30;
        foreach ((int bit, CaptureChannel channel) in report.Wave.Channels.Index())
        {
            bool isHigh = ((page.Edges[0].Levels >> bit) & 1) != 0;
            string path =
                Invariant($"M{Left} {y + (isHigh ? 4 : 22)}")
                + string.Concat(
                    page.Changes(bit).Select(sample => Invariant($"H{X(sample)}V{y + ((isHigh = !isHigh) ? 4 : 22)}"))
                );
            body.Append(Text(8, y + 18, channel.Name, 12))
                .Append(
                    Invariant(
                        $"<path d=\"{path}H{X(page.End)}\" fill=\"none\" stroke=\"#0a7d6c\" stroke-width=\"1.5\"/>"
                    )
                );
            y += RowHeight;
        }

        foreach (
            IGrouping<AnnotationRow, Annotation> row in page
                .Annotations.GroupBy(annotation => annotation.Source.Row)
                .OrderBy(row => row.First().Source.Instance.Descriptor.Rows.ToList().IndexOf(row.Key))
        )
        {
            body.Append(Text(8, y + 18, row.Key.Id, 12));
            foreach (Annotation annotation in row)
            {
                (double x, double width) = (X(annotation.Start), Math.Max(1, X(annotation.End) - X(annotation.Start)));
                body.Append(
                    Invariant(
                        $"<rect x=\"{x}\" y=\"{y + 3}\" width=\"{width:0.#}\" height=\"22\" rx=\"4\" fill=\"{(annotation.IsWarning ? "#ffd9d4" : "#dfeaf5")}\" stroke=\"#fff\"/>"
                    )
                );
                body.Append(
                    Text(
                        x + 4,
                        y + 18,
                        annotation.Texts.FirstOrDefault(text => (text.Length * LetterWidth) + 6 <= width) ?? "",
                        int.MaxValue
                    )
                );
            }

            y += RowHeight;
        }

        return Invariant(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{y + 8}" viewBox="0 0 {Width} {y
                + 8}" font-family="monospace" font-size="11" fill="#1d2729">
            <rect width="100%" height="100%" fill="#fff"/><rect x="{X(fault.Start)}" y="26" width="{Math.Max(
                2,
                X(fault.End) - X(fault.Start)
            ):0.#}" height="{y - 22}" fill="#fdecea"/>
            {Text(
                Left,
                16,
                $"{report.Time(page.Start)} to {report.Time(page.End)}    {fault.Summary}",
                125
            )}{body}</svg>

            """
        );
    }

    private static string Text(double x, double y, string text, int most) =>
        text.Length == 0
            ? ""
            : Invariant(
                $"<text x=\"{x}\" y=\"{y}\" xml:space=\"preserve\">{Escape(text.Length > most ? text[..(most - 1)] + "…" : text)}</text>"
            );
}
