using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>Where the native libraries may be on Linux, macOS and Windows.</summary>
internal static class LibraryPaths
{
    private const int GlibAbi = 0;

    // A file name with no folder is searched for by the system's loader.
    private const string LoaderSearchPath = "";

    /// <summary>The files to try, in order.</summary>
    /// <param name="name">The library, without "lib".</param>
    /// <param name="system">Whose conventions to follow.</param>
    /// <param name="chosenFolder">If given, the only place for sigrok's libraries, and the first for GLib.</param>
    public static IEnumerable<string> Candidates(string name, OSPlatform system, string? chosenFolder)
    {
        foreach (string folder in Folders(name, system, chosenFolder))
        {
            foreach (string fileName in FileNames(name, system))
                yield return Path.Combine(folder, fileName);
        }
    }

    private static string[] FileNames(string name, OSPlatform system)
    {
        int abi = name == Libraries.Glib ? GlibAbi : Libraries.KnownAbi;
        if (system == OSPlatform.Windows)
            return [$"lib{name}-{abi}.dll", $"lib{name}.dll"];
        if (system == OSPlatform.OSX)
            return [$"lib{name}.{abi}.dylib", $"lib{name}.dylib"];
        return [$"lib{name}.so.{abi}", $"lib{name}.so"];
    }

    private static string[] Folders(string name, OSPlatform system, string? chosenFolder)
    {
        if (string.IsNullOrEmpty(chosenFolder))
            return UsualFolders(system);
        if (name == Libraries.Glib)
            return [chosenFolder, .. UsualFolders(system)];
        return [chosenFolder];
    }

    // sigrok's own downloads are not searched. Its Windows programs hold no DLL, and its macOS app cannot lend its own.
    private static string[] UsualFolders(OSPlatform system)
    {
        if (system == OSPlatform.Windows)
            return [LoaderSearchPath];
        if (system == OSPlatform.OSX)
            return [LoaderSearchPath, "/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib"];
        return [LoaderSearchPath, "/usr/local/lib"];
    }
}
