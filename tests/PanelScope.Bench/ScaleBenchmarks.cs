namespace PanelScope.Bench;

/// <summary>How time and memory grow with the input. Every input here is synthetic.</summary>
internal static class ScaleBenchmarks
{
    public static void Extremes()
    {
        const long Rate = 24_000_000;
        MarkdownTable.Begin("Capture", "Command", "Time", "Memory");

        string oneMinute = SyntheticCaptures.BusyPanel("minute.sr", Rate, seconds: 60);
        string tenMinutes = SyntheticCaptures.BusyPanel("ten.sr", Rate, seconds: 600);
        MeasureCommand("One minute at 24 MHz", oneMinute, "timeline");
        MeasureCommand("Ten minutes, 14.4 G samples", tenMinutes, "timeline");
        MeasureCommand("Ten minutes", tenMinutes, "timeline --from 599s");

        string idleLine = SyntheticCaptures.OneChunk("single.sr", evenSample: 1, oddSample: 1, megabytes: 2048);
        MeasureCommand("One entry of 2 GB", idleLine, "decode -P uart:rx=0");

        string clock = SyntheticCaptures.OneChunk("clock.sr", evenSample: 0, oddSample: 1, megabytes: 100);
        const string DecodeSpi = "decode -P spi:clk=0:mosi=1 -A mosi-data";
        MeasureCommand("A clock that changes on each of 100 M samples", clock, DecodeSpi);
        MeasureCommand("The same", clock, "timeline");
    }

    public static void Formats()
    {
        string[] formats = ["sr", "vcd", "csv", "bin", "saleae", "dsl"];
        MarkdownTable.Begin("`timeline` of", "Size", "Time", "Memory", "Ten times the input", "Ratio", "Memory");
        foreach (string format in formats)
        {
            string smallCapture = MakeCapture(format, seconds: 20);
            string largeCapture = MakeCapture(format, seconds: 200);
            Measurement small = MeasureTimeline(smallCapture, format);
            Measurement large = MeasureTimeline(largeCapture, format);
            MarkdownTable.Row(
                format,
                MarkdownTable.Megabytes(SizeOf(smallCapture)),
                small.Time,
                small.MeasureMemory(),
                large.Time,
                $"{large.Seconds / small.Seconds:0.0}",
                large.MeasureMemory()
            );
        }
    }

    private static void MeasureCommand(string label, string file, string command)
    {
        Measurement run = Measurement.Median(Paths.NativeProgram, [.. command.Split(' '), file]);
        MarkdownTable.Row(label, $"`{command}`", run.Time, run.MeasureMemory());
    }

    private static string MakeCapture(string format, int seconds)
    {
        string Synthesize(string extension) =>
            SyntheticCaptures.BusyPanel($"{seconds}.{extension}", ReadOnlyFormats.Rate, seconds);

        return format switch
        {
            "saleae" => ReadOnlyFormats.ToSaleae(Synthesize("sr")),
            "dsl" => ReadOnlyFormats.ToDsView(Synthesize("sr")),
            _ => Synthesize(format),
        };
    }

    private static Measurement MeasureTimeline(string path, string format)
    {
        string[] rawOptions = format == "bin" ? ["--raw", "2", "--samplerate", "1M"] : [];
        return Measurement.Median(Paths.NativeProgram, [path, "-P", "hp34970a:rx=0:tx=1", .. rawOptions]);
    }

    // A Saleae capture is a folder.
    private static long SizeOf(string path)
    {
        string[] files = Directory.Exists(path) ? Directory.GetFiles(path) : [path];
        return files.Sum(file => new FileInfo(file).Length);
    }
}
