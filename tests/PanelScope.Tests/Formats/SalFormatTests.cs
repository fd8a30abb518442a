using System.IO.Compression;
using PanelScope.Formats;
using static PanelScope.Tests.SalFiles;

namespace PanelScope.Tests;

public class SalFormatTests
{
    private static readonly Edge[] EdgesOfTwoBlocks = [new(0, 1), new(10, 0), new(74, 1), new(139, 0), new(20000, 1)];

    private static readonly byte[] Steady = Channel(new SalBlock(0, 0, 30000));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Each_version_gives_its_edges_names_and_rate(int version)
    {
        using Capture capture = Zip.Of(
                ("digital-10.bin", Steady),
                ("digital-0.bin", TwoBlocks(version)),
                ("meta.json", Metadata)
            )
            .Open();

        Assert.Equal([new CaptureChannel(0, "CLK"), new CaptureChannel(10, "10")], capture.Channels);
        Assert.Equal(1_000_000, capture.SampleRate);
        Assert.Equal(30000, capture.Samples);
        Assert.Equal(EdgesOfTwoBlocks, capture.Edges());
        Assert.Empty(capture.Notes);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void An_unknown_version_is_refused_by_its_number(int version) =>
        Run.WithInput(Session(Metadata, TwoBlocks(version)), "info", "-").Refused(2, $"version {version}", "Export");

    [Fact]
    public void Analog_channels_are_left_out_with_a_note()
    {
        using Capture capture = Zip.Of(("analog-3.bin", "?"), ("digital-0.bin", Steady), ("meta.json", Metadata))
            .Open();

        Assert.Single(capture.Channels);
        Assert.Contains("analog channels (3) are left out", Assert.Single(capture.Notes));
    }

    [Fact]
    public void A_trim_keeps_the_numbers_of_the_whole_recording()
    {
        using Capture capture = Session(Metadata, TwoBlocks(version: 1, trim: (50, 19999))).Open();

        Assert.Equal([new(50, 0), new(74, 1), new(139, 0)], capture.Edges());
        Assert.Equal(20000, capture.Samples);
        Assert.Equal([new Marker(100, 100, "0", "Key down")], capture.Markers);
        Assert.Contains(capture.Notes, note => note.Contains("begins at 50"));
        Assert.Contains(capture.Notes, note => note.Contains("left out: 1 of 2"));
    }

    [Fact]
    public void A_trimmed_session_is_converted_from_its_first_sample()
    {
        using var folder = new TempFolder();
        byte[] session = Session(Metadata, TwoBlocks(version: 1, trim: (50, 19999)));

        Run run = Run.WithInput(session, "convert", "-", folder["out.sr"]).Succeeded();

        using Capture converted = CaptureFile.Open(folder["out.sr"]);
        Assert.Equal([new(0, 0), new(24, 1), new(89, 0)], converted.Edges());
        Assert.Equal(19950, converted.Samples);
        Assert.Contains("count from 0", run.Error);
    }

    [Fact]
    public void A_window_that_ends_before_the_trim_is_refused() =>
        Run.WithInput(Session(Metadata, TwoBlocks(version: 1, trim: (50, 19999))), "timeline", "-", "--to", "40us")
            .Refused(2, "begins at 50");

    [Fact]
    public void A_given_rate_moves_no_marker_from_its_sample()
    {
        using Capture capture = Session(Metadata, Steady).Open(new OpenOptions { SampleRate = 5000 });

        Assert.Equal(5000, capture.SampleRate);
        Assert.Equal([new Marker(5, 20, "1", "Reset"), new Marker(100, 100, "0", "Key down")], capture.Markers);
    }

    [Fact]
    public void A_late_start_looks_into_no_earlier_block_and_no_other_channel()
    {
        var unsound = new SalBlock(100, 0, 7) { End = 1000 };
        byte[] late = Channel(new SalBlock(0, 0, 100), unsound, new SalBlock(1000, 1, 19000, 10000));
        byte[] other = Channel(new SalBlock(0, 0, 100), unsound with { End = 30000 });
        using Capture capture = Session(Metadata, late, other).Open();

        using EdgeReader reader = capture.Read([0], from: 1500);

        Assert.Equal([new(1500, 1), new(20000, 0)], Bus.Edges(reader));
    }

    [Theory]
    [InlineData(1000, 28999, "do not add up")]
    [InlineData(1000, 29001, "do not add up")]
    [InlineData(1001, 28999, "a gap")]
    [InlineData(999, 29001, "overlap")]
    public void A_bad_block_ends_the_capture_after_all_that_is_whole(long start, long run, string cause)
    {
        byte[] damaged = Channel(new SalBlock(0, 1, 10, 990), new SalBlock(start, 1, run) { End = 30000 });
        byte[] sound = Channel(new SalBlock(0, 0, 999, 2, 28999));

        (Edge[] edges, string message) = ReadToDamage(Session(Metadata, damaged, sound));

        Assert.Equal([new(0, 1), new(10, 0), new(999, 2)], edges);
        Assert.Contains("(sample 1000): channel 0 (CLK)", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Channels_that_differ_in_length_are_damage()
    {
        byte[] session = Session(Metadata, TwoBlocks(version: 2), Channel(new SalBlock(0, 0, 500)));

        Assert.Contains("goes on after another channel has stopped", ReadToDamage(session).Message);
    }

    [Fact]
    public void A_missing_channel_is_named_after_the_others_are_read()
    {
        byte[] session = Zip.Of(("digital-1.bin", TwoBlocks(version: 2)), ("meta.json", Metadata));

        Assert.Equal(EdgesOfTwoBlocks, ReadToDamage(session).Edges);
        Run.WithInput(session, "info", "-").Refused(3, "channel 0 (CLK) is missing");
        using Capture capture = session.Open();
        Assert.Contains("channel 0 (CLK) is missing.", capture.Notes);
    }

    [Fact]
    public void A_zip_cut_inside_a_channel_gives_its_whole_blocks()
    {
        byte[] session = StoredSession(TwoBlocks(version: 2));
        int channelEnd = session.AsSpan().IndexOf("<SALEAE>"u8) + TwoBlocks(version: 2).Length;
        byte[] cut = session[..(channelEnd - 1)];

        Assert.Equal(EdgesOfTwoBlocks[..4], ReadToDamage(cut).Edges);
        Run.WithInput(cut, "timeline", "-").Refused(3, "cut short", "meta.json is missing");
    }

    [Fact]
    public void A_flipped_level_is_caught_by_the_checksum()
    {
        const int FirstLevelOffset = 67;
        byte[] session = StoredSession(TwoBlocks(version: 2));
        session[session.AsSpan().IndexOf("<SALEAE>"u8) + FirstLevelOffset] ^= 1;

        Assert.Contains("checksum. Any result from that channel may be wrong", ReadToDamage(session).Message);
    }

    [Fact]
    public void Check_finds_a_session_by_its_extension()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["bench.sal"], Session(Metadata, Steady));

        Assert.Equal([folder["bench.sal"]], new CheckFolder(folder.Root).Captures());
    }

    private static byte[] StoredSession(byte[] channel) =>
        Zip.Of(CompressionLevel.NoCompression, ("digital-0.bin", channel), ("meta.json", Metadata));

    private static (Edge[] Edges, string Message) ReadToDamage(byte[] session)
    {
        using Capture capture = session.Open();
        using EdgeReader reader = capture.Read([.. capture.Channels.Select(channel => channel.Index)]);
        var edges = new List<Edge>();
        var damage = Assert.Throws<DamagedCaptureException>(() =>
        {
            while (reader.Read(out ReadOnlySpan<Edge> block))
                edges.AddRange(block);
        });
        return ([.. edges], damage.Message);
    }
}
