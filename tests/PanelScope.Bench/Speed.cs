using System.Diagnostics;
using System.IO.Hashing;
using PanelScope.Formats;
using static PanelScope.Bench.Measure;

namespace PanelScope.Bench;

/// <summary>The published program beside sigrok-cli, the tool, and the least that reading a file can cost.</summary>
internal static class Speed
{
    public const string Corpus = "../shared/corpus";
    public const string Long = Corpus + "/panels/hp34970a-long.sr";
    public const string LongUart = "uart:rx=D0:tx=D1:baudrate=187500:parity=even";

    private const string Spi = "spi=miso-data:mosi-data",
        Uart = "uart=rx-data:tx-data";

    private static readonly (string File, string Stack, string Rows)[] Cases =
    [
        (Long, LongUart, Uart),
        (Corpus + "/sigrok/speed/enc28j60-init-and-ping.sr", "spi:cs=CS:miso=MISO:clk=CLK:mosi=MOSI", Spi),
        (Corpus + "/sigrok/speed/bootup.sr", "uart:rx=Pin 1:tx=Pin 3", Uart),
        (
            Corpus + "/sigrok/speed/pan1321_JSDA_datatransfer_100.sr",
            "uart:rx=Sender PAN1321 RX:tx=Sender PAN1321 TX",
            Uart
        ),
        (Corpus + "/sigrok/speed/mx25l1605d_read.sr", "spi:cs=CS#:miso=MISO:clk=SCLK:mosi=MOSI", Spi),
    ];

    public static void BesideSigrok()
    {
        Table("Capture", "sigrok-cli", "PanelScope", "Times as fast", "Memory", "Floor", "Over the floor", ".NET tool");
        double product = 1;
        foreach ((string file, string stack, string rows) in Cases)
            product *= Compare(file, stack, rows);
        Compare(Corpus + "/sigrok/captures/hello_world_8n1_115200.sr", "uart:tx=TX", Uart);
        Console.WriteLine(
            $"\nGeometric mean of the first five: {Math.Pow(product, 1.0 / Cases.Length):0} times as fast."
        );
    }

    public static void Outputs()
    {
        Table("`hp34970a-long.sr`", "Time", "Memory", "Output");
        foreach (
            string command in (string[])
                [
                    "timeline -P hp34970a:rx=D0:tx=D1",
                    "timeline",
                    "timeline --format jsonl",
                    "decode -A uart,hp34970a",
                    "decode -A uart,hp34970a --format jsonl",
                    $"report -o {Scratch}/report.html",
                ]
        )
        {
            Measure run = Of(Native, [.. command.Split(' '), Long]);
            long bytes = run.OutputBytes > 0 ? run.OutputBytes : new FileInfo($"{Scratch}/report.html").Length;
            Row(
                $"`{command.Replace(Scratch + "/", "", StringComparison.Ordinal)}`",
                run.Time,
                run.Memory(),
                $"{bytes / 1e6:0.0} MB"
            );
        }
    }

    public static void Convert()
    {
        Table("To VCD", "sigrok-cli", "PanelScope", "Times as fast");
        foreach (string file in Cases.Select(test => test.File))
        {
            string[] args = ["-i", file, "-O", "vcd", "-o", Converted];
            (Measure theirs, Measure ours) = (Of("sigrok-cli", args), Of(Native, args));
            Row($"`{Path.GetFileName(file)}`", theirs.Time, ours.Time, $"{theirs.Seconds / ours.Seconds:0}");
        }
    }

    public static void Plugins()
    {
        Environment.SetEnvironmentVariable("SIGROKDECODE_DIR", Path.GetFullPath(Scratch));
        Once(Native, "pulseview", "install");
        Table("In sigrok-cli", "Base decoder", "With the plugin", "Added");
        const string Meter = "spi:clk=D13:miso=D11:mosi=D6:cpol=1:cpha=1";
        const string Counter = "spi:clk=clk:mosi=mosi:cs=cs:cpol=1:cpha=1:wordsize=32:cs_polarity=active-high";
        foreach (
            (string file, string alone, string plugin) in ((string, string, string)[])
                [
                    (Long, LongUart, LongUart + ",hp34970a"),
                    ($"{Corpus}/panels/hp34401a-menu.sr", Meter, Meter + ",hp34401a"),
                    (
                        Scale.Synth(
                            "hp34401a-100s.sr",
                            "instrument hp34401a\nprobe clk=D13 miso=D11 mosi=D6\nrepeat 300\ntext \"-000.509 mVDC\"\nindicators MAN\nwait 300ms\nend"
                        ),
                        Meter,
                        Meter + ",hp34401a"
                    ),
                    (
                        Scale.Synth("hp53131a-5s.sr", "instrument hp53131a\ntext 10.000,000\nrefresh 320"),
                        Counter,
                        Counter + ",hp53131a"
                    ),
                    (
                        $"{Corpus}/panels/lj4panel-fast.sr",
                        "spi:clk=D5:mosi=D0:cs=D14:miso=D13",
                        "lj4panel:clk=D5:data=D0:cs=D14:load=D2:qh=D13"
                    ),
                ]
        )
        {
            (Measure before, Measure after) = (
                Of("sigrok-cli", "-i", file, "-P", alone),
                Of("sigrok-cli", "-i", file, "-P", plugin)
            );
            Row(
                $"`{Path.GetFileName(file)}`",
                $"{before.Time} (`{alone.Split(':')[0]}`)",
                after.Time,
                $"{100 * ((after.Seconds / before.Seconds) - 1):0}%"
            );
        }
    }

    public static void Kernels()
    {
        Table("Kernel", "`hp34970a-long.sr`", "`mx25l1605d_read.sr`");
        foreach (string kernel in (string[])["plain", "vector128"])
        {
            Environment.SetEnvironmentVariable("PANELSCOPE_KERNEL", kernel);
            Row([
                kernel,
                .. new[] { Cases[0], Cases[^1] }.Select(test =>
                    Of(Native, "-i", test.File, "-P", test.Stack, "-A", test.Rows).Time
                ),
            ]);
        }

        Environment.SetEnvironmentVariable("PANELSCOPE_KERNEL", null);
    }

    private static double Compare(string file, string stack, string rows)
    {
        string[] args = ["-i", file, "-P", stack, "-A", rows];
        Measure theirs = Of("sigrok-cli", args),
            ours = Of(Native, args).RequireSameOutput(theirs),
            tool = Of(Tool, args).RequireSameOutput(theirs);
        double floor = Enumerable.Range(0, 9).Min(_ => Floor(file));
        Row(
            $"`{Path.GetFileName(file)}`",
            theirs.Time,
            ours.Time,
            $"{theirs.Seconds / ours.Seconds:0}",
            ours.Memory(),
            $"{floor * 1000:0.0} ms",
            $"{ours.Seconds / floor:0.00}",
            tool.Time
        );
        return theirs.Seconds / ours.Seconds;
    }

    /// <summary>Inflating every chunk and taking its CRC, on all cores, in a process that is already warm. The best of several runs counts.</summary>
    private static double Floor(string file)
    {
        using var capture = (SrCapture)CaptureFile.Open(file);
        long start = Stopwatch.GetTimestamp();
        Parallel.ForEach(
            capture.Logic!.Chunks,
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            () => new byte[256 << 10],
            (chunk, _, buffer) =>
            {
                using Stream stream = chunk.Open();
                var crc = new Crc32();
                for (int count; (count = stream.Read(buffer)) > 0; )
                    crc.Append(buffer.AsSpan(0, count));
                return crc.GetCurrentHashAsUInt32() == chunk.Crc ? buffer : throw new InvalidDataException(chunk.Name);
            },
            _ => { }
        );
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
