using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>A short write-up for a blog, forum or issue, with its pictures as SVG files beside it.</summary>
internal sealed class MarkdownReport
{
    // About as much as a forum post can carry and still be read.
    private const int MaxScreens = 6;
    private const int MaxFaults = 3;
    private const int MaxEntries = 16;

    private const int ShortestFence = 3;

    private readonly Report _report;
    private readonly string _stem;
    private readonly List<string> _lines = [];
    private readonly List<(string Name, string Svg)> _pictures = [];

    private MarkdownReport(Report report, string stem)
    {
        _report = report;
        _stem = stem;
    }

    /// <param name="report">What to say.</param>
    /// <param name="verdict">Its conclusion.</param>
    /// <param name="stem">What the pictures' names start with.</param>
    public static (string Text, List<(string Name, string Svg)> Pictures) Write(
        Report report,
        Verdict verdict,
        string stem
    )
    {
        var post = new MarkdownReport(report, stem);
        post.AddBlock($"# {EscapeMarkdown(report.Title)}");
        post.AddVerdict(verdict);
        post.AddNotes();
        post.AddMarkers();
        post.AddScreens();
        post.AddTraffic();
        post.AddFaults();
        post.AddFacts();
        post.AddCommand();
        return (string.Join('\n', post._lines), post._pictures);
    }

    private static string Describe(Finding finding, Verdict verdict) =>
        $"- **{EscapeMarkdown(verdict.TitleOf(finding))}** {EscapeMarkdown(finding.Evidence)} "
        + $"*Next:* {EscapeMarkdown(finding.Advice)}";

    private void AddVerdict(Verdict verdict)
    {
        AddBlock("## Verdict");
        AddBlock(verdict.Findings.Select(finding => Describe(finding, verdict)));
    }

    private void AddNotes()
    {
        if (_report.Notes is null)
            return;

        AddBlock("## Notes");
        AddBlock(_report.Notes.ReplaceLineEndings("\n").Trim());
    }

    private void AddMarkers() => AddTable("## Markers", [.. _report.Entries.Where(entry => entry.IsMarker)]);

    private void AddScreens()
    {
        List<ScreenEntry> screens = _report.KeyScreens(MaxScreens);
        if (screens.Count == 0)
            return;

        AddBlock("## What the display would have shown");
        foreach ((int index, ScreenEntry entry) in screens.Index())
            AddPicture($"screen-{index + 1}", PanelDrawing.File(_report.Layout!, entry.Screen), entry);
        foreach (string sentence in GlassLegend.Of(_report.Layout!, [.. screens.Select(entry => entry.Screen)]))
            AddBlock(EscapeMarkdown(sentence));
    }

    /// <summary>A plain bus has no screens, so its first entries are listed instead.</summary>
    private void AddTraffic()
    {
        if (_report.Layout is null)
            AddTable("## The first traffic", [.. _report.Entries.Where(entry => !entry.IsMarker).Take(MaxEntries)]);
    }

    private void AddTable(string heading, TimelineEntry[] entries)
    {
        if (entries.Length == 0)
            return;

        List<string> table = ["| Time | What |", "|---|---|"];
        foreach (TimelineEntry entry in entries)
            table.Add($"| {_report.Time(entry.Start)} | {EscapeMarkdown(_report.Describe(entry))} |");
        AddBlock(heading);
        AddBlock(table);
    }

    private void AddFaults()
    {
        IEnumerable<FaultEntry> firstOfEachKind = _report.Entries.OfType<FaultEntry>().DistinctBy(fault => fault.Code);
        bool hasHeading = false;
        foreach ((int index, FaultEntry fault) in firstOfEachKind.Take(MaxFaults).Index())
        {
            string? svg = WaveDrawing.Around(_report, fault);
            if (svg is null)
                continue;

            if (!hasHeading)
                AddBlock("## The first faults");
            hasHeading = true;
            AddPicture($"fault-{index + 1}", svg, fault);
        }
    }

    private void AddFacts()
    {
        var items = new List<string>();
        foreach ((string name, string value) in CaptureFacts.Of(_report))
            items.Add($"- {EscapeMarkdown(name)}: {EscapeMarkdown(value)}");
        if (_report.DamageNote is { } damage)
            items.Add($"- {EscapeMarkdown(damage)}");
        AddBlock("## The capture");
        AddBlock(items);
    }

    private void AddCommand()
    {
        if (_report.Command is null)
        {
            AddBlock("Made by PanelScope.");
            return;
        }

        // The fence must be longer than any run of backticks inside it.
        int backticks = _report.Command.Count(character => character == '`');
        string fence = new('`', Math.Max(ShortestFence, backticks + 1));
        AddBlock("Made by PanelScope with:");
        AddBlock(fence, _report.Command, fence);
    }

    private void AddPicture(string suffix, string svg, TimelineEntry subject)
    {
        string name = $"{_stem}-{suffix}.svg";
        string caption = EscapeMarkdown($"At {_report.Time(subject.Start)}: {_report.Describe(subject)}");
        _pictures.Add((name, svg));
        AddBlock(caption);
        AddBlock($"![{caption}]({Uri.EscapeDataString(name)})");
    }

    /// <summary>Adds some lines, and the blank line that ends them.</summary>
    private void AddBlock(params IEnumerable<string> lines)
    {
        _lines.AddRange(lines);
        _lines.Add("");
    }
}
