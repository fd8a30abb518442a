namespace PanelScope;

/// <summary>
/// Keeps a check from opening a named pipe, which would wait for ever for a writer. A pipe or a device has no length,
/// and that can be asked without opening it.
/// </summary>
internal static class ZeroLengthFiles
{
    public static bool IsOne(string path)
    {
        try
        {
            var file = new FileInfo(path);
            FileSystemInfo target = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!;
            return target is FileInfo { Exists: true, Length: 0 };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Opening it fails too, and tells why.
            return false;
        }
    }

    public static void Refuse(string path)
    {
        if (IsOne(path))
            throw new PanelScopeException($"{path}: it is empty, or a pipe or a device. Restore it, or delete it.");
    }

    /// <summary>Whether it is only an empty file, which can be written.</summary>
    public static bool IsWritableEmptyFile(string path)
    {
        if (!IsOne(path))
            return false;

        try
        {
            // Opened for both reading and writing, a pipe does not wait.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
            return stream.CanSeek;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
