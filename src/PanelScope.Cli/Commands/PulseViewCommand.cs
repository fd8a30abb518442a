using System.CommandLine;

namespace PanelScope.Cli;

/// <summary>Groups the commands for PulseView. It does nothing by itself.</summary>
internal sealed class PulseViewCommand : Subcommand
{
    public PulseViewCommand(Terminal terminal)
        : base(
            terminal,
            "pulseview",
            "Put the panel decoders into PulseView and sigrok-cli",
            "pulseview install",
            "pulseview setup capture.sr"
        )
    {
        Add(PluginFolderCommand.Install(terminal));
        Add(PluginFolderCommand.Remove(terminal));
        Add(PluginFolderCommand.Status(terminal));
        Add(new PulseViewSetupCommand(terminal));
    }

    protected override int Run(ParseResult parsed) =>
        throw new PanelScopeException(
            "pulseview needs to know what to do. Add install, remove, status, or setup CAPTURE."
        );
}
