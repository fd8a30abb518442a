using System.Text;
using PanelScope.Formats;

namespace PanelScope.Reports;

/// <summary>A report that is yet to be written. Making one refuses a wrong name before any capture is read.</summary>
public sealed class ReportFile
{
    private readonly string _path;
    private readonly ReportOptions _options;
    private readonly ReportKind _kind;

    /// <summary>Checks the name and the options.</summary>
    /// <param name="path">
    /// Its extension gives the kind: a page (.html), a post with its pictures beside it (.md), one screen (.png, .svg),
    /// a replay (.gif), or one frame for WaveDrom (.json).
    /// </param>
    /// <param name="options">What to put in it.</param>
    /// <exception cref="PanelScopeException">The name gives no kind, or the file cannot be written.</exception>
    public ReportFile(string path, ReportOptions? options = null)
    {
        _path = path;
        _options = options ?? new ReportOptions();
        _kind = KindOf(path);

        bool showsOneMoment = _kind is ReportKind.PngScreen or ReportKind.SvgScreen or ReportKind.Frame;
        if (_options.At is not null && !showsOneMoment)
        {
            throw new PanelScopeException(
                $"{path}: {Term.At} picks one screen (.png, .svg) or frame (.json). "
                    + $"For a stretch, use {Term.From} and {Term.To}."
            );
        }

        if (_options.NotesFile is { } notesFile)
            WholeFile.RequireNotInput(path, notesFile);
    }

    private enum ReportKind
    {
        Html,
        Markdown,
        SvgScreen,
        PngScreen,
        Replay,
        Frame,
    }

    /// <summary>
    /// Writes it, whole or not at all. A damaged capture gives a report of the part that can be read, and sets
    /// <see cref="Analysis.Damage"/>.
    /// </summary>
    public void Write(Analysis analysis)
    {
        Capture capture = analysis.Capture;
        WholeFile.RequireNotInput(_path, capture.Name);
        long? at = _options.At is { } seconds ? Stretch.SampleAt(capture, seconds) : null;
        if (at > capture.Samples)
            throw Stretch.TooLate(capture, Term.At);

        if (_kind == ReportKind.Markdown)
        {
            WholeFile.WriteAll(Markdown(analysis));
            return;
        }

        byte[] content = Content(analysis, at);
        WholeFile.Write(_path, stream => stream.Write(content));
    }

    private static ReportKind KindOf(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".html" or ".htm" => ReportKind.Html,
            ".md" => ReportKind.Markdown,
            ".png" => ReportKind.PngScreen,
            ".gif" => ReportKind.Replay,
            ".svg" => ReportKind.SvgScreen,
            ".json" => ReportKind.Frame,
            _ => throw new PanelScopeException(
                $"{path}: its name gives no kind of report. End it in .html, .md, .png, .gif, .svg or .json."
            ),
        };

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private byte[] Content(Analysis analysis, long? at) =>
        _kind switch
        {
            ReportKind.PngScreen => ReportDrawings.ScreenAsPng(analysis, at),
            ReportKind.Replay => ReportDrawings.ReplayAsGif(analysis),
            ReportKind.SvgScreen => Utf8(ReportDrawings.ScreenAsSvg(analysis, at)),
            ReportKind.Frame => Utf8(ReportDrawings.FrameAsWaveDrom(analysis, at ?? 0)),
            _ => Utf8(Html(analysis)),
        };

    private string Html(Analysis analysis)
    {
        (Report report, Verdict verdict) = Compile(analysis);
        return HtmlReport.Write(report, verdict);
    }

    /// <summary>The pictures beside the output, and last the text that links to them.</summary>
    private (string Path, Action<Stream> Write)[] Markdown(Analysis analysis)
    {
        (Report report, Verdict verdict) = Compile(analysis);
        string picturePrefix = Path.GetFileNameWithoutExtension(_path);
        (string text, List<(string Name, string Svg)> pictures) = MarkdownReport.Write(report, verdict, picturePrefix);
        string folder = Path.GetDirectoryName(_path) ?? "";
        return
        [
            .. pictures.Select(picture => (Path.Combine(folder, picture.Name), WholeFile.Text(picture.Svg))),
            (_path, WholeFile.Text(text)),
        ];
    }

    /// <summary>Decodes the capture, and gathers all that a write-up shows.</summary>
    private (Report Report, Verdict Verdict) Compile(Analysis analysis)
    {
        string? notesFile = _options.Notes is null ? _options.NotesFile : null;
        var report = new Report(analysis.Capture, analysis.Stacks, analysis.Window.From)
        {
            Title = _options.Title!,
            Notes = notesFile is null ? _options.Notes : TextFile.ReadSmall(notesFile),
            NotesFile = notesFile,
        };
        Verdict verdict = analysis.DiagnoseBeside(report.Sink);
        report.Command = _options.Command?.Invoke(analysis, verdict);
        report.Damage = analysis.Damage?.Message;
        return (report, verdict);
    }
}
