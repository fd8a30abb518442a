namespace PanelScope;

/// <summary>Lists the files under a folder, hidden ones too. It enters a folder once, however it is linked.</summary>
internal sealed class FolderWalk
{
    private static readonly string[] VersionControlFolders = [".git", ".hg", ".svn"];

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    private readonly string _realRoot;
    private readonly HashSet<string> _entered = [];

    // Links wait until the end, so that a folder goes by its own name where it has one under the root.
    private readonly Queue<string> _links = new();

    public FolderWalk(string root)
    {
        _realRoot = RealPath(root);
        List(root, _realRoot);
        while (_links.TryDequeue(out string? link))
            Follow(link);
    }

    public HashSet<string> Files { get; } = [];

    /// <summary>The folders and links behind which captures may lie unseen.</summary>
    public List<(string Path, string Problem)> Unreadable { get; } = [];

    /// <summary>The path of an existing folder, without any link in it.</summary>
    private static string RealPath(string path) => Links.Follow(path) ?? Path.GetFullPath(path);

    private static bool Holds(string outer, string inner)
    {
        string start = Path.EndsInDirectorySeparator(outer) ? outer : outer + Path.DirectorySeparatorChar;
        return inner.StartsWith(start, StringComparison.Ordinal);
    }

    private static bool LeadsNowhere(FileSystemInfo link)
    {
        try
        {
            return link.ResolveLinkTarget(returnFinalTarget: true) is not { Exists: true };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    private void Follow(string link)
    {
        try
        {
            string fullPath = Path.GetFullPath(link);
            string target = RealPath(fullPath);
            string linksFolder = RealPath(Path.GetDirectoryName(fullPath)!);

            // A link to a folder further up is a loop, and would lead out to all that lies around the root.
            bool leadsUp = Holds(target, linksFolder) || Holds(target, _realRoot);
            if (!leadsUp)
                List(link, target);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            AddUnreadableFolder(link, error);
        }
    }

    private void List(string folder, string real)
    {
        if (!_entered.Add(real))
            return;

        try
        {
            FileSystemInfo[] entries = new DirectoryInfo(folder).GetFileSystemInfos("*", Everything);
            foreach (FileSystemInfo entry in entries.OrderBy(entry => entry.Name, StringComparer.Ordinal))
                Add(entry, Path.Combine(folder, entry.Name), Path.Combine(real, entry.Name));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            AddUnreadableFolder(folder, error);
        }
    }

    private void Add(FileSystemInfo entry, string path, string real)
    {
        if (VersionControlFolders.Contains(entry.Name))
            return;

        bool isLink = entry.LinkTarget is not null;
        if (entry is DirectoryInfo && isLink)
            _links.Enqueue(path);
        else if (entry is DirectoryInfo)
            List(path, real);
        else if (isLink && LeadsNowhere(new FileInfo(real)))
            Unreadable.Add((path, "It is a link that leads to nothing that can be read. Mend it, or delete it."));
        else
            Files.Add(path);
    }

    private void AddUnreadableFolder(string folder, Exception error)
    {
        string cause = error.Message.TrimEnd('.');
        Unreadable.Add((folder, $"The folder cannot be read ({cause}). Check its permissions and its disk."));
    }
}
