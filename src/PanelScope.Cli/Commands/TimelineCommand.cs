using System.CommandLine;
using PanelScope.Reports;

namespace PanelScope.Cli;

/// <summary>The default command: the timeline, and for people the verdict after it.</summary>
internal sealed class TimelineCommand : Subcommand
{
    private const string Text = "text";
    private const string JsonLines = "jsonl";
    private const string Csv = "csv";

    private readonly Argument<string> _path;
    private readonly Option<string> _format;
    private readonly Option<bool> _drawsAllScreens;
    private readonly AnalysisFlags _flags;

    public TimelineCommand(Terminal terminal)
        : base(
            terminal,
            "timeline",
            "What the panel showed, what was pressed and what went wrong (the default)",
            "capture.sr",
            "timeline capture.sr -P hp34401a:clk=D2:mosi=D0:miso=D1 --from 1.5s --to 3s",
            "timeline capture.vcd --format jsonl"
        )
    {
        _path = Positional("CAPTURE", CaptureOptions.Help);
        _format = Format(Text, JsonLines, Csv);
        _drawsAllScreens = Switch("--all-screens", "Draw every screen of an animation, not only its first and last");
        _flags = new AnalysisFlags(this);
    }

    protected override int Run(ParseResult parsed)
    {
        using Capture capture = _flags.Open(parsed, parsed.GetRequiredValue(_path));
        Analysis analysis = _flags.Analyse(parsed, capture);
        TimelineFormat format = parsed.GetValue(_format) switch
        {
            JsonLines => TimelineFormat.JsonLines,
            Csv => TimelineFormat.Csv,
            _ => TimelineFormat.Text,
        };
        Stream output = format == TimelineFormat.Text ? Terminal.TextOutput : Terminal.Output;
        TextStyle style = Terminal.Style with { DrawsAllScreens = parsed.GetValue(_drawsAllScreens) };
        analysis.WriteTimeline(output, format, style);
        return ExitCode.Done;
    }
}
