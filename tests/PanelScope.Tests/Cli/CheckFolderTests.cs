namespace PanelScope.Tests;

public sealed class CheckFolderTests : IDisposable
{
    private const string Levels = "Time[s], A, B\n0.0, 1, 0\n0.1, 0, 0\n0.2, 1, 1\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a.sal", "", true)]
    [InlineData("a.lac", "", true)]
    [InlineData("a.OLS", "", true)]
    [InlineData("a.vcd.gz", "$date", true)]
    [InlineData("a.csv.gz", Levels, true)]
    [InlineData("a.log.gz", Levels, false)]
    [InlineData("a.tar.gz", Levels, false)]
    [InlineData("readings.csv.gz", "Time,Volts\n0,4.99\n1,5.01\n2,5.00\n", false)]
    [InlineData("parts.csv.gz", "Part,Count\nR1,1\nR2,1\nR3,1\n", false)]
    public void A_file_without_a_sidecar_counts_only_if_it_is_plainly_a_capture(string name, string text, bool counts)
    {
        File.WriteAllBytes(_folder[name], Gzip.Of(text));

        Assert.Equal(counts, new CheckFolder(_folder.Root).Captures().Contains(_folder[name]));
    }

    [Fact]
    public void A_packed_copy_and_a_broken_gzip_are_passed_over()
    {
        File.WriteAllText(_folder["a.csv"], Levels);
        File.WriteAllBytes(_folder["a.csv.gz"], Gzip.Of(Levels));
        File.WriteAllText(_folder["b.csv.gz"], "no gzip");

        Assert.Equal([_folder["a.csv"]], new CheckFolder(_folder.Root).Captures());
    }

    [Fact]
    public void A_gzipped_capture_gets_the_snapshot_of_the_plain_one()
    {
        string plain = Bus.Synth("hp34970a", "text ONE; text TWO").Save(_folder["a.csv"]);
        File.WriteAllBytes(_folder["b.csv.gz"], Gzip.Of(File.ReadAllBytes(plain)));

        Run.Ok("check", _folder.Root, "--accept");

        Assert.Equal(File.ReadAllText(plain + ".snapshot"), File.ReadAllText(_folder["b.csv.gz.snapshot"]));
    }

    [SkippableFact]
    public void Real_gzipped_exports_are_found()
    {
        string[] exports = Directory.GetFiles(Corpus.File("displays"), "*.csv.gz");

        Assert.NotEmpty(exports);
        Assert.All(exports, export => Assert.True(GzippedCaptures.IsOne(export)));
    }
}
