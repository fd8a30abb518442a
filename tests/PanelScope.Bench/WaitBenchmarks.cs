namespace PanelScope.Bench;

/// <summary>The jobs that could keep a user waiting, each beside a yardstick that is timed in the same run.</summary>
internal static class WaitBenchmarks
{
    private const string Md5Sum = "md5sum";
    private const string Vcd2Fst = "vcd2fst";

    private const string PixelWiring = "clk=clk:mosi=mosi:cs=cs";
    private const string PixelStack = $"ssd1306:{PixelWiring}:dc=dc";
    private const string PixelSpi = $"spi:{PixelWiring}";

    public static void Run()
    {
        MarkdownTable.Begin("Capture", "Command", "Time", "Memory", "Beside it", "Its time", "Ratio");
        TextFiles();
        Detection($"{Paths.Corpus}/strangers/i2c-a2_dummy_write.sr");
        Detection($"{Paths.Corpus}/field/busy64.sr");
        Detection(SyntheticCpuBus.Write("cpu-bus.sr"));
        I2cRows();
        SaleaeSession();
        PixelMinute();
        LogicPlugin();
    }

    private static void TextFiles()
    {
        string csv = SyntheticChanges.WriteCsv("changes.csv", changes: 9_000_000);
        Row(csv, "timeline", Panelscope(csv), Md5Sum, Measurement.Median(Md5Sum, csv));
        File.Delete(csv);

        string vcd = SyntheticChanges.WriteVcd("changes.vcd", changes: 9_000_000);
        Row(vcd, "timeline", Panelscope(vcd), Md5Sum, Measurement.Median(Md5Sum, vcd));
        Measurement toFst = Measurement.Median(Vcd2Fst, vcd, Paths.InScratch("changes.fst"));
        Row(vcd, "decode -P spi", Panelscope("decode", vcd, "-P", SyntheticChanges.SpiStack), Vcd2Fst, toFst);
        File.Delete(vcd);
    }

    private static void Detection(string file) =>
        Row(file, "info", Panelscope("info", file), "convert to VCD", ConvertToVcd(file));

    private static void I2cRows()
    {
        const string Oled = Paths.Corpus + "/displays/ssd1306-i2c.sr";
        string[] args = ["-i", Oled, "-P", "i2c:scl=SCL:sda=SDA", "-A", "i2c=addr-data"];
        Measurement ours = Panelscope(args);
        Measurement sigrok = Measurement.Median(Paths.SigrokCli, args);
        ours.RequireSameOutput(sigrok);
        Row(Oled, "-P i2c", ours, Paths.SigrokCli, sigrok);
    }

    private static void SaleaeSession()
    {
        string sal = SyntheticChanges.WriteSal("changes.sal", changes: 10_000_000);
        string sr = Paths.InScratch("changes.sr");
        Measurement.Once(Paths.NativeProgram, "convert", sal, sr);

        // The session's channels have no names. The first two are the clocks, which have nearly all the changes.
        string[] decode = ["decode", "-P", "spi:clk=0:mosi=1", "-A", "mosi-data"];
        Measurement fromSal = Panelscope([.. decode, sal]);
        Measurement fromSr = Panelscope([.. decode, sr]);
        fromSal.RequireSameOutput(fromSr);
        Row(sal, "decode -P spi", fromSal, "the same as .sr", fromSr);
    }

    private static void PixelMinute()
    {
        const string Yardstick = "decode -P spi";
        string file = SyntheticAnimation.Write("pixels-60s.sr", seconds: 60);
        Measurement bytesAlone = Panelscope("decode", file, "-P", PixelSpi, "-A", "mosi-data");
        Row(file, "timeline -P ssd1306", Panelscope("timeline", file, "-P", PixelStack), Yardstick, bytesAlone);

        Measurement report = Panelscope("report", file, "-P", PixelStack, "-o", Paths.InScratch("pixels.html"));
        Row(file, "report -P ssd1306", report, Yardstick, bytesAlone);
    }

    private static void LogicPlugin()
    {
        PluginBenchmark.InstallPlugins();
        string file = SyntheticAnimation.Write("pixels-1s.sr", seconds: 1);
        Measurement plugin = Measurement.Median(Paths.SigrokCli, "-i", file, "-P", PixelStack);
        Measurement spi = Measurement.Median(Paths.SigrokCli, "-i", file, "-P", PixelSpi, "-A", "spi=mosi-data");
        Row(file, "sigrok-cli -P ssd1306", plugin, "sigrok-cli -P spi", spi);
    }

    private static Measurement Panelscope(params string[] args) => Measurement.Median(Paths.NativeProgram, args);

    private static Measurement ConvertToVcd(string file) => Panelscope("convert", file, Paths.ConvertedFile);

    private static void Row(
        string file,
        string command,
        Measurement run,
        string yardstickName,
        Measurement yardstick
    ) =>
        MarkdownTable.Row(
            MarkdownTable.FileName(file),
            $"`{command}`",
            run.Time,
            run.MeasureMemory(),
            yardstickName,
            yardstick.Time,
            $"{run.Seconds / yardstick.Seconds:0.00#}"
        );
}
