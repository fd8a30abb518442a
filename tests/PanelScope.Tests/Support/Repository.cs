namespace PanelScope.Tests;

/// <summary>Where the checkout's own files are.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string TestData(string relative = "") => Path.Combine(Root, "testdata", relative);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Decoders.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        return folder.FullName;
    }
}
