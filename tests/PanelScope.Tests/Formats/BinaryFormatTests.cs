using PanelScope.Formats;

namespace PanelScope.Tests;

public class BinaryFormatTests
{
    internal static byte[] Saleae(int version, int type, params double[] flips) =>
        [
            .. "<SALEAE>"u8,
            .. BitConverter.GetBytes(version),
            .. BitConverter.GetBytes(type),
            .. version == 1 ? BitConverter.GetBytes(1UL) : [],
            .. BitConverter.GetBytes(1),
            .. version == 1 ? BitConverter.GetBytes(2e6) : [],
            .. BitConverter.GetBytes(-1e-6),
            .. BitConverter.GetBytes(9e-6),
            .. BitConverter.GetBytes((ulong)flips.Length),
            .. flips.SelectMany(BitConverter.GetBytes),
        ];

    internal static byte[] Dsl() =>
        Zip.Of(
            (
                "header",
                "[version]\nversion = 2\n[header]\ndevice mode = 0\nsamplerate = 1 MHz\ntotal samples = 999\nprobe0 = A\nprobe3 = B\n"
            ),
            ("L-3/0", new byte[] { 0, 0 }),
            ("L-3/1", new byte[] { 0x80 }),
            ("L-0/1", new byte[] { 0xFF }),
            ("L-0/0", new byte[] { 0x01, 0xF0 })
        );

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Saleae_binary_is_read_in_both_versions(int version)
    {
        using Capture capture = Saleae(version, 0, 0.5e-6, 1e-6, 4e-6).Open();
        Assert.Equal((2_000_000, 20), (capture.SampleRate, capture.Samples));
        Assert.Equal([new(0, 1), new(3, 0), new(4, 1), new(10, 0)], capture.Edges());
    }

    [Fact]
    public void DSView_streams_start_at_the_lowest_bit()
    {
        using Capture capture = Dsl().Open();
        Assert.Equal([new(0, "A"), new(3, "B")], capture.Channels);
        Assert.Equal([new(0, 1), new(1, 0), new(12, 1), new(23, 3)], capture.Edges());
    }

    [Fact]
    public void Raw_samples_are_little_endian() =>
        Assert.Equal(
            [new(0, 0x001), new(1, 0x200)],
            new byte[] { 1, 0, 0, 2 }
                .Open(new OpenOptions { RawChannels = 10 })
                .Edges()
        );

    [Fact]
    public void Bad_binary_input_names_the_cause_and_the_remedy() =>
        Assert.All(
            ((byte[] File, string Words)[])
                [
                    (Saleae(1, 100), "Export Raw Data"),
                    (Saleae(0, 0, 2e-6, 1e-6), "backwards"),
                    (Saleae(0, 0, 1e-6)[..^3], "shorter than its header"),
                    (Zip.Of(("meta.json", "{}")), ".sal"),
                    (Zip.Of(("logic-1", "x")), "no sigrok metadata"),
                    (Zip.Of(("metadata", Zip.TwoProbes)), "holds no samples"),
                    (
                        Zip.Of(("metadata", Zip.TwoProbes.Replace("unitsize=1", "unitsize=0")), ("logic-1", "x")),
                        "unitsize"
                    ),
                    (Zip.Of(("metadata", Zip.TwoProbes.Replace("1 MHz", "fast")), ("logic-1", "x")), "--samplerate"),
                    (Zip.Of(("metadata", new string('#', Limits.MetadataBytes + 1))), "over the limit"),
                ],
            bad => Run.WithInput(bad.File, "info", "-").Refused(2, bad.Words)
        );
}
