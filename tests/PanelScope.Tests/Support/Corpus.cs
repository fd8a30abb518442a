namespace PanelScope.Tests;

/// <summary>The reference captures beside the checkout. Tests that use them skip where they are absent.</summary>
internal static class Corpus
{
    private static readonly string Root = Path.GetFullPath(Path.Combine(Repository.Root, "..", "shared", "corpus"));

    public static bool IsPresent => Directory.Exists(Root);

    public static string File(string relative)
    {
        Skip.IfNot(IsPresent, "../shared/corpus is absent");
        return Path.Combine(Root, relative);
    }

    /// <summary>Theory rows for <see cref="File"/>. Without a corpus, a single row shows the skip.</summary>
    public static TheoryData<string> Files(string folder, string pattern)
    {
        if (!IsPresent)
            return ["absent"];

        string[] paths = Directory.GetFiles(Path.Combine(Root, folder), pattern, SearchOption.AllDirectories);
        return [.. paths.Select(path => Path.GetRelativePath(Root, path)).Order(StringComparer.Ordinal)];
    }
}
