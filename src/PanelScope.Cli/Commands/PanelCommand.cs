using System.CommandLine;

namespace PanelScope.Cli;

/// <summary>Groups the commands for panel files. It does nothing by itself.</summary>
internal sealed class PanelCommand : Subcommand
{
    public PanelCommand(Terminal terminal)
        : base(
            terminal,
            "panel",
            "Begin and check a file that describes your own glass",
            "panel new capture.sr",
            "panel check capture.panel.json"
        )
    {
        Add(new PanelNewCommand(terminal));
        Add(new PanelCheckCommand(terminal));
        Add(new PanelSchemaCommand(terminal));
    }

    protected override int Run(ParseResult parsed) =>
        throw new PanelScopeException("panel needs to know what to do. Add new CAPTURE, check FILE, or schema.");
}
