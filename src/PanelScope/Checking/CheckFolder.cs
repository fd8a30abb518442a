namespace PanelScope;

/// <summary>
/// Sorts the files under a folder into captures and their sidecars: the snapshot and the settings beside each.
/// </summary>
internal sealed class CheckFolder
{
    private const string SnapshotExtension = ".snapshot";
    private const string SettingsExtension = ".check.json";

    private readonly string _root;
    private readonly HashSet<string> _files;

    public CheckFolder(string root)
    {
        if (!Directory.Exists(root))
            throw new PanelScopeException($"{root}: no such folder. Name the folder that holds the captures.");
        _root = root;
        _files = [.. Directory.EnumerateFiles(root, "*", new EnumerationOptions { RecurseSubdirectories = true })];
    }

    /// <summary>A file with one of these counts as a capture even before it has a sidecar.</summary>
    public static IReadOnlyList<string> CaptureExtensions { get; } =
    [".sr", ".vcd", ".csv", ".dsl", ".bin", ".sal", ".lac", ".ols"];

    public static string SnapshotOf(string capture) => capture + SnapshotExtension;

    public static string SettingsOf(string capture) => capture + SettingsExtension;

    /// <summary>Their paths. A Saleae export is a folder, and is one capture once it has a sidecar.</summary>
    public string[] Captures()
    {
        IEnumerable<string> folders = _files.Select(FolderOf).Distinct();
        return [.. _files.Where(IsCaptureFile), .. folders.Where(HasSidecar)];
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
