using System.Globalization;
using System.Runtime.InteropServices;

namespace PanelScope.Cli;

/// <summary>Finds how many columns the output has.</summary>
internal static class TerminalWidth
{
    // Linux's TIOCGWINSZ.
    private const nuint GetWindowSize = 0x5413;

    /// <summary>Null for a file or a pipe.</summary>
    public static int? OfOutput(int descriptor) => FromEnvironment() ?? Ask(descriptor);

    private static int? FromEnvironment()
    {
        string? text = Environment.GetEnvironmentVariable("COLUMNS");
        bool isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int columns);
        return isNumber && columns > 0 ? columns : null;
    }

    // Outside Windows, asking the Console class would change the terminal's keypad mode.
    private static int? Ask(int descriptor)
    {
        if (Console.IsOutputRedirected)
            return null;
        if (OperatingSystem.IsWindows())
            return Console.WindowWidth;
        if (!OperatingSystem.IsLinux())
            return null;

        // The rows, the columns, and the same in pixels.
        var size = new ushort[4];
        int result = Ioctl(descriptor, GetWindowSize, size);
        int columns = size[1];
        return result == 0 && columns > 0 ? columns : null;
    }

    [DllImport("libc", EntryPoint = "ioctl")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Ioctl(int descriptor, nuint request, [Out] ushort[] size);
}
