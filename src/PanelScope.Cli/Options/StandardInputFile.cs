using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace PanelScope.Cli;

/// <summary>Knows the file that the shell gave as standard input, which has no name on the command line.</summary>
internal static class StandardInputFile
{
    private const string LinuxInput = "/dev/stdin";
    private const int WindowsInput = -10;

    public static bool IsAt(string target)
    {
        if (OperatingSystem.IsLinux())
            return File.Exists(LinuxInput)
                && File.ResolveLinkTarget(LinuxInput, returnFinalTarget: true)?.FullName == target;

        // Elsewhere no link names it, and a file of the same length and times is taken to be it.
        using var input = new SafeFileHandle(
            OperatingSystem.IsWindows() ? GetStdHandle(WindowsInput) : 0,
            ownsHandle: false
        );
        try
        {
            var file = new FileInfo(target);
            return RandomAccess.GetLength(input) == file.Length
                && File.GetLastWriteTimeUtc(input) == file.LastWriteTimeUtc
                && File.GetCreationTimeUtc(input) == file.CreationTimeUtc;
        }
        catch (Exception error)
            when (error is IOException or NotSupportedException or UnauthorizedAccessException or ArgumentException)
        {
            // It is a pipe or a console.
            return false;
        }
    }

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern nint GetStdHandle(int device);
}
