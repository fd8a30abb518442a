using System.IO.Compression;
using PanelScope.Formats;

namespace PanelScope.Tests;

public class SrReaderTests
{
    private const string AnalogUart = "sigrok/odd/uart_analog_10700_8n2.sr";

    // In a stored zip of ThreeChunks, this byte lies in the middle of the second chunk.
    private const int InSecondChunk = 15_000;

    private static readonly byte[] Ramp = [.. Enumerable.Range(0, 30_000).Select(sample => (byte)(sample / 100 % 4))];

    private static readonly (string Name, object Content)[] ThreeChunks =
    [
        ("metadata", Zip.TwoProbes),
        ("logic-1-1", Ramp[..10_000]),
        ("logic-1-2", Ramp[10_000..20_000]),
        ("logic-1-3", Ramp[20_000..]),
    ];

    [Theory]
    [InlineData("24 MHz", 24_000_000L)]
    [InlineData("1MHz", 1_000_000L)]
    [InlineData("9.52381 MHz", 9_523_810L)]
    [InlineData("2 mHz", 2_000_000L)]
    [InlineData("500", 500L)]
    [InlineData("0 Hz", null)]
    public void Rates_are_read_as_sigrok_has_written_them(string text, long? rate)
    {
        using Capture capture = OpenRamp(Zip.TwoProbes.Replace("1 MHz", text));

        Assert.Equal(rate, capture.SampleRate);
    }

    [Fact]
    public void A_given_rate_replaces_the_stored_one()
    {
        using Capture capture = Zip.Of(ThreeChunks).Open(new OpenOptions { SampleRate = 4000 });

        Assert.Equal(4000, capture.SampleRate);
    }

    [Fact]
    public void Probe_N_is_bit_N_minus_1_of_a_little_endian_sample()
    {
        const string Metadata = "[device 1]\ncapturefile=logic-1\nunitsize=2\nprobe2=low\nprobe9=high\n";
        byte[] samples = [0x02, 0x00, 0x00, 0x01, 0xFD, 0xFE];
        using Capture capture = Zip.Of(("metadata", Metadata), ("logic-1", samples)).Open();

        Assert.Equal([new(1, "low"), new(8, "high")], capture.Channels);
        Assert.Equal([new(0, 0b01), new(1, 0b10), new(2, 0b00)], capture.Edges());
    }

    [Fact]
    public void Chunks_go_by_number_and_a_folder_does_no_harm()
    {
        var entries = new List<(string, object)>();
        foreach ((int index, byte[] chunk) in Ramp.Chunk(2500).Index())
            entries.Add(($"my capture/logic-1-{index + 1}", chunk));
        entries.Reverse();
        entries.Add(("my capture/metadata", Zip.TwoProbes));

        using Capture expected = OpenRamp(Zip.TwoProbes);
        using Capture actual = Zip.Of(CompressionLevel.NoCompression, [.. entries]).Open();
        Bus.AssertSame(expected, actual);
    }

    [Fact]
    public void A_disabled_probe_keeps_its_bit_and_names_are_unescaped()
    {
        const string Metadata = """
            # note
            [device 1]
            capturefile = logic-1
            unitsize = 1
            total probes = 32
            probe2 = \sΩ\\
            """;
        using Capture capture = OpenRamp(Metadata);

        Assert.Equal([new CaptureChannel(1, " Ω\\")], capture.Channels);
    }

    [Fact]
    public void A_wrong_CRC_gives_what_came_before_and_exit_3()
    {
        byte[] file = Zip.Of(CompressionLevel.NoCompression, ThreeChunks);
        file[InSecondChunk] ^= 1;

        AssertReadUpToDamage(file, "wrong CRC");
    }

    [Fact]
    public void A_missing_chunk_gives_what_came_before_and_exit_3()
    {
        byte[] file = Zip.Of([.. ThreeChunks.Where(entry => entry.Name != "logic-1-2")]);

        AssertReadUpToDamage(file, "logic-1-2 is missing");
    }

    [Fact]
    public void A_file_cut_short_gives_what_came_before_and_exit_3()
    {
        byte[] file = Zip.Of(CompressionLevel.NoCompression, ThreeChunks);

        AssertReadUpToDamage(file[..InSecondChunk], "cut short");
    }

    [Fact]
    public void Analog_and_logic_channels_are_merged_in_the_order_asked_for()
    {
        byte[] file = SyntheticFiles.MixedSr(logic: [0, 2, 2, 2, 0, 0], volts: [0, 0, 4, 4, 4, 0]);
        using Capture capture = file.Open();

        Edge[] voltsThenB = capture.Edges([2, 1]);

        Assert.Equal([new(0, 0b00), new(1, 0b10), new(2, 0b11), new(4, 0b01), new(5, 0b00)], voltsThenB);
    }

    [Fact]
    public void A_given_threshold_decides_where_an_analog_channel_switches()
    {
        byte[] file = SyntheticFiles.MixedSr(logic: new byte[5], volts: [0, 1.5f, 4, 4, 0]);
        using Capture capture = file.Open(new OpenOptions { Threshold = 1 });

        Assert.Equal([new(0, 0), new(1, 1), new(4, 0)], capture.Edges([2]));
    }

    [SkippableFact]
    public void An_analog_UART_decodes()
    {
        Run run = Run.Ok("-i", Corpus.File(AnalogUart), "-P", "uart:rx=CH1:baudrate=10700", "-B", "uart=rx");

        Assert.Equal([0x1B, 0, 0x1B, 0], run.Bytes[..4]);
    }

    [SkippableFact]
    public void An_analog_UART_is_found_the_right_way_up()
    {
        Run run = Run.Ok("info", Corpus.File(AnalogUart));

        Assert.EndsWith("-P uart:rx=CH1:baudrate=10680\n", run.Error);
    }

    private static Capture OpenRamp(string metadata) => Zip.Of(("metadata", metadata), ("logic-1", Ramp)).Open();

    private static void AssertReadUpToDamage(byte[] file, string cause)
    {
        Run run = Run.WithInput(file, "convert", "-", "-", "-O", "binary");

        run.Refused(3, "standard input", "damaged at", cause);
        Assert.InRange(run.Bytes.Length, 10_000, InSecondChunk);
        Assert.Equal(Ramp[..run.Bytes.Length], run.Bytes);
    }
}
