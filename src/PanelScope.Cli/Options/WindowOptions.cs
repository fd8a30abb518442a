using System.CommandLine;

namespace PanelScope.Cli;

/// <summary>The options that pick a stretch of a capture.</summary>
internal sealed class WindowOptions(Subcommand command)
{
    private readonly Option<string> _from = command.Option<string>(
        "--from",
        "TIME",
        "Start here, such as 1.5s or 200ms"
    );
    private readonly Option<string> _to = command.Option<string>("--to", "TIME", "Stop here");

    public DecodeOptions Read(ParseResult parsed, Capture capture)
    {
        long from = parsed.Sample(_from, capture) ?? 0;
        long to = parsed.Sample(_to, capture) ?? long.MaxValue;
        if (from >= to)
            throw new PanelScopeException("--to must be later than --from.");
        if (from > 0 && from >= capture.Samples)
            throw _from.TooLateFor(capture);
        if (to <= capture.FirstSample)
        {
            string start = Units.Time((double)capture.FirstSample / capture.RequireSampleRate());
            throw new CaptureException(capture.Name, $"it was trimmed, and begins at {start}. Give a later --to.");
        }

        return new DecodeOptions
        {
            From = from,
            To = to,
            Progress = command.Terminal.Progress,
        };
    }

    /// <summary>These options as they were given, for a command line that reproduces a result.</summary>
    public IEnumerable<string> AsGiven(ParseResult parsed) => parsed.AsGiven(_from, _to);
}
