using System.CommandLine;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>What a PulseView plugin starts. It is for no one else, so help leaves it out.</summary>
internal sealed class BridgeCommand : Subcommand
{
    private readonly Argument<string>[] _arguments;

    public BridgeCommand(Terminal terminal)
        : base(terminal, "bridge", "Decode for a PulseView plugin, over standard input and output")
    {
        Hidden = true;
        _arguments =
        [
            Positional("STACK", "The decoder"),
            Positional("RATE", "Samples a second"),
            Positional("DIGEST", "What the plugin was generated from"),
        ];
    }

    protected override int Run(ParseResult parsed)
    {
        string[] arguments = Array.ConvertAll(_arguments, parsed.GetRequiredValue);
        PulseViewPlugins.Serve(Decoders.Catalogue.BuiltIn, arguments, Terminal.OpenInput(), Terminal.Output);
        return ExitCode.Done;
    }
}
