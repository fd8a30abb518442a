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
        var window = new DecodeOptions
        {
            From = parsed.Sample(_from, capture) ?? 0,
            To = parsed.Sample(_to, capture) ?? long.MaxValue,
            Progress = command.Terminal.Progress,
        };
        if (window.From >= window.To)
            throw new PanelScopeException("--to must be later than --from.");
        return window.From > 0 && window.From >= capture.Samples ? throw _from.TooLateFor(capture) : window;
    }

    public IEnumerable<string> Spell(ParseResult parsed) => parsed.Spell(_from, _to);
}
