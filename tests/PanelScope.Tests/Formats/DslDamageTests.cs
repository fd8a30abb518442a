using System.IO.Compression;

namespace PanelScope.Tests;

/// <summary>Synthetic sessions of three channels, each with three blocks of 128 samples.</summary>
public class DslDamageTests
{
    private const int BlockSamples = 128;
    private const string Counts = "total samples = 384\ntotal probes = 3\ntotal blocks = 3\n";

    [Theory]
    [InlineData("L-0/2 L-1/2 L-4/2", 2, "only 256 of 384 samples")]
    [InlineData("L-0/1 L-1/1 L-4/1", 1, "only 128 of 384 samples")]
    [InlineData("L-1/2", 2, "the blocks of channel RX stop early")]
    [InlineData("L-1/1 L-4/2", 1, "the blocks of channels RX, CS stop early")]
    public void All_before_a_missing_block_is_read(string lost, int wholeBlocks, string cause)
    {
        using Capture capture = Session(Counts, lost).Open();

        var pass = DamagedPass.Of(capture, 0, 1, 4);

        Assert.Equal(wholeBlocks * BlockSamples, pass.End);
        Assert.Equal(2 * wholeBlocks, pass.Edges.Count);
        Assert.Contains(cause, pass.Message);
    }

    [Theory]
    [InlineData("L-1/2", "the blocks of channel RX stop early")]
    [InlineData("L-1/0", "channel RX is missing")]
    [InlineData("L-1/0 L-1/1 L-1/2 L-4/0 L-4/1 L-4/2", "channels RX, CS are missing")]
    public void A_whole_channel_is_read_to_its_end_and_the_damage_is_still_told(string lost, string cause)
    {
        using Capture capture = Session(Counts, lost).Open();

        var pass = DamagedPass.Of(capture, 0);

        Assert.Equal(3 * BlockSamples, pass.End);
        Assert.Contains(cause, pass.Message);
        Assert.Contains(cause, DamagedPass.Of(capture).Message);
    }

    [Theory]
    [InlineData("info -")]
    [InlineData("decode - -P uart:rx=TX")]
    [InlineData("timeline - -P uart:rx=TX")]
    [InlineData("convert - - -O vcd")]
    public void Commands_name_a_missing_channel(string command) =>
        Run.WithInput(Session(Counts, "L-4/0 L-4/1 L-4/2"), command.Split(' ')).Refused(3, "channel CS is missing");

    [Fact]
    public void A_cut_anywhere_after_the_header_gives_only_true_edges()
    {
        byte[] whole = Session(Counts, lost: "");
        using Capture original = whole.Open();
        Edge[] expected = original.Edges([0]);
        int firstBlock = whole.AsSpan().IndexOf("L-0/0"u8);
        long endSoFar = 0;
        for (int length = firstBlock + 10; length < whole.Length - 1; length += 7)
        {
            using Capture capture = whole[..length].Open();

            var pass = DamagedPass.Of(capture, 0);

            Assert.Equal(expected.Where(edge => edge.Sample < pass.End), pass.Edges);
            Assert.Contains("cut short", pass.Message);
            Assert.True(pass.End >= endSoFar);
            endSoFar = pass.End;
        }

        Assert.Equal(3 * BlockSamples, endSoFar);
    }

    [Theory]
    [InlineData("total samples = 391\ntotal blocks = 3\n", 0)]
    [InlineData("total samples = 384\ntotal blocks = 4\n", 0)]
    [InlineData("total probes = 3\nprobe7 = switched off\n", 0)]
    [InlineData("total samples = 9000\ntotal blocks = 3\n", 1)]
    public void One_wrong_count_is_no_damage(string counts, int notes)
    {
        using Capture capture = Session(counts, lost: "").Open();

        Assert.Equal(6, capture.Edges().Length);
        Assert.Equal(notes, capture.Notes.Count);
    }

    [SkippableTheory]
    [InlineData("dsl-missing-blocks.dsl", "512 of 1024 samples")]
    [InlineData("lost-channel.dsl", "channel 4 is missing")]
    [InlineData("cut.dsl", "MOSI, MISO are missing")]
    public void Damaged_files_of_the_corpus_are_told(string file, string cause) =>
        Run.Cli("info", Corpus.File($"field/{file}")).Refused(3, cause);

    /// <summary>Every block is low for its first half and high for its second.</summary>
    private static byte[] Session(string counts, string lost)
    {
        string header = $"[header]\nsamplerate = 1 MHz\n{counts}probe0 = TX\nprobe1 = RX\nprobe4 = CS\n";
        byte[] block = [.. new byte[8], .. Enumerable.Repeat(byte.MaxValue, 8)];
        string[] names = ["L-0/0", "L-0/1", "L-0/2", "L-1/0", "L-1/1", "L-1/2", "L-4/0", "L-4/1", "L-4/2"];
        IEnumerable<(string, object)> blocks = names.Except(lost.Split(' ')).Select(name => (name, (object)block));
        return Zip.Of(CompressionLevel.NoCompression, [("header", header), .. blocks]);
    }
}
