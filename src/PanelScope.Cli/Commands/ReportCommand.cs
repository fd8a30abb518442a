using System.CommandLine;
using PanelScope.Reports;

namespace PanelScope.Cli;

internal sealed class ReportCommand : Subcommand
{
    private readonly Argument<string> _path;
    private readonly Option<string> _output;
    private readonly Option<string> _title;
    private readonly Option<string> _notes;
    private readonly Option<string> _at;
    private readonly AnalysisFlags _flags;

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
        _output = RequiredOption("--output -o", "FILE", "What to write: .html, .md, .png, .gif, .svg or .json");
        _title = Option<string>("--title", "TEXT", "The heading");
        _notes = Option<string>("--notes", "FILE", "Your own Markdown, to include");
        _at = Option<string>(
            "--at",
            "TIME",
            "For .png and .svg the screen at this time (by default the last); for .json the frame at or after it"
        );
        _flags = new AnalysisFlags(this);
    }

    protected override int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_path);
        string output = parsed.GetRequiredValue(_output);
        var options = new ReportOptions
        {
            Title = parsed.GetValue(_title),
            NotesFile = parsed.GetValue(_notes),
            At = parsed.Seconds(_at),
            Command = (analysis, verdict) => ReproducingCommand(parsed, analysis, verdict),
        };

        // The output comes first, so that a bad name is refused before a long input is read.
        var report = new ReportFile(output, options);
        WholeFile.RequireNotInput(output, path);

        using Capture capture = _flags.Open(parsed, path);
        Analysis analysis = _flags.Analyse(parsed, capture);
        report.Write(analysis);
        Terminal.Say($"wrote {output}");
        analysis.ThrowIfDamaged();
        return ExitCode.Done;
    }

    /// <summary>A page quotes a fixed name, so that its bytes do not depend on what the file is called.</summary>
    private static string QuotedName(string output)
    {
        bool isPost = Path.GetExtension(output).Equals(".md", StringComparison.OrdinalIgnoreCase);
        return isPost ? Path.GetFileName(output) : "report.html";
    }

    /// <summary>The command that makes this report again. It names no folders, because reports get published.</summary>
    private string ReproducingCommand(ParseResult parsed, Analysis analysis, Verdict verdict)
    {
        string capturePath = Path.TrimEndingDirectorySeparator(parsed.GetRequiredValue(_path));
        List<string> words = ["panelscope", "report", Path.GetFileName(capturePath)];
        foreach (DecoderStack stack in analysis.Stacks)
            words.AddRange("-P", stack.WithoutFolders().ToString());
        words.AddRange(_flags.Capture.AsGiven(parsed));
        if (verdict.Deglitch is { } seconds)
            words.AddRange("--deglitch", Units.CompactTime((double)seconds));
        words.AddRange(_flags.Window.AsGiven(parsed));
        if (parsed.GetValue(_title) is { } title)
            words.AddRange("--title", title);
        if (parsed.GetValue(_notes) is { } notesPath)
            words.AddRange("--notes", Path.GetFileName(notesPath));
        words.AddRange("-o", QuotedName(parsed.GetRequiredValue(_output)));
        return string.Join(' ', words.Select(SafeText.ShellArgument));
    }
}
