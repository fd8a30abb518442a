using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>A short write-up for a blog, forum or issue, with its pictures as SVG files beside it.</summary>
internal static class MarkdownReport
{
    private const int MostScreens = 6;
    private const int MostFaults = 3;
    private const int MostEntries = 16;

    /// <param name="report">What to say.</param>
    /// <param name="verdict">Its conclusion.</param>
    /// <param name="stem">What the pictures' names start with.</param>
    public static (string Text, List<(string Name, string Svg)> Pictures) Write(
        Report report,
        Verdict verdict,
        string stem
    )
    {
        var pictures = new List<(string, string)>();
        string[] Picture(string kind, int number, string svg, string caption)
        {
            string name = $"{stem}-{kind}-{number + 1}.svg";
            pictures.Add((name, svg));
            return [Markdown(caption), "", $"![{Markdown(caption)}]({Uri.EscapeDataString(name)})", ""];
        }

        static string[] Section(string title, IEnumerable<string> lines) =>
            lines.ToArray() is [_, ..] some ? [$"## {title}", "", .. some] : [];
        string fence = new('`', Math.Max(3, report.Command.Count(c => c == '`') + 1));
        string[] text =
        [
            $"# {Markdown(report.Title)}",
            "",
            .. Section(
                "Verdict",
                [
                    .. verdict.Findings.Select(finding =>
                        $"- **{Markdown(finding.Title)}** {Markdown(finding.Evidence)} *Next:* {Markdown(finding.Advice)}"
                    ),
                    "",
                ]
            ),
            .. Section("Notes", report.Notes is { } notes ? [notes.ReplaceLineEndings("\n").Trim(), ""] : []),
            .. Section(
                "What the display would have shown",
                report
                    .KeyScreens(MostScreens)
                    .SelectMany(
                        (entry, number) =>
                            Picture(
                                "screen",
                                number,
                                PanelDrawing.File(report.Layout!, entry.Screen),
                                $"At {report.Time(entry.Start)}: {entry.Summary}"
                            )
                    )
            ),
            .. Section(
                "The first traffic",
                report.Layout is not null || report.Entries.Count == 0
                    ? []
                    :
                    [
                        "| Time | What |",
                        "|---|---|",
                        .. report
                            .Entries.Take(MostEntries)
                            .Select(entry => $"| {report.Time(entry.Start)} | {Markdown(entry.Summary)} |"),
                        "",
                    ]
            ),
            .. Section(
                "The first faults",
                report
                    .Entries.OfType<FaultEntry>()
                    .DistinctBy(fault => fault.Code)
                    .Take(MostFaults)
                    .SelectMany(
                        (fault, number) =>
                            WaveDrawing.Around(report, fault) is { } svg
                                ? Picture("fault", number, svg, $"At {report.Time(fault.Start)}: {fault.Summary}")
                                : []
                    )
            ),
            .. Section(
                "The capture",
                [
                    .. report.Facts().Select(fact => $"- {Markdown(fact.Name)}: {Markdown(fact.Value)}"),
                    .. report.LeftOut().Take(report.Damage is null ? 0 : 1).Select(note => $"- {Markdown(note)}"),
                    "",
                ]
            ),
            "Made by PanelScope with:",
            "",
            fence,
            report.Command,
            fence,
            "",
        ];
        return (string.Join('\n', text), pictures);
    }
}
