using Libsigrok;

namespace PanelScope.Sigrok;

/// <summary>A folder of sigrok decoders, in which we touch only our own files.</summary>
internal sealed class PluginFolder(string folder, IReadOnlyList<DecoderDescriptor> decoders, ProgramPlace program)
{
    /// <summary>The folder that sigrok searches for a user's own decoders.</summary>
    public static string Usual(bool isWindows, Func<string, string?> variable)
    {
        string? Set(string name) => variable(name) is { Length: > 0 } value ? value : null;
        string data = isWindows
            ? Set("ProgramData") ?? @"C:\ProgramData"
            : Set("XDG_DATA_HOME")
                ?? Path.Combine(
                    Set("HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile),
                    ".local",
                    "share"
                );
        return Set("SIGROKDECODE_DIR") ?? Path.Combine(data, "libsigrokdecode", "decoders");
    }

    public IEnumerable<string> Install()
    {
        if (decoders.FirstOrDefault(IsForeign) is { } taken)
            throw new PanelScopeException(
                $"{PathOf(taken)}: this decoder is not ours, and is left alone. Move it away, or choose another folder with --dir."
            );
        foreach (DecoderDescriptor decoder in decoders)
        {
            Guard(() => Directory.CreateDirectory(PathOf(decoder)));
            foreach ((string name, string text) in PluginSource.Files(decoder, program))
                WholeFile.WriteText(Path.Combine(PathOf(decoder), name), text);
            Guard(() => DeleteCache(PathOf(decoder)));
        }

        return
        [
            $"Installed {string.Join(", ", decoders.Select(decoder => decoder.Id))} in {folder}.",
            "Restart PulseView. \"panelscope pulseview setup CAPTURE\" sets a capture up for it.",
        ];
    }

    public IEnumerable<string> Remove()
    {
        // Found by their mark, since an earlier release may have had other decoders.
        string[] ours = Directory.Exists(folder)
            ?
            [
                .. Directory
                    .EnumerateDirectories(folder)
                    .Where(package => OwnFiles(package).Any())
                    .Order(StringComparer.Ordinal),
            ]
            : [];
        foreach (string package in ours)
        {
            Guard(() =>
            {
                OwnFiles(package).ToList().ForEach(File.Delete);
                DeleteCache(package);
                DeleteIfEmpty(package);
            });
        }

        return
        [
            ours.Length == 0
                ? $"No plugin of ours is in {folder}."
                : $"Removed {string.Join(", ", ours.Select(Path.GetFileName))} from {folder}.",
        ];
    }

    public IEnumerable<string> Status() =>
        [$"Folder: {folder}", .. decoders.Select(decoder => $"  {decoder.Id, -10} {Status(decoder)}")];

    private static bool IsOurs(string file) =>
        File.Exists(file)
        && File.ReadLines(file).FirstOrDefault()?.StartsWith(PluginSource.Mark, StringComparison.Ordinal) == true;

    private static IEnumerable<string> OwnFiles(string package) =>
        PluginSource.FileNames.Select(name => Path.Combine(package, name)).Where(IsOurs);

    private static void DeleteCache(string package)
    {
        string cache = Path.Combine(package, "__pycache__");
        foreach (string name in PluginSource.FileNames.Where(_ => Directory.Exists(cache)))
            Array.ForEach(Directory.GetFiles(cache, Path.ChangeExtension(name, "*.pyc")), File.Delete);
        DeleteIfEmpty(cache);
    }

    private static void DeleteIfEmpty(string path)
    {
        if (Directory.Exists(path) && !Directory.EnumerateFileSystemEntries(path).Any())
            Directory.Delete(path);
    }

    private string PathOf(DecoderDescriptor decoder) => Path.Combine(folder, decoder.Id);

    private bool IsForeign(DecoderDescriptor decoder) =>
        PluginSource
            .FileNames.Select(name => Path.Combine(PathOf(decoder), name))
            .Any(file => File.Exists(file) && !IsOurs(file));

    private string Status(DecoderDescriptor decoder)
    {
        const string Mend = "Run: panelscope pulseview install";
        if (IsForeign(decoder))
            return "not installed: another decoder has its folder. Move that away.";
        if (OwnFiles(PathOf(decoder)).Count() < PluginSource.FileNames.Count)
            return $"not installed. {Mend}";
        if (
            PluginSource
                .Files(decoder, program)
                .Any(file => File.ReadAllText(Path.Combine(PathOf(decoder), file.Name)) != file.Text)
        )
            return $"out of date: it was changed, or made by another release or copy of this program. {Mend}";
        try
        {
            return DecoderLibrary.Find(decoder.Id) is null
                ? $"installed, but sigrok does not look in this folder. Set SIGROKDECODE_DIR={folder}"
                : $"ready: libsigrokdecode {DecoderLibrary.Version} loads it.";
        }
        catch (SigrokException error)
        {
            return $"installed, but {(error is SigrokUnavailableException ? "loading could not be tried" : "sigrok cannot load it")}: {error.Message}";
        }
    }

    private void Guard(Action change)
    {
        try
        {
            change();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PanelScopeException(
                $"{folder}: cannot be changed ({error.Message.TrimEnd('.')}). Choose another folder with --dir.",
                error
            );
        }
    }
}
