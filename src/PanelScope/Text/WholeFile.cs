using System.Runtime.InteropServices;
using System.Text;

namespace PanelScope;

/// <summary>Writes an output file whole or not at all.</summary>
internal static class WholeFile
{
    // Outputs run to gigabytes, for which the default of 4 KiB means too many system calls.
    private const int BufferSize = 64 * 1024;

    /// <summary>Writes beside the target under a temporary name, and renames that only once all went well.</summary>
    /// <param name="path">The file.</param>
    /// <param name="write">Writes its content.</param>
    /// <param name="outlastsInterrupt">Set by a caller that handles Ctrl-C itself, and finishes the file.</param>
    public static void Write(string path, Action<Stream> write, bool outlastsInterrupt = false)
    {
        if (Directory.Exists(path))
            throw new PanelScopeException($"{path}: this is a folder. Name a file to write.");

        try
        {
            string target = FollowLinks(path);
            if (IsDevice(target))
                WriteToDevice(path, write);
            else
                WriteAndRename(target, write, outlastsInterrupt);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PanelScopeException($"{path}: {Explain(error)}", error);
        }
    }

    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Refuses an output that is the input under any spelling or link.</summary>
    public static void RequireNotInput(string output, string input)
    {
        // The usual file systems of Windows and macOS ignore letter case.
        StringComparison comparison = OperatingSystem.IsLinux()
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;
        if (string.Equals(FollowLinks(output), FollowLinks(input), comparison))
        {
            throw new PanelScopeException(
                $"{output}: this is the input, which is never overwritten. Name another file."
            );
        }
    }

    private static void WriteToDevice(string path, Action<Stream> write)
    {
        using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        write(device);
    }

    private static void WriteAndRename(string target, Action<Stream> write, bool outlastsInterrupt)
    {
        string folder = Path.GetDirectoryName(target)!;
        string temporary = Path.Combine(folder, $".panelscope-{Path.GetRandomFileName()}.part");
        using PosixSignalRegistration onHangUp = DeleteOn(PosixSignal.SIGHUP, temporary);
        using PosixSignalRegistration? onInterrupt = outlastsInterrupt ? null : DeleteOn(PosixSignal.SIGINT, temporary);
        using PosixSignalRegistration? onKill = outlastsInterrupt ? null : DeleteOn(PosixSignal.SIGTERM, temporary);
        try
        {
            using (FileStream stream = CreateTemporary(temporary))
                write(stream);
            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    // FileShare.Delete lets a signal handler delete the file while it is open.
    private static FileStream CreateTemporary(string path) =>
        new(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, BufferSize);

    // The signal goes on to end the process, and no finally block runs then.
    private static PosixSignalRegistration DeleteOn(PosixSignal signal, string path) =>
        PosixSignalRegistration.Create(signal, _ => File.Delete(path));

    /// <summary>The cause of a failed write, and what to do.</summary>
    private static string Explain(Exception error)
    {
        if (error is DirectoryNotFoundException)
            return "its folder does not exist. Create it, or write elsewhere.";
        if (error is UnauthorizedAccessException)
            return "no permission to write it. Write elsewhere.";

        // The runtime adds " : " and the path, which would be the temporary one.
        string cause = error.Message.Split(" : ")[0].TrimEnd('.');
        return $"cannot be written ({cause}). Free some space, or write elsewhere.";
    }

    // A device is written in place, because a rename would replace /dev/null itself.
    private static bool IsDevice(string path)
    {
        bool isDeviceNode = Path.GetDirectoryName(path) == "/dev" && File.Exists(path);
        bool isTerminal = path.StartsWith("/dev/pts/", StringComparison.Ordinal);

        // This is where /dev/stdout leads when it is a pipe.
        bool isUnderProc = path.StartsWith("/proc/", StringComparison.Ordinal);
        return isDeviceNode || isTerminal || isUnderProc;
    }

    /// <summary>The full path with every link in it followed.</summary>
    private static string FollowLinks(string path)
    {
        string fullPath = Path.GetFullPath(path);
        if (Path.GetDirectoryName(fullPath) is not { } folder)
            return fullPath;

        var file = new FileInfo(Path.Combine(FollowLinks(folder), Path.GetFileName(fullPath)));
        if (file.LinkTarget is null)
            return file.FullName;

        // The folders on the way to the link's target may be links as well.
        FileSystemInfo linkTarget = file.ResolveLinkTarget(returnFinalTarget: true)!;
        return FollowLinks(linkTarget.FullName);
    }
}
