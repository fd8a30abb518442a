using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Microsoft.Win32.SafeHandles;

namespace PanelScope;

/// <summary>
/// An output that is being written. A plain file is written beside its place under a temporary name. A pipe or a
/// device is written in place, since a rename would replace the thing itself.
/// </summary>
internal sealed partial class OutputFile : IDisposable
{
    // Outputs run to gigabytes, for which the default of 4 KiB means too many system calls.
    private const int BufferSize = 64 * 1024;

    private const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    private readonly string _target;
    private readonly string? _temporary;
    private readonly List<PosixSignalRegistration> _onSignals = [];

    /// <param name="target">A result of <see cref="TargetOf"/>.</param>
    /// <param name="outlastsSignals">Set by a caller that handles Ctrl-C and the like, and finishes the file.</param>
    public OutputFile(string target, bool outlastsSignals)
    {
        _target = target;
        if (OpenInPlace(target) is { } inPlace)
        {
            Stream = inPlace;
            return;
        }

        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".panelscope-{Path.GetRandomFileName()}.part");
        _temporary = temporary;

        // The signal goes on to end the process, and nothing is disposed then.
        PosixSignal[] signals = outlastsSignals ? [] : [PosixSignal.SIGHUP, PosixSignal.SIGINT, PosixSignal.SIGTERM];
        _onSignals.AddRange(
            signals.Select(signal => PosixSignalRegistration.Create(signal, _ => File.Delete(temporary)))
        );
        try
        {
            Stream = CreateTemporary(temporary, target);
        }
        catch
        {
            _onSignals.ForEach(registration => registration.Dispose());
            throw;
        }
    }

    public Stream Stream { get; }

    /// <summary>The full path with its links followed, but not past a name for one of our own descriptors.</summary>
    public static string? TargetOf(string path) =>
        Links.Follow(path, stopsAt: each => IsWindowsDevice(each) || DescriptorOf(each) is not null);

    public static bool IsReadOnly(string target)
    {
        if (!File.Exists(target) || DescriptorOf(target) is not null || IsWindowsDevice(target))
            return false;
        return OperatingSystem.IsWindows()
            ? new FileInfo(target).IsReadOnly
            : (File.GetUnixFileMode(target) & AnyWrite) == 0;
    }

    /// <summary>Ends the writing. Nothing is in its place yet.</summary>
    public void Close() => Stream.Dispose();

    public void PutInPlace()
    {
        if (_temporary is not null)
            File.Move(_temporary, _target, overwrite: true);
    }

    /// <summary>After a failure, keeps what was written under a free name, and gives that.</summary>
    public string? KeepPart()
    {
        CloseAfterFailure();
        if (_temporary is null || new FileInfo(_temporary).Length == 0)
            return null;

        string place = _target;
        for (int number = 1; Path.Exists(place); number++)
            place = Path.ChangeExtension(_target, $".part{number}{Path.GetExtension(_target)}");
        File.Move(_temporary, place);
        return place;
    }

    public void Dispose()
    {
        CloseAfterFailure();
        if (_temporary is not null)
            File.Delete(_temporary);
        _onSignals.ForEach(registration => registration.Dispose());
    }

    private static bool IsWindowsDevice(string path) =>
        OperatingSystem.IsWindows() && path.StartsWith(@"\\.\", StringComparison.Ordinal);

    private static int? DescriptorOf(string path)
    {
        if (path is "/dev/stdout" or "/dev/stderr")
            return path == "/dev/stdout" ? 1 : 2;
        if (
            !path.Contains("/fd/", StringComparison.Ordinal)
            || DescriptorPath().Match(path) is not { Success: true } match
        )
            return null;
        bool isOurs =
            match.Groups["process"].Value is "" or "self"
            || match.Groups["process"].Value == $"{Environment.ProcessId}";
        return isOurs ? int.Parse(match.Groups["descriptor"].Value, provider: null) : null;
    }

    [GeneratedRegex("^/(dev|proc/(?<process>self|[0-9]+))/fd/(?<descriptor>[0-9]{1,6})$")]
    private static partial Regex DescriptorPath();

    /// <summary>Null for a plain file, and for one that does not exist yet.</summary>
    private static Stream? OpenInPlace(string target)
    {
        // Opening the file behind a descriptor afresh would lose the shell's ">>".
        switch (DescriptorOf(target))
        {
            case 1:
                return Console.OpenStandardOutput();
            case 2:
                return Console.OpenStandardError();
            case { } descriptor:
                return new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write);
        }

        if (!IsWindowsDevice(target) && !File.Exists(target))
            return null;

        // Opening it also shows whether we may write to it. A named pipe waits here for its reader.
        var existing = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        bool isDevice = IsWindowsDevice(target) || Path.GetDirectoryName(target) == "/dev";
        if (isDevice || !existing.CanSeek)
            return existing;
        existing.Dispose();
        return null;
    }

    private static FileStream CreateTemporary(string path, string target)
    {
        // FileShare.Delete lets a signal handler delete the file while it is open.
        var stream = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, BufferSize);
        if (!OperatingSystem.IsWindows() && File.Exists(target))
            TrySetMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
        return stream;
    }

    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    private static void TrySetMode(SafeFileHandle file, UnixFileMode mode)
    {
        try
        {
            File.SetUnixFileMode(file, mode);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A memory stick's file system has one mode for all of its files.
        }
    }

    private void CloseAfterFailure()
    {
        try
        {
            Stream.Dispose();
        }
        catch (IOException)
        {
            // What is still in the buffer fails as the rest did, and that failure is being reported.
        }
    }
}
