using System.CommandLine;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>The commands of <c>pulseview</c> that act on the folder of plugins.</summary>
internal sealed class PluginFolderCommand : Subcommand
{
    private readonly FolderAction _action;
    private readonly Option<string> _folder;

    private PluginFolderCommand(Terminal terminal, string name, string description, FolderAction action)
        : base(terminal, name, description, $"pulseview {name}", $"pulseview {name} --dir my-decoders")
    {
        _action = action;
        _folder = Option<string>(
            "--dir",
            "DIR",
            "The folder of decoders; by default the one that sigrok searches for your own"
        );
    }

    /// <returns>The lines to print.</returns>
    private delegate IEnumerable<string> FolderAction(PulseViewPlugins plugins);

    public static PluginFolderCommand Install(Terminal terminal) =>
        new(terminal, "install", "Install the plugins, or bring them up to date", plugins => plugins.Install());

    public static PluginFolderCommand Remove(Terminal terminal) =>
        new(terminal, "remove", "Remove the plugins", plugins => plugins.Remove());

    public static PluginFolderCommand Status(Terminal terminal) =>
        new(terminal, "status", "Say whether sigrok can load the plugins, and if not, why", plugins =>
            plugins.Status()
        );

    protected override int Run(ParseResult parsed)
    {
        var plugins = new PulseViewPlugins(KnownDecoders.All, parsed.GetValue(_folder));
        Terminal.PrintLines(_action(plugins));
        return ExitCode.Done;
    }
}
