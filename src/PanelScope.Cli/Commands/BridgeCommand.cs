using System.CommandLine;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>What a PulseView plugin starts. It is for no one else, so help leaves it out.</summary>
internal sealed class BridgeCommand : Subcommand
{
    private readonly Argument<string> _stack,
        _rate,
        _digest;

    public BridgeCommand(Terminal terminal)
        : base(terminal, "bridge", "Decode for a PulseView plugin, over standard input and output") =>
        (Hidden, _stack, _rate, _digest) = (
            true,
            Positional("STACK", "The decoder"),
            Positional("RATE", "Samples a second"),
            Positional("DIGEST", "What the plugin was generated from")
        );

    protected override int Run(ParseResult parsed)
    {
        DecoderStack stack = Decoders.Catalogue.BuiltIn.Parse(parsed.GetRequiredValue(_stack));
        if (parsed.GetRequiredValue(_digest) != PluginSource.Digest(stack.Top))
            throw new PanelScopeException("the plugin is from another release of this program.");
        new BridgeHost(stack, Units.ParseRate(parsed.GetRequiredValue(_rate)) ?? 0).Serve(
            Terminal.OpenInput(),
            Terminal.Output
        );
        return ExitCode.Done;
    }
}
