using System.CommandLine;
using System.Text;
using PanelScope.Formats;
using PanelScope.Reports;

namespace PanelScope.Cli;

internal sealed class ReportCommand : Subcommand
{
    private const string Extensions = ".html, .md, .png, .gif, .svg or .json";

    private readonly Argument<string> _path;
    private readonly Option<string> _output;
    private readonly Option<string> _title;
    private readonly Option<string> _notes;
    private readonly Option<string> _at;
    private readonly JobOptions _job;

    public ReportCommand(Terminal terminal)
        : base(
            terminal,
            "report",
            "A write-up with the display drawn; or a screen as PNG or SVG, a replay as GIF, a frame for WaveDrom",
            "report capture.sr -o repair.html --title \"Dark 34970A\" --notes notes.md",
            "report capture.sr -o post.md --from 1s --to 2s",
            "report capture.sr -o screen.png --at 1.25s",
            "report capture.sr -o replay.gif --from 1s --to 20s",
            "report capture.sr -o frame.json --at 1.25s"
        )
    {
        _path = Positional("CAPTURE", CaptureOptions.Help);
        _output = RequiredOption("--output -o", "FILE", $"What to write: {Extensions}");
        _title = Option<string>("--title", "TEXT", "The heading");
        _notes = Option<string>("--notes", "FILE", "Your own Markdown, to include");
        _at = Option<string>(
            "--at",
            "TIME",
            "For .png and .svg the screen at this time (by default the last); for .json the frame at or after it"
        );
        _job = new JobOptions(this);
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

    protected override int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_path);
        string output = parsed.GetRequiredValue(_output);
        ReportKind kind = ReadKind(parsed, output);
        WholeFile.RequireNotInput(output, path);
        if (parsed.GetValue(_notes) is { } notesPath)
            WholeFile.RequireNotInput(output, notesPath);

        using Job job = _job.Start(parsed, path);
        long? at = parsed.Sample(_at, job.Capture);
        if (at > job.Capture.Samples)
            throw _at.TooLateFor(job.Capture);

        if (kind == ReportKind.Markdown)
            WholeFile.WriteAll(Markdown(parsed, job, output));
        else
            WholeFile.Write(output, Bytes(Content(kind, parsed, job, at)));
        Terminal.Say($"wrote {output}");
        return job.Finish();
    }

    private static Action<Stream> Bytes(byte[] content) => stream => stream.Write(content);

    private byte[] Content(ReportKind kind, ParseResult parsed, Job job, long? at) =>
        kind switch
        {
            ReportKind.PngScreen => ReportDrawings.ScreenAsPng(job, at),
            ReportKind.Replay => ReportDrawings.ReplayAsGif(job, Terminal),
            ReportKind.SvgScreen => Utf8(ReportDrawings.ScreenAsSvg(job, at)),
            ReportKind.Frame => Utf8(ReportDrawings.FrameAsWaveDrom(job, at ?? 0)),

            _ => Utf8(Html(parsed, job)),
        };

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private ReportKind ReadKind(ParseResult parsed, string output)
    {
        ReportKind kind = Path.GetExtension(output).ToLowerInvariant() switch
        {
            ".html" or ".htm" => ReportKind.Html,
            ".md" => ReportKind.Markdown,
            ".png" => ReportKind.PngScreen,
            ".gif" => ReportKind.Replay,
            ".svg" => ReportKind.SvgScreen,
            ".json" => ReportKind.Frame,
            _ => throw new PanelScopeException($"{output}: its name gives no kind of report. End it in {Extensions}."),
        };

        bool showsOneMoment = kind is ReportKind.PngScreen or ReportKind.SvgScreen or ReportKind.Frame;
        if (parsed.GetValue(_at) is not null && !showsOneMoment)
        {
            throw new PanelScopeException(
                $"{output}: --at picks one screen (.png, .svg) or frame (.json). For a stretch, use --from and --to."
            );
        }

        return kind;
    }

    private string Html(ParseResult parsed, Job job)
    {
        // The page quotes a fixed name, so that its bytes do not depend on what the file is called.
        (Report report, Verdict verdict) = Compile(parsed, job, outputName: "report.html");
        return HtmlReport.Write(report, verdict);
    }

    /// <summary>The pictures beside the output, and last the text that links to them.</summary>
    private (string Path, Action<Stream> Write)[] Markdown(ParseResult parsed, Job job, string output)
    {
        (Report report, Verdict verdict) = Compile(parsed, job, Path.GetFileName(output));
        string picturePrefix = Path.GetFileNameWithoutExtension(output);
        (string text, List<(string Name, string Svg)> pictures) = MarkdownReport.Write(report, verdict, picturePrefix);

        string folder = Path.GetDirectoryName(output) ?? "";
        return
        [
            .. pictures.Select(picture => (Path.Combine(folder, picture.Name), WholeFile.Text(picture.Svg))),
            (output, WholeFile.Text(text)),
        ];
    }

    /// <summary>Decodes the capture, and gathers all that a write-up shows.</summary>
    private (Report Report, Verdict Verdict) Compile(ParseResult parsed, Job job, string outputName)
    {
        string? notesPath = parsed.GetValue(_notes);
        var report = new Report(job.Capture, job.Stacks, job.Window.From)
        {
            Title = parsed.GetValue(_title)!,
            Notes = notesPath is null ? null : TextFile.ReadSmall(notesPath),
        };
        Verdict verdict = job.Diagnose(report.Sink);
        report.Command = ReproducingCommand(parsed, job, outputName);
        report.Damage = job.Damage?.Message;
        return (report, verdict);
    }

    /// <summary>The command that makes this report again. It names no folders, because reports get published.</summary>
    private string ReproducingCommand(ParseResult parsed, Job job, string outputName)
    {
        string capturePath = Path.TrimEndingDirectorySeparator(parsed.GetRequiredValue(_path));
        List<string> words = ["panelscope", "report", Path.GetFileName(capturePath)];
        foreach (DecoderStack stack in job.Stacks)
            words.AddRange("-P", stack.WithPanelPath(path => Path.GetFileName(path)).ToString());
        words.AddRange(_job.Capture.AsGiven(parsed));
        if (job.Deglitch is { } time)
            words.AddRange("--deglitch", time);
        words.AddRange(_job.Window.AsGiven(parsed));
        if (parsed.GetValue(_title) is { } title)
            words.AddRange("--title", title);
        if (parsed.GetValue(_notes) is { } notesPath)
            words.AddRange("--notes", Path.GetFileName(notesPath));
        words.AddRange("-o", outputName);
        return string.Join(' ', words.Select(SafeText.ShellArgument));
    }
}
