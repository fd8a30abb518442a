namespace PanelScope.Sigrok;

/// <summary>The folder of one sigrok decoder, which is a Python package. It may be ours or someone else's.</summary>
internal sealed class PluginPackage(string folder)
{
    public string Folder => folder;

    public string Name => Path.GetFileName(folder);

    public bool HasAnyOfOurFiles => PluginPaths.Any(IsOurs);

    public bool HasAllOurFiles => PluginPaths.All(IsOurs);

    /// <summary>Whether installing here would replace a file that we did not write.</summary>
    public bool IsForeign => PluginPaths.Any(path => File.Exists(path) && !IsOurs(path));

    private IEnumerable<string> PluginPaths => PluginSource.FileNames.Select(PathOf);

    public bool Matches(IEnumerable<PluginFile> files) =>
        files.All(file => File.ReadAllText(PathOf(file.Name)) == file.Text);

    public void Write(IEnumerable<PluginFile> files)
    {
        Directory.CreateDirectory(folder);
        foreach (PluginFile file in files)
            WholeFile.WriteText(PathOf(file.Name), file.Text);
        DeleteOurBytecode();
    }

    /// <summary>Deletes our files, and the folder too if nothing else is in it.</summary>
    public void DeleteOurFiles()
    {
        foreach (string path in PluginPaths.Where(IsOurs))
            File.Delete(path);
        DeleteOurBytecode();
        DeleteIfEmpty(folder);
    }

    private static bool IsOurs(string path)
    {
        if (!File.Exists(path))
            return false;
        string firstLine = File.ReadLines(path).FirstOrDefault("");
        return firstLine.StartsWith(PluginSource.Mark, StringComparison.Ordinal);
    }

    private static void DeleteIfEmpty(string path)
    {
        if (Directory.Exists(path) && !Directory.EnumerateFileSystemEntries(path).Any())
            Directory.Delete(path);
    }

    private string PathOf(string name) => Path.Combine(folder, name);

    // Python keeps pd.py, once compiled, as __pycache__/pd.VERSION.pyc.
    private void DeleteOurBytecode()
    {
        string cache = PathOf("__pycache__");
        if (!Directory.Exists(cache))
            return;

        foreach (string name in PluginSource.FileNames)
        {
            string pattern = Path.ChangeExtension(name, "*.pyc");
            foreach (string path in Directory.GetFiles(cache, pattern))
                File.Delete(path);
        }

        DeleteIfEmpty(cache);
    }
}
