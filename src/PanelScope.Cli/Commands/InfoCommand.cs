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
        )
    {
        _path = Positional("CAPTURE", CaptureOptions.Help);
        _format = Format("text", "json");
        _job = new JobOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        using Job job = _job.Start(parsed, parsed.GetRequiredValue(_path));
        List<LineWatch> lines = WatchEveryChannel(job);
        Verdict verdict = job.Capture.SampleRate is null ? Diagnoser.OfUnknownRate() : job.Diagnose();

        // What can be detected is listed even if the user chose the stack.
        Detection detection = job.Detection
            ?? Detector.Detect(job.Capture, Job.Catalogue.Decoders, channels: job.Window.Channels);

        var info = new InfoWriter(job.Capture, lines, detection.Candidates, verdict);
        if (parsed.GetValue(_format) == "json")
            Terminal.PrintData(info.Json());
        else
            Terminal.Print(info.Text(Terminal.Ink));
        return job.Finish();
    }

    /// <summary>One pass can read only so many channels, so a very wide capture takes several.</summary>
    private static List<LineWatch> WatchEveryChannel(Job job)
    {
        var lines = new List<LineWatch>();
        foreach (CaptureChannel[] channels in job.Capture.Channels.Chunk(Capture.MaxChannelsInUse))
        {
            var watcher = new LineWatcher();
            DecodeOptions options = job.Window with { Channels = channels };
            job.Keep(() => DecodePass.Run(job.Capture, [], watcher, options));
            lines.AddRange(watcher.Lines);
        }

        return lines;
    }
}
