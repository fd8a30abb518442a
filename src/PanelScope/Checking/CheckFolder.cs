namespace PanelScope;

/// <summary>
/// Sorts the files under a folder into captures and their sidecars: the snapshot and the settings beside each.
/// </summary>
internal sealed class CheckFolder
{
    private const string SnapshotExtension = ".snapshot";
    private const string SettingsExtension = ".check.json";

    // On a foreign disk, macOS keeps the attributes of NAME in ._NAME.
    private const string AttributeFilePrefix = "._";

    private readonly string _root;
    private readonly HashSet<string> _files;

    public CheckFolder(string root)
    {
        if (!Directory.Exists(root))
            throw new PanelScopeException($"{root}: no such folder. Name the folder that holds the captures.");
        _root = root;
        var walk = new FolderWalk(root);
        _files = [.. walk.Files.Where(file => !IsAttributeFile(file, walk.Files))];
        Unreadable = walk.Unreadable;
    }

    /// <summary>A file with one of these counts as a capture even before it has a sidecar.</summary>
    public static IReadOnlyList<string> CaptureExtensions { get; } =
    [".sr", ".vcd", ".csv", ".dsl", ".bin", ".sal", ".lac", ".ols"];

    /// <summary>The folders and links that could not be searched, and why.</summary>
    public IReadOnlyList<(string Path, string Problem)> Unreadable { get; }

    public static string SnapshotOf(string capture) => capture + SnapshotExtension;

    public static string SettingsOf(string capture) => capture + SettingsExtension;

    /// <summary>Their paths. A Saleae export is a folder, and is one capture once it has a sidecar.</summary>
    public string[] Captures()
    {
        IEnumerable<string> folders = _files.Select(FolderOf).Distinct();
        return [.. _files.Where(IsCaptureFile), .. folders.Where(HasSidecar)];
    }

    /// <summary>The files of a capture: itself, or the channels in its folder.</summary>
    public IEnumerable<string> FilesOf(string capture)
    {
        if (_files.Contains(capture))
            return [capture];
        return _files.Where(file => FolderOf(file) == capture && IsExportedChannel(file));
    }

    /// <summary>The sidecars whose captures are missing.</summary>
    public IEnumerable<(string Sidecar, string Capture)> Orphans()
    {
        foreach (string file in _files)
        {
            if (CaptureOf(file) is { } capture && !Path.Exists(capture))
                yield return (file, capture);
        }
    }

    /// <summary>A path under the folder, spelt the same on every system.</summary>
    public string NameOf(string path) => Path.GetRelativePath(_root, path).Replace('\\', '/');

    private static string FolderOf(string file) => Path.GetDirectoryName(file)!;

    private static bool IsExportedChannel(string file) => file.EndsWith(".bin", StringComparison.OrdinalIgnoreCase);

    private static bool IsAttributeFile(string file, HashSet<string> files)
    {
        string name = Path.GetFileName(file);
        if (!name.StartsWith(AttributeFilePrefix, StringComparison.Ordinal))
            return false;
        return files.Contains(file[..^name.Length] + name[AttributeFilePrefix.Length..]);
    }

    /// <summary>The capture that a file belongs to, or null if the file is no sidecar.</summary>
    private static string? CaptureOf(string file)
    {
        if (file.EndsWith(SnapshotExtension, StringComparison.Ordinal))
            return file[..^SnapshotExtension.Length];
        if (file.EndsWith(SettingsExtension, StringComparison.Ordinal))
            return file[..^SettingsExtension.Length];
        return null;
    }

    private bool HasSidecar(string path) => _files.Contains(SettingsOf(path)) || _files.Contains(SnapshotOf(path));

    private bool IsCaptureFile(string file)
    {
        if (HasSidecar(file))
            return true;
        bool hasCaptureExtension = CaptureExtensions.Contains(
            Path.GetExtension(file),
            StringComparer.OrdinalIgnoreCase
        );
        bool isPartOfExport = HasSidecar(FolderOf(file));
        return !isPartOfExport && (hasCaptureExtension || GzippedCaptures.IsOne(file));
    }
}
