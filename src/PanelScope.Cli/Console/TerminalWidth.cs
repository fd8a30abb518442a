using System.Globalization;
using System.Runtime.InteropServices;

namespace PanelScope.Cli;

/// <summary>Finds how many columns the output has.</summary>
internal static class TerminalWidth
{
    /// <summary>For a file or a pipe. It holds 196 pixels in one piece, and a forum's code block holds it.</summary>
    public const int Usual = 100;

    // Below this, not even a time and a row of 16 cells fit, so nothing is gained by obeying it.
    private const int Narrowest = 40;

    // Linux's TIOCGWINSZ.
    private const nuint GetWindowSize = 0x5413;

    public static int OfOutput(int descriptor) => Math.Max(Narrowest, FromEnvironment() ?? Ask(descriptor) ?? Usual);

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
