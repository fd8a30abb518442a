using PanelScope.Formats;
using static PanelScope.Tests.SyntheticFiles;

namespace PanelScope.Tests;

public class SaleaeDamageTests
{
    private static readonly OpenOptions OneMegahertz = new() { SampleRate = 1_000_000 };

    // The synthetic files begin at -1 µs, so these are the samples 2, 3 and 6.
    private static readonly double[] Flips = [1e-6, 2e-6, 5e-6];
    private static readonly Edge[] WholeEdges = [new(0, 1), new(2, 0), new(3, 1), new(6, 0)];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_cut_anywhere_gives_every_whole_flip(int version)
    {
        byte[] whole = Saleae(version, SaleaeDigital, Flips);
        int headerLength = Saleae(version, SaleaeDigital).Length;
        for (int length = "<SALEAE>".Length; length < headerLength; length++)
            Assert.Throws<DamagedCaptureException>(() => whole[..length].Open());

        for (int length = headerLength; length < whole.Length; length++)
        {
            using Capture capture = whole[..length].Open(OneMegahertz);

            var pass = DamagedPass.Of(capture, 0);

            int wholeFlips = (length - headerLength) / sizeof(double);
            Assert.Equal(WholeEdges[..(wholeFlips + 1)], pass.Edges);
            Assert.Equal(WholeEdges[wholeFlips].Sample + 1, pass.End);
            Assert.Contains("the file is cut short", pass.Message);
        }
    }

    [Fact]
    public void A_lost_chunk_leaves_the_one_before_it_whole()
    {
        const int ChunkCountField = 16;
        byte[] file = Saleae(1, SaleaeDigital, Flips);
        file[ChunkCountField] = 2;
        using Capture capture = file.Open(OneMegahertz);

        var pass = DamagedPass.Of(capture, 0);

        Assert.Equal(WholeEdges, pass.Edges);
        Assert.Equal(10, pass.End);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(12)]
    [InlineData(30)]
    [InlineData(55)]
    public void A_cut_file_in_a_folder_is_named_even_if_its_channel_is_not_read(int length)
    {
        using var folder = new TempFolder();
        byte[] whole = Saleae(0, SaleaeDigital, Flips);
        File.WriteAllBytes(folder["digital_0.bin"], whole[..length]);
        File.WriteAllBytes(folder["digital_1.bin"], whole);
        using Capture capture = CaptureFile.Open(folder.Root, OneMegahertz);

        var pass = DamagedPass.Of(capture, 1);

        Assert.Equal(WholeEdges, pass.Edges);
        Assert.Equal(10, pass.End);
        Assert.Contains("digital_0.bin is cut short", pass.Message);
        Run.Cli("info", folder.Root).Refused(3, "digital_0.bin is cut short");
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_time_that_is_no_number_is_damage(double time)
    {
        byte[] file = Saleae(0, SaleaeDigital, 1e-6, time, 5e-6);

        Run.WithInput(file, "info", "-").Refused(3, "not a number at byte 52");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_file_that_ends_in_a_change_gives_its_last_byte(int version)
    {
        // At 10000 baud, a start bit and four zeros. The ones of F0 and its stop bit have no edge after them.
        byte[] file = Saleae(version, SaleaeDigital, 1000e-6, 1500e-6);

        Run run = Run.WithInput(file, "decode", "-", "-P", "uart:rx=0:baudrate=10000", "--samplerate", "1M");

        Assert.Contains("F0", run.Succeeded().Output);
    }
}
