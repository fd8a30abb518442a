using System.CommandLine;

namespace PanelScope.Cli;

internal sealed class TimelineCommand : Subcommand
{
    private readonly Argument<string> _path;
    private readonly Option<string> _format;
    private readonly JobOptions _job;

    public TimelineCommand(Terminal terminal)
        : base(
            terminal,
            "timeline",
            "What the panel showed, what was pressed and what went wrong (the default)",
            "capture.sr",
            "timeline capture.sr -P hp34401a:clk=D2:mosi=D0:miso=D1 --from 1.5s --to 3s",
            "timeline capture.vcd --format jsonl"
        ) =>
        (_path, _format, _job) = (
            Positional("CAPTURE", CaptureOptions.Help),
            Format("text", "jsonl", "csv"),
            new JobOptions(this)
        );

    public static DecodeSink TextWriter(
        Terminal terminal,
        IReadOnlyList<DecoderStack> stacks,
        long rate,
        bool isLive = false
    ) =>
        new SettledScreens(
            new TextTimelineWriter(
                terminal.Output,
                rate,
                terminal.Ink,
                3 + stacks.Select(stack => stack.Layout?.Cells ?? 0).DefaultIfEmpty().Max()
            )
            {
                IsLive = isLive,
            },
            rate
        );

    protected override int Run(ParseResult parsed)
    {
        using Job job = _job.Start(parsed, parsed.GetRequiredValue(_path));
        if (parsed.GetValue(_format) == "text")
        {
            Verdict verdict = job.Diagnose(TextWriter(Terminal, job.Stacks, job.Rate));
            Terminal.Print($"\n{VerdictWriter.Text(verdict, Terminal.Ink)}");
            return job.Finish();
        }

        job.Run(
            new PlainTimeline(
                parsed.GetValue(_format) == "csv"
                    ? new CsvTimelineWriter(Terminal.Output, job.Rate)
                    : new JsonTimelineWriter(Terminal.Output, job.Rate)
            )
        );
        if (job.Stacks.Count == 0)
            Terminal.Say($"{job.Capture.Name}: {job.NothingFound}");
        return job.Finish();
    }
}
