using System.IO.Compression;

namespace PanelScope.Bench;

/// <summary>Makes captures in the scratch folder. Each method returns the new file's path.</summary>
internal static class SyntheticCaptures
{
    private const int Megabyte = 1 << 20;

    private const string TwoProbeMetadata = """
        [device 1]
        capturefile=logic-1
        samplerate=24 MHz
        unitsize=1
        total probes=2

        """;

    public static string FromScript(string name, string script)
    {
        string scriptPath = Paths.InScratch("long.synth");
        string path = Paths.InScratch(name);
        File.WriteAllText(scriptPath, script);
        Measurement.Once(Paths.NativeProgram, "synth", scriptPath, "-o", path);
        return path;
    }

    /// <summary>An HP 34970A whose display never stops changing.</summary>
    public static string BusyPanel(string name, long rate, int seconds)
    {
        // The wait fills each round up to 50 ms.
        const int RoundsPerSecond = 20;
        string script = $"""
            instrument hp34970a
            rate {rate}
            repeat {seconds * RoundsPerSecond}
            text "+1.234,567 VDC"
            text "+1.234,568 VDC"
            wait 25.05ms
            end
            """;
        return FromScript(name, script);
    }

    /// <summary>A .sr file with all its samples in one zip entry, which cannot be shared out among threads.</summary>
    public static string OneChunk(string name, byte evenSample, byte oddSample, int megabytes)
    {
        var block = new byte[Megabyte];
        for (int sample = 0; sample < block.Length; sample++)
            block[sample] = sample % 2 == 0 ? evenSample : oddSample;

        string path = Paths.InScratch(name);
        using var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        using (var metadata = new StreamWriter(zip.CreateEntry("metadata").Open()))
            metadata.Write(TwoProbeMetadata);

        using Stream samples = zip.CreateEntry("logic-1").Open();
        for (int written = 0; written < megabytes; written++)
            samples.Write(block);
        return path;
    }
}
