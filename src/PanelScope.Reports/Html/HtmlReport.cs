using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>One page that loads nothing. The verdict, screens and timeline are plain markup; the script adds play, search and the waveform.</summary>
internal static class HtmlReport
{
    private const int MostScreens = 6;

    // In the order they need one another.
    private static readonly string[] Scripts = ["waveform.js", "timeline.js", "player.js", "report.js"];

    public static string Write(Report report, Verdict verdict)
    {
        PanelDrawing? drawing = report.Layout is { } layout ? new PanelDrawing(layout) : null;
        string data = PageData.Pack(report, drawing),
            panel = drawing is null ? "" : Panel(report, drawing);
        string plots = string.Concat(ReadingPlot.Figures(report));
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{Escape(report.Title)}</title>
            <style>{Resource("report.css")}</style>
            </head>
            <body>
            <main>
            <h1>{Escape(report.Title)}</h1>
            <section id="verdict" aria-label="Verdict">
            {string.Concat(verdict.Findings.Select(Finding))}{string.Concat(
                report.LeftOut().Select(note => $"<p class=\"left-out\">{Escape(note)}</p>\n")
            )}</section>
            {panel}
            {(
                report.Notes is { } notes
                    ? $"<section id=\"notes\"><h2>Notes</h2>\n{NotesHtml.Render(notes)}</section>"
                    : ""
            )}
            {(
                plots.Length > 0
                    ? $"<section id=\"readings\"><h2>Readings</h2><div class=\"grid\">\n{plots}</div></section>"
                    : ""
            )}
            {Timeline(report)}
            <section id="waveform" class="scripted"><h2>Waveform</h2>
            <div class="controls"><button id="zoom-in">Zoom in</button><button id="zoom-out">Zoom out</button><button id="zoom-all">Whole capture</button>
            <button id="next-fault">Next fault</button><output id="view"></output></div>
            <canvas id="wave" tabindex="0" role="img" aria-label="Waveform. Plus and minus zoom, and the arrow keys pan."></canvas>
            <p class="hint">Drag or use the arrow keys to pan. Ctrl with the wheel, + and − zoom.</p></section>
            <section id="facts"><h2>The capture</h2>
            <dl>{string.Concat(
                report.Facts().Select(fact => $"<dt>{Escape(fact.Name)}</dt><dd>{Escape(fact.Value)}</dd>")
            )}
            <dt>Made with</dt><dd><code>{Escape(report.Command)}</code></dd></dl></section>
            </main>
            <svg class="definitions" aria-hidden="true">{drawing?.Definitions()}</svg>
            <script id="data" type="text/plain">{data}</script>
            <script type="module">
            {string.Concat(Scripts.Select(name => AsOneModule(Resource(name))))}</script>
            </body>
            </html>

            """.ReplaceLineEndings("\n");
    }

    private static string Finding(Finding finding) =>
        $"""
            <article class="finding {finding.SeverityName}"><h2><span class="badge">{finding.SeverityName}</span> {Escape(
                finding.Title
            )}</h2>
            <p>{Escape(finding.Evidence)}{(
                finding.First is { } first
                    ? $" <button class=\"scripted link\" data-sample=\"{first}\">Show</button>"
                    : ""
            )}</p><p><b>Next:</b> {Escape(finding.Advice)}</p></article>

            """;

    private static string Panel(Report report, PanelDrawing drawing)
    {
        List<ScreenEntry> screens = report.KeyScreens(MostScreens);
        return $"""
            <section id="panel"><h2>What the display would have shown</h2>
            <div id="display">{drawing.Inline(screens.FirstOrDefault()?.Screen ?? new Screen())}</div>
            {(screens.Count == 0 ? "<p class=\"hint\">Nothing: no text reached the display.</p>" : "")}
            <div class="controls scripted"{(screens.Count == 0 ? " hidden" : "")}><button id="previous" aria-label="Previous screen">Back</button><button id="play">Play</button><button id="next" aria-label="Next screen">Step</button>
            <input id="time" type="range" min="0" max="10000" value="0" aria-label="Time"><output id="clock"></output></div>
            <div class="grid">{string.Concat(screens.Select(entry =>
                $"<figure class=\"still\" data-entry=\"{report.Entries.IndexOf(entry)}\">{drawing.Inline(entry.Screen)}<figcaption>{report.Time(entry.Start)} <code>{Escape(entry.Screen.Text)}</code></figcaption></figure>\n"))}</div></section>
            """;
    }

    private static string Timeline(Report report) =>
        $"""
        <section id="timeline"><h2>Timeline</h2>
        <div class="controls scripted"><input id="search" type="search" placeholder="Search" aria-label="Search the timeline">
        {string.Concat(report.Entries.CountBy(entry => entry.Kind).Select(kind => $"<label><input type=\"checkbox\" value=\"{kind.Key}\" checked> {kind.Key} <small>{kind.Value}</small></label>"))}
        <output id="matches"></output></div>
        <div id="entries" tabindex="0" role="listbox" aria-label="Timeline">
        {string.Concat(report.Entries.Select((entry, index) =>
            $"<div id=\"e{index}\" role=\"option\" class=\"{entry.Kind}\"><span>{report.Time(entry.Start)}</span><span>{entry.Kind}</span><span>{Escape(entry.Summary)}</span></div>\n"))}</div></section>
        """;

    // The scripts are modules so that each can be linted alone. One inline script cannot import, so they are joined.
    private static string AsOneModule(string script) =>
        string.Join(
            '\n',
            script
                .Split('\n')
                .Where(line => !line.StartsWith("import ", StringComparison.Ordinal))
                .Select(line => line.StartsWith("export ", StringComparison.Ordinal) ? line["export ".Length..] : line)
        );

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
