using Libsigrok;

namespace PanelScope.Sigrok;

/// <summary>
/// A folder of sigrok decoders, in which we touch only our own files. Each action gives the lines to show the user.
/// </summary>
internal sealed class PluginFolder(string folder, IReadOnlyList<DecoderDescriptor> decoders, ProgramPlace program)
{
    private const string InstallAdvice = "Run: panelscope pulseview install";

    /// <summary>The folder that sigrok searches for a user's own decoders.</summary>
    /// <param name="isWindows">Whose conventions to follow.</param>
    /// <param name="variable">Reads an environment variable.</param>
    public static string Usual(bool isWindows, Func<string, string?> variable)
    {
        return NonEmpty("SIGROKDECODE_DIR") ?? Path.Combine(DataFolder(), "libsigrokdecode", "decoders");

        string DataFolder()
        {
            if (isWindows)
                return NonEmpty("ProgramData") ?? @"C:\ProgramData";
            string home = NonEmpty("HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
            return NonEmpty("XDG_DATA_HOME") ?? Path.Combine(home, ".local", "share");
        }

        string? NonEmpty(string name)
        {
            string? value = variable(name);
            return string.IsNullOrEmpty(value) ? null : value;
        }
    }

    public IEnumerable<string> Install()
    {
        PluginPackage? foreign = decoders.Select(PackageOf).FirstOrDefault(package => package.IsForeign);
        if (foreign is not null)
        {
            throw new PanelScopeException(
                $"{foreign.Folder}: this decoder is not ours, and is left alone. "
                    + $"Move it away, or choose another folder with {Term.PluginFolder}."
            );
        }

        foreach (DecoderDescriptor decoder in decoders)
            ChangeFiles(() => PackageOf(decoder).Write(PluginSource.Files(decoder, program)));

        string ids = string.Join(", ", decoders.Select(decoder => decoder.FormId));
        return
        [
            $"Installed {ids} in {folder}.",
            "Restart PulseView. \"panelscope pulseview setup CAPTURE\" sets a capture up for it.",
        ];
    }

    public IEnumerable<string> Remove()
    {
        PluginPackage[] packages = FindOurPackages();
        if (packages.Length == 0)
            return [$"No plugin of ours is in {folder}."];

        foreach (PluginPackage package in packages)
            ChangeFiles(package.DeleteOurFiles);

        string names = string.Join(", ", packages.Select(package => package.Name));
        return [$"Removed {names} from {folder}."];
    }

    public IEnumerable<string> Status()
    {
        List<string> lines = [$"Folder: {folder}"];
        foreach (DecoderDescriptor decoder in decoders)
            lines.Add($"  {decoder.FormId, -12} {StatusOf(decoder)}");

        lines.Add("");
        lines.Add("Plugins need only PulseView or sigrok-cli, not the libraries below. DSView does not load them.");
        lines.Add($"sigrok's decoders in panelscope: {LibraryStatus("libsigrokdecode", () => DecoderLibrary.Version)}");
        lines.Add($"capture, and libsigrok's formats: {LibraryStatus("libsigrok", LibsigrokVersion)}");
        return lines;
    }

    private static string LibraryStatus(string library, Func<string> readVersion)
    {
        try
        {
            return $"available, with {library} {readVersion()}.";
        }
        catch (SigrokException error)
        {
            return $"not available. {error.Message}";
        }
    }

    private static string LibsigrokVersion()
    {
        using var context = new SigrokContext();
        return context.Version;
    }

    private PluginPackage PackageOf(DecoderDescriptor decoder) => new(Path.Combine(folder, decoder.FormId));

    // They are found by their mark and not by name, since an earlier release may have had other decoders.
    private PluginPackage[] FindOurPackages()
    {
        if (!Directory.Exists(folder))
            return [];
        IEnumerable<string> paths = Directory.EnumerateDirectories(folder).Order(StringComparer.Ordinal);
        return [.. paths.Select(path => new PluginPackage(path)).Where(package => package.HasAnyOfOurFiles)];
    }

    private string StatusOf(DecoderDescriptor decoder)
    {
        PluginPackage package = PackageOf(decoder);
        if (package.IsForeign)
            return "not installed: another decoder has its folder. Move that away.";
        if (!package.HasAllOurFiles)
            return $"not installed. {InstallAdvice}";
        if (!package.Matches(PluginSource.Files(decoder, program)))
            return $"out of date: it was changed, or made by another release or copy of this program. {InstallAdvice}";
        return LoadingStatusOf(decoder);
    }

    private string LoadingStatusOf(DecoderDescriptor decoder)
    {
        try
        {
            if (DecoderLibrary.Find(decoder.FormId) is null)
                return $"installed, but sigrok does not look in this folder. Set SIGROKDECODE_DIR={folder}";
            return $"ready: libsigrokdecode {DecoderLibrary.Version} loads it.";
        }
        catch (SigrokUnavailableException)
        {
            return "installed. Loading cannot be tried from here: look for it in PulseView's list of decoders.";
        }
        catch (SigrokException error)
        {
            return $"installed, but sigrok cannot load it: {error.Message}";
        }
    }

    private void ChangeFiles(Action change)
    {
        try
        {
            change();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error.Message.TrimEnd('.');
            throw new PanelScopeException(
                $"{folder}: cannot be changed ({cause}). Choose another folder with {Term.PluginFolder}.",
                error
            );
        }
    }
}
