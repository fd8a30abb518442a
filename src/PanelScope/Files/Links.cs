namespace PanelScope;

/// <summary>Follows symbolic links.</summary>
internal static class Links
{
    public const string LoopProblem = "its links lead in a circle. Mend the link, or name the file itself.";

    // Linux gives up after this many.
    private const int MostLinks = 40;

    // The usual file systems of Windows and macOS ignore letter case.
    private static readonly StringComparison PathComparison = OperatingSystem.IsLinux()
        ? StringComparison.Ordinal
        : StringComparison.OrdinalIgnoreCase;

    /// <summary>The full path with every link in it followed, or null if they lead in a circle.</summary>
    /// <param name="path">Where to start.</param>
    /// <param name="stopsAt">Says which paths are not to be followed further.</param>
    public static string? Follow(string path, Func<string, bool>? stopsAt = null)
    {
        int linksLeft = MostLinks;
        return FollowFrom(Path.GetFullPath(path));

        string? FollowFrom(string fullPath)
        {
            if (stopsAt?.Invoke(fullPath) == true || Path.GetDirectoryName(fullPath) is not { } folder)
                return fullPath;
            if (FollowFrom(folder) is not { } realFolder)
                return null;

            string realPath = Path.GetFullPath(Path.Combine(realFolder, Path.GetFileName(fullPath)));
            if (stopsAt?.Invoke(realPath) == true || TargetOf(realPath) is not { } target)
                return realPath;
            linksLeft--;
            return linksLeft < 0 ? null : FollowFrom(FullPathOf(target, realFolder));
        }
    }

    /// <summary>Whether a path, which may be no valid one, leads to a target that has no links in it.</summary>
    public static bool LeadTo(string path, string target) =>
        IsWellFormed(path) && string.Equals(Follow(path), target, PathComparison);

    public static bool IsWellFormed(string path) => path.Trim().Length > 0 && !path.Contains('\0');

    // Except on Windows, ".." after a linked folder goes up from where that leads, so it must stay in the path.
    private static string FullPathOf(string target, string folder) =>
        OperatingSystem.IsWindows() ? Path.GetFullPath(target, folder) : Path.Combine(folder, target);

    private static string? TargetOf(string path)
    {
        try
        {
            return new FileInfo(path).LinkTarget;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Whoever opens the path meets the same obstacle, and names it.
            return null;
        }
    }
}
