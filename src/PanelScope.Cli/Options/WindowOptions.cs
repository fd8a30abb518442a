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

    public decimal? From(ParseResult parsed) => parsed.Seconds(_from);

    public decimal? To(ParseResult parsed) => parsed.Seconds(_to);

    /// <summary>These options as they were given, for a command line that reproduces a result.</summary>
    public IEnumerable<string> AsGiven(ParseResult parsed) => parsed.AsGiven(_from, _to);
}
