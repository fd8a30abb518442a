using System.CommandLine;
using PanelScope.Reports;

namespace PanelScope.Cli;

internal sealed class PanelCheckCommand : Subcommand
{
    private readonly Argument<string> _name;
    private readonly Option<string> _output;

    public PanelCheckCommand(Terminal terminal)
        : base(
            terminal,
            "check",
            "Check a panel file, and draw it with everything lit",
            "panel check radio.json",
            "panel check toyota-86120 -o glass.png"
        )
    {
        _name = Positional("FILE", "A panel file, or the name of a built-in panel");
        _output = Option<string>("--output -o", "FILE", "Also draw it as a report would: .png or .svg");
    }

    protected override int Run(ParseResult parsed)
    {
        PanelPreview panel = PanelPreview.Load(parsed.GetRequiredValue(_name), KnownDecoders.All);
        if (parsed.GetValue(_output) is { } output)
        {
            panel.Draw(output);
            Terminal.Say($"wrote {output}");
        }

        Terminal.Print(panel.ToText());
        return ExitCode.Done;
    }
}
