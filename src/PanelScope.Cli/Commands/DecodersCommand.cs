using System.CommandLine;

namespace PanelScope.Cli;

internal sealed class DecodersCommand : Subcommand
{
    private const string ListFooter = "For one decoder's channels, options, rows and pinout: panelscope decoders ID";

    private readonly Argument<string> _id;

    public DecodersCommand(Terminal terminal)
        : base(
            terminal,
            "decoders",
            "The decoders, or one with its channels, options, rows and pinout",
            "decoders",
            "decoders hp34401a"
        )
    {
        _id = Positional("ID", "A decoder of ours, or an installed one of sigrok's", isOptional: true);
    }

    protected override int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_id) is { } id)
            Terminal.PrintLines(DecoderHelp.Describe(KnownDecoders.All.Require(id)));
        else
            Terminal.PrintLines([.. DecoderHelp.List(KnownDecoders.All.Decoders), "", ListFooter]);
        return ExitCode.Done;
    }
}
