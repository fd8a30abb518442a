using System.CommandLine;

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
    private readonly JobOptions _job;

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
        _job = new JobOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        using Job job = _job.Start(parsed, parsed.GetRequiredValue(_path));
        switch (parsed.GetValue(_format))
        {
            case JsonLines:
                WriteForScripts(job, new JsonTimelineWriter(Terminal.Output, job.Rate));
                break;
            case Csv:
                WriteForScripts(job, new CsvTimelineWriter(Terminal.Output, job.Rate, job.Stacks.Count > 1));
                break;
            default:
                WriteForPeople(job, parsed.GetValue(_drawsAllScreens));
                break;
        }

        return job.Finish();
    }

    private static DecodeSink InOrderWithMarkers(Job job, DecodeSink writer) =>
        TimelineOrder.Before(MarkerSink.Before(writer, job.Capture, job.Window.From), job.Stacks);

    private void WriteForPeople(Job job, bool drawsAllScreens)
    {
        var writer = new TextTimelineWriter(Terminal.TextOutput, job.Rate, Terminal.Ink, job.Stacks)
        {
            Columns = Terminal.Columns,
            DrawsAllScreens = drawsAllScreens,
        };
        Verdict verdict = job.Diagnose(new SettledScreens(InOrderWithMarkers(job, writer), job.Rate));
        Terminal.Print($"\n{VerdictWriter.Text(verdict, Terminal.Ink)}");
    }

    private void WriteForScripts(Job job, DecodeSink writer)
    {
        job.Run(new AnnotationTimeline(InOrderWithMarkers(job, writer)));
        if (job.Stacks.Count == 0)
            Terminal.Say($"{job.Capture.Name}: {job.NothingFound}");
    }
}
