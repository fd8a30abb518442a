using System.Diagnostics;
using System.IO.Hashing;

namespace PanelScope.Bench;

/// <summary>A whole process from start to exit, with its output read from a pipe.</summary>
internal sealed record Measurement(string Program, string[] Args, double Seconds, ulong OutputHash, long OutputBytes)
{
    private const int MaxRuns = 21;
    private const double MaxTotalSeconds = 2;

    // What a pipe holds on Linux.
    private const int PipeBytes = 64 << 10;

    public string Time => Seconds >= 1 ? $"{Seconds:0.00} s" : $"{Seconds * 1000:0.0} ms";

    /// <summary>The median of as many runs as the limits allow.</summary>
    public static Measurement Median(string program, params string[] args)
    {
        var runs = new List<Measurement>();
        while (runs.Count < MaxRuns && runs.Sum(run => run.Seconds) < MaxTotalSeconds)
            runs.Add(Once(program, args));

        int middle = (runs.Count - 1) / 2;
        return runs.OrderBy(run => run.Seconds).ElementAt(middle);
    }

    public static Measurement Once(string program, params string[] args)
    {
        // Replacing a file costs more than making one, and that time is the file system's.
        File.Delete(Paths.ConvertedFile);
        var buffer = new byte[PipeBytes];
        var hash = new XxHash3();
        var startInfo = new ProcessStartInfo(program, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        long start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(startInfo)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        long outputBytes = StreamHashing.AppendAll(hash, process.StandardOutput.BaseStream, buffer);
        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;

        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{program} {string.Join(' ', args)}: {error.Result}");
        return new Measurement(program, args, seconds, hash.GetCurrentHashAsUInt64(), outputBytes);
    }

    /// <summary>Runs the program once more, under GNU time, for its peak resident memory.</summary>
    public string MeasureMemory()
    {
        string resultFile = Paths.InScratch("memory.txt");
        Once(Paths.GnuTime, ["-f", "%M", "-o", resultFile, Program, .. Args]);
        long kilobytes = long.Parse(File.ReadAllText(resultFile));
        return $"{kilobytes / 1024} MB";
    }

    /// <summary>Two times can be compared only if both programs did the same work.</summary>
    public void RequireSameOutput(Measurement other)
    {
        if (OutputBytes == 0 || OutputHash != other.OutputHash)
            throw new InvalidOperationException($"The outputs differ for {string.Join(' ', Args)}");
    }
}
