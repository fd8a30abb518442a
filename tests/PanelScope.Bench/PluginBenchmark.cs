namespace PanelScope.Bench;

/// <summary>How much time our plugins add to sigrok's own base decoders.</summary>
internal static class PluginBenchmark
{
    private const string MeterSpi = "spi:clk=D13:miso=D11:mosi=D6:cpol=1:cpha=1";
    private const string CounterSpi = "spi:clk=clk:mosi=mosi:cs=cs:cpol=1:cpha=1:wordsize=32:cs_polarity=active-high";

    private const string MeterScript = """
        instrument hp34401a
        probe clk=D13 miso=D11 mosi=D6
        repeat 300
        text "-000.509 mVDC"
        indicators MAN
        wait 300ms
        end
        """;

    private const string CounterScript = """
        instrument hp53131a
        text 10.000,000
        refresh 320
        """;

    public static void InstallPlugins()
    {
        Environment.SetEnvironmentVariable("SIGROKDECODE_DIR", Path.GetFullPath(Paths.Scratch));
        Measurement.Once(Paths.NativeProgram, "pulseview", "install");
    }

    public static void Run()
    {
        InstallPlugins();
        string syntheticMeter = SyntheticCaptures.FromScript("hp34401a-100s.sr", MeterScript);
        string syntheticCounter = SyntheticCaptures.FromScript("hp53131a-5s.sr", CounterScript);

        MarkdownTable.Begin("In sigrok-cli", "Base decoder", "With the plugin", "Added");
        CompareStacked(SpeedBenchmarks.LongCapture, SpeedBenchmarks.LongCaptureUart, "hp34970a");
        CompareStacked($"{Paths.Corpus}/panels/hp34401a-menu.sr", MeterSpi, "hp34401a");
        CompareStacked(syntheticMeter, MeterSpi, "hp34401a");
        CompareStacked(syntheticCounter, CounterSpi, "hp53131a");

        // This plugin reads the channels itself, so it runs in place of the base decoder.
        Compare(
            $"{Paths.Corpus}/panels/lj4panel-fast.sr",
            baseStack: "spi:clk=D5:mosi=D0:cs=D14:miso=D13",
            pluginStack: "lj4panel:clk=D5:data=D0:cs=D14:load=D2:qh=D13"
        );
    }

    private static void CompareStacked(string file, string baseStack, string plugin) =>
        Compare(file, baseStack, $"{baseStack},{plugin}");

    private static void Compare(string file, string baseStack, string pluginStack)
    {
        Measurement alone = Measurement.Median(Paths.SigrokCli, "-i", file, "-P", baseStack);
        Measurement withPlugin = Measurement.Median(Paths.SigrokCli, "-i", file, "-P", pluginStack);
        string baseDecoder = baseStack.Split(':')[0];
        double addedPercent = 100 * ((withPlugin.Seconds / alone.Seconds) - 1);
        MarkdownTable.Row(
            MarkdownTable.FileName(file),
            $"{alone.Time} (`{baseDecoder}`)",
            withPlugin.Time,
            $"{addedPercent:0}%"
        );
    }
}
