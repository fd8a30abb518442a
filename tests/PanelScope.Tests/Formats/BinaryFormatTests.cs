using PanelScope.Formats;
using static PanelScope.Tests.SyntheticFiles;

namespace PanelScope.Tests;

public class BinaryFormatTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Saleae_binary_is_read_in_both_versions(int version)
    {
        using Capture capture = Saleae(version, SaleaeDigital, 0.5e-6, 1e-6, 4e-6).Open();

        Assert.Equal(2_000_000, capture.SampleRate);
        Assert.Equal(20, capture.Samples);
        Assert.Equal([new(0, 1), new(3, 0), new(4, 1), new(10, 0)], capture.Edges());
    }

    [Fact]
    public void A_Saleae_folder_goes_by_number_and_leaves_analog_files_out()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["digital_10.bin"], Saleae(1, SaleaeDigital, 4e-6));
        File.WriteAllBytes(folder["digital_2.bin"], Saleae(1, SaleaeDigital, 1e-6));
        File.WriteAllBytes(folder["analog_0.bin"], Saleae(0, SaleaeAnalog));

        using Capture capture = CaptureFile.Open(folder.Root);

        Assert.Equal([new(0, "2"), new(1, "10")], capture.Channels);
        Assert.Equal(2_000_000, capture.SampleRate);
        Assert.Equal([new(0, 0b11), new(4, 0b10), new(10, 0b00)], capture.Edges());
        Assert.Contains("analog_0.bin", Assert.Single(capture.Notes));
    }

    [Fact]
    public void Bad_Saleae_files_are_refused_with_the_cause()
    {
        AssertRefused(Saleae(version: 1, type: 100), "Export Raw Data");
        AssertRefused(Saleae(0, SaleaeAnalog), "analog channel");
        AssertRefused(Saleae(0, SaleaeDigital, 2e-6, 1e-6), "backwards");
        AssertRefused(Saleae(0, SaleaeDigital, 5e6), "46 days");
    }

    [Fact]
    public void DSView_streams_start_at_the_lowest_bit()
    {
        using Capture capture = Dsl().Open();

        Assert.Equal([new(0, "A"), new(3, "B")], capture.Channels);
        Assert.Equal(1_000_000, capture.SampleRate);
        Assert.Equal(24, capture.Samples);
        Assert.Equal([new(0, 1), new(1, 0), new(12, 1), new(23, 3)], capture.Edges());
    }

    [Fact]
    public void A_DSView_channel_that_stops_early_is_damage()
    {
        byte[] file = Zip.Of(("header", "[header]\n"), ("L-0/0", new byte[2]), ("L-1/0", new byte[1]));
        using Capture capture = file.Open();

        var damage = Assert.Throws<DamagedCaptureException>(() => capture.Edges());
        Assert.Contains("sample 8: the blocks of channel 1 stop early", damage.Message);
    }

    [Fact]
    public void A_DSView_oscilloscope_session_is_refused() =>
        AssertRefused(Zip.Of(("header", "[header]\ndevice mode = 1\n")), "oscilloscope");

    [Fact]
    public void Raw_samples_are_little_endian()
    {
        byte[] file = [1, 0, 0, 2];
        using Capture capture = file.Open(new OpenOptions { RawChannels = 10 });

        Assert.Equal([new(0, 0x001), new(1, 0x200)], capture.Edges());
    }

    [Theory]
    [InlineData(1, 6)]
    [InlineData(8, 6)]
    [InlineData(9, 3)]
    [InlineData(17, 2)]
    public void Raw_samples_are_padded_to_whole_bytes(int channels, long samplesInSixBytes)
    {
        using Capture capture = new byte[6].Open(new OpenOptions { RawChannels = channels });

        Assert.Equal(samplesInSixBytes, capture.Samples);
    }

    [Theory]
    [InlineData("meta.json", ".sal")]
    [InlineData("[Content_Types].xml", "office document")]
    [InlineData("mimetype", "office document")]
    [InlineData("logic-1", "no sigrok metadata")]
    public void Other_zips_are_told_apart_by_their_entries(string entry, string cause) =>
        AssertRefused(Zip.Of((entry, "{}")), cause);

    [Theory]
    [InlineData("1F8B0800")] // gzip
    [InlineData("FD377A585A00")] // xz
    [InlineData("377ABCAF271C")] // 7-Zip
    [InlineData("28B52FFD")] // Zstandard
    public void Compressed_archives_are_told_by_their_signatures(string signature) =>
        AssertRefused(Convert.FromHexString(signature), "compressed archive");

    [Fact]
    public void Bad_sigrok_sessions_are_refused_with_the_cause()
    {
        string zeroUnitSize = Zip.TwoProbes.Replace("unitsize=1", "unitsize=0");
        string badRate = Zip.TwoProbes.Replace("1 MHz", "fast");
        string hugeMetadata = new('#', Limits.MetadataBytes + 1);

        AssertRefused(Zip.Of(("metadata", Zip.TwoProbes)), "holds no samples");
        AssertRefused(Zip.Of(("metadata", zeroUnitSize), ("logic-1", "x")), "unitsize");
        AssertRefused(Zip.Of(("metadata", badRate), ("logic-1", "x")), "--samplerate");
        AssertRefused(Zip.Of(("metadata", hugeMetadata)), "over the limit");
        AssertRefused(Zip.Of(("version", "3"), ("metadata", Zip.TwoProbes)), "version '3'");
    }

    private static void AssertRefused(byte[] file, string cause) => Run.WithInput(file, "info", "-").Refused(2, cause);
}
