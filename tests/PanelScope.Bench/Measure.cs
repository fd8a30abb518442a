using System.Diagnostics;
using System.IO.Hashing;

namespace PanelScope.Bench;

/// <summary>A whole process from start to exit, with its output read from a pipe.</summary>
internal sealed record Measure(double Seconds, ulong OutputHash, long OutputBytes, string Program, string[] Args)
{
    public const string Native = "artifacts/native/panelscope";
    public const string Tool = "artifacts/tool/panelscope";
    public const string Scratch = "artifacts/bench";
    public const string Converted = Scratch + "/converted.vcd";

    public string Time => Seconds >= 1 ? $"{Seconds:0.00} s" : $"{Seconds * 1000:0.0} ms";

    /// <summary>The median of as many runs as fit in two seconds, up to 21.</summary>
    public static Measure Of(string program, params string[] args)
    {
        List<Measure> runs = [Once(program, args)];
        while (runs.Count < 21 && runs.Sum(run => run.Seconds) < 2)
            runs.Add(Once(program, args));
        return runs.OrderBy(run => run.Seconds).ElementAt((runs.Count - 1) / 2);
    }

    public static Measure Once(string program, params string[] args)
    {
        // Replacing a file costs more than making one, and that is the file system's time.
        File.Delete(Converted);
        var buffer = new byte[1 << 16];
        var hash = new XxHash3();
        long bytes = 0,
            start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(
            new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        for (int count; (count = process.StandardOutput.BaseStream.Read(buffer)) > 0; bytes += count)
            hash.Append(buffer.AsSpan(0, count));
        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return process.ExitCode == 0
            ? new Measure(seconds, hash.GetCurrentHashAsUInt64(), bytes, program, args)
            : throw new InvalidOperationException($"{program} {string.Join(' ', args)}: {error.Result}");
    }

    public static void Table(params string[] headings) =>
        Console.WriteLine($"\n| {string.Join(" | ", headings)} |\n|{string.Concat(headings.Select(_ => "---|"))}");

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>The peak resident memory of one more run, by GNU time.</summary>
    public string Memory()
    {
        string file = Path.Combine(Scratch, "memory.txt");
        Once("/usr/bin/time", ["-f", "%M", "-o", file, Program, .. Args]);
        return $"{long.Parse(File.ReadAllText(file)) / 1024} MB";
    }

    public Measure RequireSameOutput(Measure other) =>
        OutputHash == other.OutputHash && OutputBytes > 0
            ? this
            : throw new InvalidOperationException($"The outputs differ for {string.Join(' ', Args)}");
}
