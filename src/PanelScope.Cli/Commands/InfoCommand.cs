using System.CommandLine;

namespace PanelScope.Cli;

internal sealed class InfoCommand : Subcommand
{
    private readonly Argument<string> _path;
    private readonly Option<string> _format;
    private readonly JobOptions _job;

    public InfoCommand(Terminal terminal)
        : base(
            terminal,
            "info",
            "Rate, length, what each channel does, what was detected, and the verdict",
            "info capture.sr",
            "info capture.csv --format json"
        ) =>
        (_path, _format, _job) = (
            Positional("CAPTURE", CaptureOptions.Help),
            Format("text", "json"),
            new JobOptions(this)
        );

    protected override int Run(ParseResult parsed)
    {
        using Job job = _job.Start(parsed, parsed.GetRequiredValue(_path));
        var lines = new List<LineWatch>();
        foreach (CaptureChannel[] group in job.Capture.Channels.Chunk(Capture.MaxChannelsInUse))
        {
            var watcher = new LineWatcher();
            job.Keep(() => DecodePass.Run(job.Capture, [], watcher, job.Window with { Channels = group }));
            lines.AddRange(watcher.Lines);
        }

        Verdict verdict = job.Capture.SampleRate is null ? Diagnoser.OfUnknownRate() : job.Diagnose();
        var info = new InfoWriter(
            job.Capture,
            lines,
            (job.Detection ?? Detector.Detect(job.Capture, Job.Catalogue.Decoders)).Candidates,
            verdict
        );
        Terminal.Print(parsed.GetValue(_format) == "json" ? info.Json() : info.Text(Terminal.Ink));
        return job.Finish();
    }
}
