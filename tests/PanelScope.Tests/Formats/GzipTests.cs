using System.IO.Compression;
using System.Text;
using PanelScope.Formats;

namespace PanelScope.Tests;

public class GzipTests
{
    private const string Vcd = "$timescale 1 us $end\n$var wire 1 ! A $end\n$enddefinitions $end\n#0 1!\n#3 0!\n#7\n";
    private const int Rows = 3000;
    private const int TrailerBytes = 8;

    private static readonly string Csv =
        "; Samplerate: 1 MHz\nTime [s],A\n"
        + string.Concat(Enumerable.Range(0, Rows).Select(row => $"0.{row * 7:D6},{row % 2}\n"));

    private static readonly Edge[] CsvEdges =
    [
        .. Enumerable.Range(0, Rows).Select(row => new Edge(row * 7, (ulong)row % 2)),
    ];

    private static readonly OpenOptions OneMegahertz = new() { SampleRate = 1_000_000 };

    [Theory]
    [InlineData(Vcd)]
    [InlineData("Time [s],A\n0,1\n0.001,0\n0.003,1\n")]
    [InlineData(LacFormatTests.OwnSamples)]
    [InlineData(OlsFormatTests.Sound)]
    public void Every_text_format_reads_as_it_does_unpacked(string text)
    {
        using Capture plain = text.Open();
        using Capture packed = Gzip.Of(text).Open();

        Assert.Equal(plain.Channels, packed.Channels);
        Assert.Equal(plain.Samples, packed.Samples);
        Assert.Equal(plain.Edges(), packed.Edges());
    }

    [Fact]
    public void Members_are_joined_whatever_their_headers_hold_and_padding_is_ignored()
    {
        const byte EveryField = 0x1E;
        byte[] second = Gzip.Of(Csv[1001..]);
        byte[] fields = [2, 0, 7, 7, .. "name\0"u8, .. "comment\0"u8, 0, 0];
        byte[] withFields = [.. second[..3], EveryField, .. second[4..10], .. fields, .. second[10..]];
        byte[] file = [.. Gzip.Of(Csv[..1001]), .. withFields, .. new byte[100]];
        using Capture capture = file.Open(OneMegahertz);

        Assert.Equal(CsvEdges, capture.Edges());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_cut_anywhere_gives_only_true_edges_and_then_the_damage(string encoding)
    {
        byte[] file = Gzip.Of(Encoding.GetEncoding(encoding).GetBytes(Csv));
        int previousCount = 0;
        for (int length = file.Length / 4; length < file.Length; length += 397)
        {
            using Capture capture = file[..length].Open(OneMegahertz);
            var reading = DamagedReading.Of(capture);

            Assert.Equal(CsvEdges[..reading.Edges.Count], reading.Edges);
            Assert.Equal(reading.Edges[^1].Sample + 1, capture.Samples);
            Assert.True(reading.Edges.Count > previousCount);
            Assert.Contains("cut short", reading.Message);
            previousCount = reading.Edges.Count;
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(TrailerBytes)]
    public void A_cut_trailer_exits_3(int missingBytes) =>
        Run.WithInput(Gzip.Of(Csv)[..^missingBytes], "info", "-").Refused(3, "cut short");

    [Fact]
    public void A_cut_lac_gives_its_whole_samples()
    {
        byte[] stored = Gzip.Of(LacFormatTests.PackedSamples, CompressionLevel.NoCompression);
        using Capture capture = stored[..(stored.AsSpan().IndexOf("3]}"u8) + 1)].Open();

        Assert.Equal(3, DamagedReading.Of(capture).Edges.Count);
    }

    [Fact]
    public void A_wrong_checksum_puts_the_results_in_doubt()
    {
        byte[] file = Gzip.Of(Csv);
        file[^TrailerBytes] ^= 1;
        using Capture capture = file.Open(OneMegahertz);
        var reading = DamagedReading.Of(capture);

        Assert.Equal(CsvEdges, reading.Edges);
        Assert.Contains("may be wrong", reading.Message);
    }

    [Fact]
    public void No_flipped_bit_changes_the_edges_in_silence()
    {
        const int HeaderBytes = 10;
        byte[] sound = Gzip.Of(Csv);
        for (int offset = HeaderBytes; offset < sound.Length; offset += 251)
        {
            byte[] file = [.. sound];
            file[offset] ^= 4;

            CaptureException error = Assert.ThrowsAny<CaptureException>(() => ReadThrough(file));
            Assert.Contains("gzip", error.Message);
        }

        static void ReadThrough(byte[] file)
        {
            using Capture capture = file.Open(OneMegahertz);
            capture.Edges();
        }
    }

    [Fact]
    public void Garbled_text_gives_the_rows_before_it()
    {
        const int GarbledRow = 2000;
        byte[] file = Gzip.Of(Csv, CompressionLevel.NoCompression);
        "0.0?1*"u8.CopyTo(file.AsSpan(file.AsSpan().IndexOf("0.014000"u8)));
        using Capture capture = file.Open(OneMegahertz);
        List<Edge> edges = DamagedReading.Of(capture).Edges;

        Assert.InRange(edges.Count, GarbledRow - 2, GarbledRow);
        Assert.Equal(CsvEdges[..edges.Count], edges);
    }

    [Fact]
    public void A_member_with_a_spoilt_header_is_not_lost_in_silence()
    {
        byte[] file = [.. Gzip.Of(Csv[..1001]), 0x55, .. Gzip.Of(Csv[1001..])[1..]];

        Run.WithInput(file, "info", "-").Refused(3, "not gzip");
    }

    [Fact]
    public void Unpacking_stops_at_the_limit()
    {
        using InputFile file = InputFile.Spool("big.gz", new MemoryStream(Gzip.Of(new string('\n', 2 << 20))));

        CaptureException error = Assert.Throws<CaptureException>(() => GzipFile.Open(file, new(), maxBytes: 1 << 20));
        Assert.Contains("limit of 1 MB", error.Message);
    }

    [Fact]
    public void What_is_not_text_inside_is_refused()
    {
        byte[] tar = [.. new byte[257], .. "ustar\0"u8, .. new byte[300]];

        Run.WithInput(Gzip.Of(tar), "info", "-").Refused(2, "tar archive");
        Run.WithInput(Gzip.Of(Gzip.Of(Csv)), "info", "-").Refused(2, "other than text");
    }

    [SkippableFact]
    public void A_real_export_reads_as_it_does_unpacked()
    {
        string path = Corpus.File("displays/vw5-radio-fm1-min.csv.gz");
        using var unpacked = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        using Capture plain = CaptureFile.Open("plain", unpacked);
        using Capture packed = CaptureFile.Open(path);

        Assert.Equal(plain.Edges(), packed.Edges());
    }
}
