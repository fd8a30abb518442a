using System.IO.Compression;
using PanelScope.Formats;
using static PanelScope.Bench.Measure;

namespace PanelScope.Bench;

/// <summary>How time and memory grow with the input. Every input here is synthetic.</summary>
internal static class Scale
{
    private const string Stack = "hp34970a:rx=0:tx=1";

    public static void Extremes()
    {
        Table("Capture", "Command", "Time", "Memory");
        void Show(string what, string file, params string[] command)
        {
            Measure run = Of(Native, [.. command, file]);
            Row(what, $"`{string.Join(' ', command)}`", run.Time, run.Memory());
        }

        string minute = Synth("minute.sr", 24_000_000, 60),
            ten = Synth("ten.sr", 24_000_000, 600);
        Show("One minute at 24 MHz", minute, "timeline");
        Show("Ten minutes, 14.4 G samples", ten, "timeline");
        Show("Ten minutes", ten, "timeline", "--from", "599s");
        Show(
            "One entry of 2 GB",
            Zip(
                "single.sr",
                ("metadata", Text("[device 1]\ncapturefile=logic-1\nsamplerate=24 MHz\nunitsize=1\ntotal probes=2\n")),
                ("logic-1", stream => Repeat(stream, 1, 1, 2048))
            ),
            "decode",
            "-P",
            "uart:rx=0"
        );
        string clock = Zip(
            "clock.sr",
            ("metadata", Text("[device 1]\ncapturefile=logic-1\nsamplerate=24 MHz\nunitsize=1\ntotal probes=2\n")),
            ("logic-1", stream => Repeat(stream, 0, 1, 100))
        );
        Show(
            "A clock that changes on each of 100 M samples",
            clock,
            "decode",
            "-P",
            "spi:clk=0:mosi=1",
            "-A",
            "mosi-data"
        );
        Show("The same", clock, "timeline");
    }

    public static void Formats()
    {
        Table("`timeline` of", "Size", "Time", "Memory", "Ten times the input", "Ratio", "Memory");
        foreach (string format in (string[])["sr", "vcd", "csv", "bin", "saleae", "dsl"])
        {
            string[] files =
            [
                .. ((int[])[20, 200]).Select(seconds =>
                    format switch
                    {
                        "saleae" => Saleae(Synth($"{seconds}.sr", 1_000_000, seconds)),
                        "dsl" => Dsl(Synth($"{seconds}.sr", 1_000_000, seconds)),
                        _ => Synth($"{seconds}.{format}", 1_000_000, seconds),
                    }
                ),
            ];
            Measure[] runs =
            [
                .. files.Select(file =>
                    Of(
                        Native,
                        [file, "-P", Stack, .. format == "bin" ? ["--raw", "2", "--samplerate", "1M"] : (string[])[]]
                    )
                ),
            ];
            long size = Directory.Exists(files[0])
                ? Directory.GetFiles(files[0]).Sum(file => new FileInfo(file).Length)
                : new FileInfo(files[0]).Length;
            Row(
                format,
                $"{size / 1e6:0.0} MB",
                runs[0].Time,
                runs[0].Memory(),
                runs[1].Time,
                $"{runs[1].Seconds / runs[0].Seconds:0.0}",
                runs[1].Memory()
            );
        }
    }

    public static string Synth(string name, string text)
    {
        (string script, string path) = (Path.Combine(Scratch, "long.synth"), Path.Combine(Scratch, name));
        File.WriteAllText(script, text);
        Once(Native, "synth", script, "-o", path);
        return path;
    }

    private static string Synth(string name, long rate, int seconds) =>
        Synth(
            name,
            $"instrument hp34970a\nrate {rate}\nrepeat {seconds * 20}\ntext \"+1.234,567 VDC\"\ntext \"+1.234,568 VDC\"\nwait 25.05ms\nend\n"
        );

    private static Action<Stream> Text(string text) => stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text));

    private static void Repeat(Stream stream, byte even, byte odd, int megabytes)
    {
        byte[] block = [.. Enumerable.Range(0, 1 << 20).Select(sample => sample % 2 == 0 ? even : odd)];
        for (int i = 0; i < megabytes; i++)
            stream.Write(block);
    }

    private static string Zip(string name, params (string Name, Action<Stream> Write)[] entries)
    {
        using var zip = new ZipArchive(File.Create(Path.Combine(Scratch, name)), ZipArchiveMode.Create);
        foreach ((string entry, Action<Stream> write) in entries)
        {
            using Stream stream = zip.CreateEntry(entry).Open();
            write(stream);
        }

        return Path.Combine(Scratch, name);
    }

    private static long[] Flips(string source, int channel)
    {
        using Capture capture = CaptureFile.Open(source);
        return
        [
            .. capture
                .Enumerate([channel])
                .Aggregate(new List<Edge> { new(0, 1) }, (flips, edge) =>
                {
                    flips.AddRange(edge.Levels == flips[^1].Levels ? [] : (ReadOnlySpan<Edge>)[edge]);
                    return flips;
                })
                .Skip(1)
                .Select(edge => edge.Sample),
        ];
    }

    private static string Saleae(string source)
    {
        string folder = Directory.CreateDirectory(source + ".saleae").FullName;
        foreach (int channel in (int[])[0, 1])
        {
            double[] times = [.. Flips(source, channel).Select(sample => sample / 1e6)];
            File.WriteAllBytes(
                Path.Combine(folder, $"digital_{channel}.bin"),
                [
                    .. "<SALEAE>"u8,
                    .. new byte[8],
                    1,
                    0,
                    0,
                    0,
                    .. new byte[8],
                    .. BitConverter.GetBytes(times[^1] + 1),
                    .. BitConverter.GetBytes((long)times.Length),
                    .. times.SelectMany(BitConverter.GetBytes),
                ]
            );
        }

        return folder;
    }

    private static string Dsl(string source)
    {
        long[][] flips = [Flips(source, 0), Flips(source, 1)];
        Action<Stream> Bits(long[] own) =>
            stream =>
            {
                byte[] bits = [.. Enumerable.Repeat(byte.MaxValue, (int)(flips[0][^1] / 8) + 10_000)];
                foreach (long[] low in own.Chunk(2))
                {
                    for (long sample = low[0]; sample < low[1]; sample++)
                        bits[sample / 8] &= (byte)~(1 << (int)(sample % 8));
                }

                stream.Write(bits);
            };
        return Zip(
            Path.GetFileName(source) + ".dsl",
            ("header", Text("[header]\nsamplerate = 1 MHz\n")),
            ("L-0/0", Bits(flips[0])),
            ("L-1/0", Bits(flips[1]))
        );
    }
}
