using System.CommandLine;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>What a PulseView plugin starts. It is for no one else, so help leaves it out.</summary>
internal sealed class BridgeCommand : Subcommand
{
    private const long UnknownRate = 0;

    private readonly Argument<string> _stack;
    private readonly Argument<string> _rate;
    private readonly Argument<string> _digest;

    public BridgeCommand(Terminal terminal)
        : base(terminal, "bridge", "Decode for a PulseView plugin, over standard input and output")
    {
        Hidden = true;
        _stack = Positional("STACK", "The decoder");
        _rate = Positional("RATE", "Samples a second");
        _digest = Positional("DIGEST", "What the plugin was generated from");
    }

    protected override int Run(ParseResult parsed)
    {
        DecoderStack stack = Decoders.Catalogue.BuiltIn.Parse(parsed.GetRequiredValue(_stack));
        if (parsed.GetRequiredValue(_digest) != PluginSource.Digest(stack.Top))
            throw new PanelScopeException("the plugin is from another release of this program.");

        long rate = Units.ParseRate(parsed.GetRequiredValue(_rate)) ?? UnknownRate;
        var host = new BridgeHost(stack, rate);
        host.Serve(Terminal.OpenInput(), Terminal.Output);
        return ExitCode.Done;
    }
}
