using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>Where a user of each system gets a library that can be loaded.</summary>
internal static class LibraryAdvice
{
    public static string ForMissing(string name, OSPlatform system)
    {
        string remedy = HowToInstall(name, system);
        if (name == Libraries.Glib)
            return $"lib{name} was not found. {remedy}";

        // Someone whose PulseView works would otherwise take the message for a mistake.
        return $"lib{name} was not found, and the one inside {Bundle(system)} cannot be used by other programs. "
            + remedy;
    }

    public static string HowToInstall(string name, OSPlatform system)
    {
        bool isGlib = name == Libraries.Glib;
        if (system == OSPlatform.Windows)
        {
            string build = isGlib ? "GLib" : $"lib{name} 0.5.x";
            return $"Set LIBSIGROK_DIR to a folder with the DLLs of {build}, such as MSYS2 builds.";
        }

        if (system == OSPlatform.OSX)
        {
            string formula = isGlib ? "glib" : $"lib{name}";
            return $"Install Homebrew's {formula}, or set LIBSIGROK_DIR to its folder.";
        }

        string package = isGlib ? "libglib2.0-0" : $"lib{name}{Libraries.KnownAbi}";
        return $"Install your distribution's package ({package} on Debian and Ubuntu), "
            + "or set LIBSIGROK_DIR to its folder.";
    }

    /// <summary>The form in which sigrok's own site offers its programs.</summary>
    private static string Bundle(OSPlatform system)
    {
        if (system == OSPlatform.Windows)
            return "sigrok's Windows programs";
        return system == OSPlatform.OSX ? "sigrok's macOS app" : "sigrok's AppImage";
    }
}
