using System.Runtime.InteropServices;

namespace PanelScope;

/// <summary>Writes an output file whole or not at all.</summary>
internal static class WholeFile
{
    /// <summary>Writes beside the target under a temporary name, and renames that only once all went well.</summary>
    /// <param name="path">The file.</param>
    /// <param name="write">Writes its content.</param>
    /// <param name="outlastsInterrupt">Set by a caller that handles Ctrl-C itself, and finishes the file.</param>
    public static void Write(string path, Action<Stream> write, bool outlastsInterrupt = false)
    {
        if (Directory.Exists(path))
            throw new PanelScopeException($"{path}: this is a folder. Name a file to write.");
        string? temporary = null;
        try
        {
            string target = Target(path);
            if (IsDevice(target))
            {
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
                return;
            }

            temporary = Path.Combine(Path.GetDirectoryName(target)!, $".panelscope-{Path.GetRandomFileName()}.part");
            using PosixSignalRegistration? onHangUp = DeleteOn(PosixSignal.SIGHUP, temporary),
                onInterrupt = outlastsInterrupt ? null : DeleteOn(PosixSignal.SIGINT, temporary),
                onKill = outlastsInterrupt ? null : DeleteOn(PosixSignal.SIGTERM, temporary);
            using (
                var stream = new FileStream(
                    temporary,
                    FileMode.CreateNew,
                    FileAccess.ReadWrite,
                    FileShare.Delete,
                    bufferSize: 1 << 16
                )
            )
                write(stream);
            File.Move(temporary, target, overwrite: true);
        }
        catch (DirectoryNotFoundException error)
        {
            throw new PanelScopeException($"{path}: its folder does not exist. Create it, or write elsewhere.", error);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new PanelScopeException($"{path}: no permission to write it. Write elsewhere.", error);
        }
        catch (IOException error)
        {
            string cause = error.Message.Split(" : ")[0].TrimEnd('.');
            throw new PanelScopeException(
                $"{path}: cannot be written ({cause}). Free some space, or write elsewhere.",
                error
            );
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    /// <summary>Refuses an output that is the input under any spelling or link.</summary>
    public static void RequireNotInput(string output, string input)
    {
        StringComparison comparison = OperatingSystem.IsLinux()
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;
        if (string.Equals(Target(output), Target(input), comparison))
            throw new PanelScopeException(
                $"{output}: this is the input, which is never overwritten. Name another file."
            );
    }

    // The signal then ends the process as it would have, without running any finally block.
    private static PosixSignalRegistration DeleteOn(PosixSignal signal, string path) =>
        PosixSignalRegistration.Create(signal, _ => File.Delete(path));

    // A rename would replace /dev/null itself.
    private static bool IsDevice(string path) =>
        (Path.GetDirectoryName(path) == "/dev" && File.Exists(path))
        || path.StartsWith("/dev/pts/", StringComparison.Ordinal)
        || path.StartsWith("/proc/", StringComparison.Ordinal);

    /// <summary>The full path with every link in it followed.</summary>
    private static string Target(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
            return full;
        var file = new FileInfo(Path.Combine(Target(folder), Path.GetFileName(full)));
        return file.LinkTarget is null
            ? file.FullName
            : Target(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
