using System.Text;

namespace PanelScope.Hosting;

/// <summary>
/// Every output file goes through here. It is written whole or not at all, and never over an input of the run or a
/// read-only file.
/// </summary>
public static class WholeFile
{
    // The usual file systems all stop here, but only some say that this is the cause.
    private const int LongestName = 255;
    private const string NameTooLong = "its name is too long. Choose a shorter one.";

    // ENOSPC, EDQUOT on Linux and on macOS, and Windows' two codes for a full disk.
    private static readonly int[] DiskFullCodes = [28, 122, 69, unchecked((int)0x80070070), unchecked((int)0x80070027)];

    /// <summary>Writes a file, through a function that is given its stream.</summary>
    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)]);

    /// <summary>Writes a file as UTF-8.</summary>
    public static void WriteText(string path, string text) => Write(path, Text(text));

    internal static Action<Stream> Text(string text) => stream => stream.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Writes files that belong together. None takes its place until all are written.</summary>
    internal static void WriteAll(IReadOnlyList<(string Path, Action<Stream> Write)> files)
    {
        string[] targets = [.. files.Select(file => RequireWritable(file.Path))];
        var written = new List<OutputFile>();
        try
        {
            foreach ((int place, (string path, Action<Stream> write)) in files.Index())
                Explaining(path, () => written.Add(Stage(targets[place], write)));
            foreach ((int place, OutputFile file) in written.Index())
                Explaining(files[place].Path, file.PutInPlace);
        }
        finally
        {
            written.ForEach(file => file.Dispose());
        }
    }

    /// <summary>Writes a file anew that the run has read in order to do so, such as a snapshot.</summary>
    internal static void Update(string path, Action<Stream> write)
    {
        string target = RequireTarget(path);
        Explaining(path, () =>
        {
            using OutputFile file = Stage(target, write);
            file.PutInPlace();
        });
    }

    /// <summary>Writes what cannot be had again. The caller handles signals, and a failure keeps what came.</summary>
    /// <exception cref="DamagedCaptureException">Only a part was written, and it is kept.</exception>
    internal static void Record(string path, Action<Stream> write)
    {
        string target = RequireWritable(path);
        Explaining(path, () =>
        {
            using var file = new OutputFile(target, outlastsSignals: true);
            try
            {
                write(file.Stream);
                file.Close();
                file.PutInPlace();
            }
            catch (IOException error)
            {
                if (file.KeepPart() is not { } part)
                    throw;
                throw new DamagedCaptureException(
                    path,
                    $"{Explain(error)} What came before is kept in {part}, which reads as a damaged file."
                );
            }
        });
    }

    /// <summary>Refuses an output before any work is done for it, and gives the file that it leads to.</summary>
    public static string RequireWritable(string path)
    {
        string target = RequireTarget(path);
        if (File.Exists(target) && ProgramRun.HasInput(Links.Follow(target) ?? target))
            throw IsInput(path);
        return target;
    }

    /// <summary>The same, and the output may not be one more input, which need not be open yet.</summary>
    public static void RequireNotInput(string output, string input)
    {
        ProgramRun.NoteInput(input);
        string target = RequireWritable(output);
        if (File.Exists(target) && Links.LeadTo(input, Links.Follow(target) ?? target))
            throw IsInput(output);
    }

    private static PanelScopeException IsInput(string path) =>
        new($"{path}: this is an input, which is never overwritten. Name another file.");

    private static string RequireTarget(string path)
    {
        if (!Links.IsWellFormed(path))
            throw new PanelScopeException("the path of the output is empty. Name a file to write.");
        if (Path.GetFileName(path).Length > LongestName)
            throw new PanelScopeException($"{path}: {NameTooLong}");
        if (Directory.Exists(path))
            throw new PanelScopeException($"{path}: this is a folder. Name a file to write.");

        string target = OutputFile.TargetOf(path) ?? throw new PanelScopeException($"{path}: {Links.LoopProblem}");
        if (OutputFile.IsReadOnly(target))
            throw new PanelScopeException(
                $"{path}: it is read-only, so it is left as it is. Name another file, or make it writable."
            );
        return target;
    }

    private static OutputFile Stage(string target, Action<Stream> write)
    {
        var file = new OutputFile(target, outlastsSignals: false);
        try
        {
            write(file.Stream);
            file.Close();
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static void Explaining(string path, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PanelScopeException($"{path}: {Explain(error)}", error);
        }
    }

    /// <summary>The cause of a failed write, and what to do.</summary>
    private static string Explain(Exception error)
    {
        if (error is DirectoryNotFoundException)
            return "its folder does not exist. Create it, or write elsewhere.";
        if (error is UnauthorizedAccessException)
            return "no permission to write it. Write elsewhere.";
        if (error is PathTooLongException)
            return NameTooLong;

        // The runtime adds " : " and the path, which would be the temporary one.
        string cause = error.Message.Split(" : ")[0].TrimEnd('.');
        string remedy = DiskFullCodes.Contains(error.HResult) ? "Free some space" : "Check its name";
        return $"cannot be written ({cause}). {remedy}, or write elsewhere.";
    }
}
