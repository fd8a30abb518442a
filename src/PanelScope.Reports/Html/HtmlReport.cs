using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>
/// One page that loads nothing. The verdict, screens and timeline are plain markup; the script adds play, search and
/// the waveform.
/// </summary>
internal static class HtmlReport
{
    // Two rows of three in a wide window.
    private const int MaxStills = 6;

    private const string ContentPolicy =
        "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

    private const string PlayerButtons =
        """<button id="previous" aria-label="Previous screen">Back</button>"""
        + """<button id="play">Play</button>"""
        + """<button id="next" aria-label="Next screen">Step</button>""";

    private const string TimeSlider =
        """<input id="time" type="range" min="0" max="10000" value="0" aria-label="Time">""";

    private const string SearchBox =
        """<input id="search" type="search" placeholder="Search" aria-label="Search the timeline">""";

    private const string ZoomButtons =
        """<button id="zoom-in">Zoom in</button>"""
        + """<button id="zoom-out">Zoom out</button>"""
        + """<button id="zoom-all">Whole capture</button>""";

    private const string WaveformLabel = "Waveform. Plus and minus zoom, and the arrow keys pan.";

    private const string WaveformSection = $"""
        <section id="waveform" class="scripted"><h2>Waveform</h2>
        <div class="controls">{ZoomButtons}
        <button id="next-fault">Next fault</button><output id="view"></output></div>
        <canvas id="wave" tabindex="0" role="img" aria-label="{WaveformLabel}"></canvas>
        <p class="hint">Drag or use the arrow keys to pan. Ctrl with the wheel, + and − zoom.</p></section>
        """;

    public static string Write(Report report, Verdict verdict)
    {
        PanelDrawing? drawing = report.Layout is { } layout ? PanelDrawing.For(layout, report.Screens) : null;
        string data = PageData.Pack(report, drawing);
        string panelSection = drawing is null ? "" : PanelSection(report, drawing);

        // Only now that every screen is drawn are all their shapes known.
        string? definitions = drawing?.Definitions();
        string page = $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{ContentPolicy}">
            <link rel="icon" href="data:,">
            <title>{Escape(report.Title)}</title>
            <style>{PageAssets.Style()}</style>
            </head>
            <body>
            <main>
            <h1>{Escape(report.Title)}</h1>
            {VerdictSection(report, verdict)}
            {panelSection}
            {NotesSection(report)}
            {ReadingsSection(report)}
            {TimelineSection(report)}
            {WaveformSection}
            {FactsSection(report)}
            </main>
            <svg class="definitions" aria-hidden="true">{definitions}</svg>
            <script id="data" type="text/plain">{data}</script>
            <script type="module">
            {PageAssets.Script()}</script>
            </body>
            </html>

            """;
        return page.ReplaceLineEndings("\n");
    }

    private static string VerdictSection(Report report, Verdict verdict)
    {
        string findings = Each(verdict.Findings, finding => FindingCard(finding, verdict));
        string leftOut = Each(report.LeftOut(), note => $"<p class=\"left-out\">{Escape(note)}</p>\n");
        return $"""
            <section id="verdict" aria-label="Verdict">
            {findings}{leftOut}</section>
            """;
    }

    private static string FindingCard(Finding finding, Verdict verdict)
    {
        string severity = finding.SeverityName;
        string title = Escape(verdict.TitleOf(finding));
        string showButton = finding.First is { } sample
            ? $" <button class=\"scripted link\" data-sample=\"{sample}\">Show</button>"
            : "";
        return $"""
            <article class="finding {severity}"><h2><span class="badge">{severity}</span> {title}</h2>
            <p>{Escape(finding.Evidence)}{showButton}</p><p><b>Next:</b> {Escape(finding.Advice)}</p></article>

            """;
    }

    private static string PanelSection(Report report, PanelDrawing drawing)
    {
        List<ScreenEntry> screens = report.KeyScreens(MaxStills);
        bool isDark = screens.Count == 0;
        string display = drawing.Inline(isDark ? new Screen() : screens[0].Screen);
        string content = report.Layout?.Shape == CellShape.Pixels ? "picture" : "text";
        string hint = isDark ? Hint($"Nothing: no {content} reached the display.") : "";
        string legend = Each(GlassLegend.Of(report.Layout!, [.. report.Screens]), Hint);
        string hidden = isDark ? " hidden" : "";
        string stills = Each(screens, entry => Still(report, drawing, entry));
        return $"""
            <section id="panel"><h2>What the display would have shown</h2>
            <div id="display"{DisplayAttributes(drawing)}>{display}</div>
            {hint}{legend}
            <div class="controls scripted"{hidden}>{PlayerButtons}
            {TimeSlider}<output id="clock"></output></div>
            <div class="grid">{stills}</div></section>
            """;
    }

    /// <summary>Stretched over the page, a tall glass would push the controls out of the window.</summary>
    private static string DisplayAttributes(PanelDrawing drawing) =>
        drawing is GlassDrawing ? Invariant($" class=\"glass\" style=\"max-width:{drawing.NaturalWidth}px\"") : "";

    private static string Hint(string text) => $"<p class=\"hint\">{Escape(text)}</p>";

    /// <summary>A screen's text, or else its rows or its picture in one line.</summary>
    private static string Caption(Screen screen) =>
        screen is { Columns: null, Pixels: null } ? screen.Text : screen.Content();

    private static string Still(Report report, PanelDrawing drawing, ScreenEntry entry) =>
        $"<figure class=\"still\" data-entry=\"{report.Entries.IndexOf(entry)}\">{drawing.Inline(entry.Screen)}"
        + $"<figcaption>{report.Time(entry.Start)} <code>{Escape(Caption(entry.Screen))}</code>"
        + "</figcaption></figure>\n";

    private static string NotesSection(Report report)
    {
        if (report.Notes is null)
            return "";

        try
        {
            return $"""
                <section id="notes"><h2>Notes</h2>
                {NotesHtml.Render(report.Notes)}</section>
                """;
        }
        catch (PanelScopeException refusal) when (report.NotesFile is { } file)
        {
            throw new PanelScopeException($"{file}: {refusal.Message}", refusal);
        }
    }

    private static string ReadingsSection(Report report)
    {
        string plots = string.Concat(ReadingPlot.Figures(report));
        if (plots.Length == 0)
            return "";

        return $"""
            <section id="readings"><h2>Readings</h2><div class="grid">
            {plots}</div></section>
            """;
    }

    private static string TimelineSection(Report report)
    {
        string filters = Each(report.Entries.CountBy(entry => entry.Kind), kind => KindFilter(kind.Key, kind.Value));
        string rows = string.Concat(report.Entries.Select((entry, index) => TimelineRow(report, entry, index)));
        return $"""
            <section id="timeline"><h2>Timeline</h2>
            <div class="controls scripted">{SearchBox}
            {filters}
            <output id="matches"></output></div>
            <div id="entries" tabindex="0" role="listbox" aria-label="Timeline">
            {rows}</div></section>
            """;
    }

    private static string KindFilter(string kind, int count) =>
        $"<label><input type=\"checkbox\" value=\"{kind}\" checked> {kind} <small>{count}</small></label>";

    private static string TimelineRow(Report report, TimelineEntry entry, int index) =>
        $"<div id=\"e{index}\" role=\"option\" class=\"{entry.Kind}\"><span>{report.Time(entry.Start)}</span>"
        + $"<span>{entry.Kind}</span><span>{Escape(report.Describe(entry))}</span></div>\n";

    private static string FactsSection(Report report)
    {
        string facts = Each(CaptureFacts.Of(report), fact =>
            $"<dt>{Escape(fact.Name)}</dt><dd>{Escape(fact.Value)}</dd>"
        );
        return $"""
            <section id="facts"><h2>The capture</h2>
            <dl>{facts}
            <dt>Made with</dt><dd><code>{Escape(report.Command ?? "PanelScope")}</code></dd></dl></section>
            """;
    }

    private static string Each<T>(IEnumerable<T> items, Func<T, string> toHtml) => string.Concat(items.Select(toHtml));
}
