namespace PanelScope.Bench;

/// <summary>The published program on real captures, beside sigrok-cli and the .NET tool.</summary>
internal static class SpeedBenchmarks
{
    public const string LongCapture = Paths.Corpus + "/panels/hp34970a-long.sr";
    public const string LongCaptureUart = "uart:rx=D0:tx=D1:baudrate=187500:parity=even";

    private const string SpeedFolder = Paths.Corpus + "/sigrok/speed";
    private const string SpiRows = "spi=miso-data:mosi-data";
    private const string UartRows = "uart=rx-data:tx-data";

    private static readonly Workload Panel = new(LongCapture, LongCaptureUart, UartRows);
    private static readonly Workload Ethernet = new(
        $"{SpeedFolder}/enc28j60-init-and-ping.sr",
        "spi:cs=CS:miso=MISO:clk=CLK:mosi=MOSI",
        SpiRows
    );
    private static readonly Workload BootLog = new($"{SpeedFolder}/bootup.sr", "uart:rx=Pin 1:tx=Pin 3", UartRows);
    private static readonly Workload Bluetooth = new(
        $"{SpeedFolder}/pan1321_JSDA_datatransfer_100.sr",
        "uart:rx=Sender PAN1321 RX:tx=Sender PAN1321 TX",
        UartRows
    );
    private static readonly Workload Flash = new(
        $"{SpeedFolder}/mx25l1605d_read.sr",
        "spi:cs=CS#:miso=MISO:clk=SCLK:mosi=MOSI",
        SpiRows
    );
    private static readonly Workload[] LargeWorkloads = [Panel, Ethernet, BootLog, Bluetooth, Flash];

    // This one is so small that it shows the start-up time.
    private static readonly Workload HelloWorld = new(
        $"{Paths.Corpus}/sigrok/captures/hello_world_8n1_115200.sr",
        "uart:tx=TX",
        UartRows
    );

    public static void BesideSigrok()
    {
        MarkdownTable.Begin(
            "Capture",
            "sigrok-cli",
            "PanelScope",
            "Times as fast",
            "Memory",
            "Floor",
            "Over the floor",
            ".NET tool"
        );
        double productOfSpeedups = 1;
        foreach (Workload workload in LargeWorkloads)
            productOfSpeedups *= CompareWithSigrok(workload);
        CompareWithSigrok(HelloWorld);

        double geometricMean = Math.Pow(productOfSpeedups, 1.0 / LargeWorkloads.Length);
        Console.WriteLine($"\nGeometric mean of the first five: {geometricMean:0} times as fast.");
    }

    public static void Outputs()
    {
        const string ReportFile = Paths.Scratch + "/report.html";
        string[] commands =
        [
            "timeline -P hp34970a:rx=D0:tx=D1",
            "timeline",
            "timeline --format jsonl",
            "decode -A uart,hp34970a",
            "decode -A uart,hp34970a --format jsonl",
            $"report -o {ReportFile}",
        ];

        MarkdownTable.Begin(MarkdownTable.FileName(LongCapture), "Time", "Memory", "Output");
        foreach (string command in commands)
        {
            Measurement run = Measurement.Median(Paths.NativeProgram, [.. command.Split(' '), LongCapture]);
            long bytes = run.OutputBytes > 0 ? run.OutputBytes : new FileInfo(ReportFile).Length;
            string label = command.Replace(Paths.Scratch + "/", "", StringComparison.Ordinal);
            MarkdownTable.Row($"`{label}`", run.Time, run.MeasureMemory(), MarkdownTable.Megabytes(bytes));
        }
    }

    public static void Convert()
    {
        MarkdownTable.Begin("To VCD", "sigrok-cli", "PanelScope", "Times as fast");
        foreach (Workload workload in LargeWorkloads)
        {
            string[] args = ["-i", workload.File, "-O", "vcd", "-o", Paths.ConvertedFile];
            Measurement sigrok = Measurement.Median(Paths.SigrokCli, args);
            Measurement native = Measurement.Median(Paths.NativeProgram, args);
            double speedup = sigrok.Seconds / native.Seconds;
            MarkdownTable.Row(MarkdownTable.FileName(workload.File), sigrok.Time, native.Time, $"{speedup:0}");
        }
    }

    public static void Kernels()
    {
        const string KernelVariable = "PANELSCOPE_KERNEL";
        string[] kernels = ["plain", "vector128"];

        MarkdownTable.Begin("Kernel", MarkdownTable.FileName(Panel.File), MarkdownTable.FileName(Flash.File));
        foreach (string kernel in kernels)
        {
            Environment.SetEnvironmentVariable(KernelVariable, kernel);
            Measurement panel = Measurement.Median(Paths.NativeProgram, Panel.Args);
            Measurement flash = Measurement.Median(Paths.NativeProgram, Flash.Args);
            MarkdownTable.Row(kernel, panel.Time, flash.Time);
        }

        Environment.SetEnvironmentVariable(KernelVariable, null);
    }

    /// <summary>Prints one row, and returns how many times as fast as sigrok-cli we are.</summary>
    private static double CompareWithSigrok(Workload workload)
    {
        Measurement sigrok = Measurement.Median(Paths.SigrokCli, workload.Args);
        Measurement native = Measurement.Median(Paths.NativeProgram, workload.Args);
        Measurement tool = Measurement.Median(Paths.DotNetTool, workload.Args);
        native.RequireSameOutput(sigrok);
        tool.RequireSameOutput(sigrok);

        double speedup = sigrok.Seconds / native.Seconds;
        double floorSeconds = InflateFloor.Seconds(workload.File);
        MarkdownTable.Row(
            MarkdownTable.FileName(workload.File),
            sigrok.Time,
            native.Time,
            $"{speedup:0}",
            native.MeasureMemory(),
            $"{floorSeconds * 1000:0.0} ms",
            $"{native.Seconds / floorSeconds:0.00}",
            tool.Time
        );
        return speedup;
    }

    /// <summary>A decoding job that sigrok-cli and PanelScope take in the same words.</summary>
    private sealed record Workload(string File, string Stack, string Rows)
    {
        public string[] Args => ["-i", File, "-P", Stack, "-A", Rows];
    }
}
