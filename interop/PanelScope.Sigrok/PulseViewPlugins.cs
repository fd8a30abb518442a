namespace PanelScope.Sigrok;

/// <summary>
/// The panel decoders as plugins for PulseView and sigrok-cli. A plugin starts the program that installed it, with the
/// argument "bridge" and three more, which that must pass to <see cref="Serve"/>.
/// </summary>
public sealed class PulseViewPlugins
{
    private const long UnknownRate = 0;

    private readonly PluginFolder _folder;

    /// <summary>Nothing is changed yet.</summary>
    /// <param name="decoders">Those among them that decode a panel get a plugin.</param>
    /// <param name="folder">By default, the one that sigrok searches for a user's own decoders.</param>
    public PulseViewPlugins(DecoderCatalogue decoders, string? folder = null)
    {
        folder ??= PluginFolder.Usual(OperatingSystem.IsWindows(), Environment.GetEnvironmentVariable);
        _folder = new PluginFolder(Path.GetFullPath(folder), [.. decoders.PanelForms], ProgramPlace.OfThisProcess());
    }

    /// <summary>Decodes for a plugin, until it closes its end.</summary>
    /// <param name="decoders">The same that were installed.</param>
    /// <param name="arguments">The three after "bridge".</param>
    /// <param name="input">Standard input.</param>
    /// <param name="output">Standard output.</param>
    public static void Serve(DecoderCatalogue decoders, IReadOnlyList<string> arguments, Stream input, Stream output)
    {
        if (arguments is not [string stackText, string rateText, string digest])
            throw FromAnotherRelease();

        DecoderStack stack = decoders.Parse(stackText);
        if (digest != PluginSource.Digest(stack.Top))
            throw FromAnotherRelease();

        var host = new BridgeHost(stack, Units.ParseRate(rateText) ?? UnknownRate);
        host.Serve(input, output);
    }

    /// <summary>Installs the plugins, or brings them up to date.</summary>
    /// <returns>Lines to show the user.</returns>
    public IEnumerable<string> Install() => _folder.Install();

    /// <summary>Removes the plugins, and nothing else.</summary>
    /// <returns>Lines to show the user.</returns>
    public IEnumerable<string> Remove() => _folder.Remove();

    /// <summary>Says whether sigrok can load the plugins, and if not, why.</summary>
    /// <returns>Lines to show the user.</returns>
    public IEnumerable<string> Status() => _folder.Status();

    private static PanelScopeException FromAnotherRelease() =>
        new("the plugin is from another release of this program.");
}
