using System.CommandLine;
using PanelScope.Formats;
using PanelScope.Reports;

namespace PanelScope.Cli;

internal sealed class ReportCommand : Subcommand
{
    private readonly Argument<string> _path;
    private readonly Option<string> _output,
        _title,
        _notes,
        _at;
    private readonly JobOptions _job;

    public ReportCommand(Terminal terminal)
        : base(
            terminal,
            "report",
            "A write-up with the display drawn; or one screen as SVG, or one frame as WaveDrom JSON",
            "report capture.sr -o repair.html --title \"Dark 34970A\" --notes notes.md",
            "report capture.sr -o post.md --from 1s --to 2s",
            "report capture.sr -o screen.svg --at 1.25s",
            "report capture.sr -o frame.json --at 1.25s"
        )
    {
        (_path, _output) = (
            Positional("CAPTURE", CaptureOptions.Help),
            Option<string>("--output -o", "FILE", "What to write: .html, .md, .svg or .json")
        );
        (_title, _notes) = (
            Option<string>("--title", "TEXT", "The heading"),
            Option<string>("--notes", "FILE", "Your own Markdown, to include")
        );
        _at = Option<string>(
            "--at",
            "TIME",
            "For .svg the screen at this time (by default the last); for .json the frame at or after it"
        );
        (_job, _output.Required) = (new JobOptions(this), true);
    }

    protected override int Run(ParseResult parsed)
    {
        (string path, string output) = (parsed.GetRequiredValue(_path), parsed.GetRequiredValue(_output));
        string kind = Path.GetExtension(output).ToLowerInvariant();
        if (kind is not (".html" or ".htm" or ".md" or ".svg" or ".json"))
            throw new PanelScopeException(
                $"{output}: its name gives no kind of report. End it in .html, .md, .svg or .json."
            );
        if (parsed.GetValue(_at) is not null && kind is not (".svg" or ".json"))
            throw new PanelScopeException(
                $"{output}: --at picks one screen (.svg) or frame (.json). For a stretch, use --from and --to."
            );
        WholeFile.RequireNotInput(output, path);
        WholeFile.RequireNotInput(output, parsed.GetValue(_notes) ?? path);
        using Job job = _job.Start(parsed, path);
        long? at = parsed.Sample(_at, job.Capture);
        if (at > job.Capture.Samples)
            throw _at.TooLateFor(job.Capture);
        WholeFile.WriteText(
            output,
            kind switch
            {
                ".svg" => Screen(job, at),
                ".json" => Frame(job, at),
                _ => WriteUp(parsed, job, output, isMarkdown: kind == ".md"),
            }
        );
        Terminal.Say($"wrote {output}");
        return job.Finish();
    }

    private static string Screen(Job job, long? at)
    {
        job.RequireStacks();
        PanelLayout layout = job.Panel?.Layout
            ?? throw new CaptureException(
                job.Capture.Name,
                "it holds no panel's bus, so there is no screen to draw. Write a .html report."
            );
        var moment = new Moment(long.MaxValue);
        job.Run(moment, job.Window with { To = at + 1 ?? job.Window.To });
        return PanelDrawing.File(
            layout,
            moment.LastScreen
                ?? throw new CaptureException(
                    job.Capture.Name,
                    "nothing was sent to the display by then. \"panelscope timeline\" lists the screens' times."
                )
        );
    }

    private static string Frame(Job job, long? at)
    {
        var moment = new Moment(at ?? 0);
        job.RequireStacks();
        job.Run(new PlainTimeline(moment));
        (long start, long end, string title) = moment.Frame
            ?? throw new CaptureException(
                job.Capture.Name,
                "no frame comes at or after that time. \"panelscope decode -A frames\" lists them."
            );
        long margin = Math.Max(1, (end - start) / 40);
        var wave = new WaveRecorder();
        job.Run(wave, new DecodeOptions { From = Math.Max(0, start - margin), To = end + margin });
        return WaveDrom.Json(title, wave.Channels, wave.Slice(start - margin, end + margin)!);
    }

    private string WriteUp(ParseResult parsed, Job job, string output, bool isMarkdown)
    {
        string? notes = parsed.GetValue(_notes);
        string[] command =
        [
            "panelscope",
            "report",
            Path.GetFileName(Path.TrimEndingDirectorySeparator(parsed.GetRequiredValue(_path))),
            .. job.Stacks.SelectMany(stack => (string[])["-P", stack.ToString()]),
            .. _job.Capture.Spell(parsed),
            .. _job.Window.Spell(parsed),
            .. parsed.GetValue(_title) is { } title ? ["--title", title] : (string[])[],
            .. notes is null ? (string[])[] : ["--notes", Path.GetFileName(notes)],
            "-o",
            isMarkdown ? Path.GetFileName(output) : "report.html",
        ];
        var report = new Report(job.Capture, job.Stacks, job.Window.From)
        {
            Title = parsed.GetValue(_title)!,
            Notes = notes is null ? null : TextFile.ReadSmall(notes),
            Command = string.Join(' ', command.Select(SafeText.ShellArgument)),
        };
        Verdict verdict = job.Diagnose(report.Sink);
        report.Damage = job.Damage?.Message;
        if (!isMarkdown)
            return HtmlReport.Write(report, verdict);

        (string text, List<(string Name, string Svg)> pictures) = MarkdownReport.Write(
            report,
            verdict,
            Path.GetFileNameWithoutExtension(output)
        );
        pictures.ForEach(picture =>
            WholeFile.WriteText(Path.Combine(Path.GetDirectoryName(output) ?? "", picture.Name), picture.Svg)
        );
        return text;
    }
}
