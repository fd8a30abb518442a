using System.Diagnostics;

namespace PanelScope.Tests;

public sealed class CheckFolderTests : IDisposable
{
    private const string Levels = "Time[s], A, B\n0.0, 1, 0\n0.1, 0, 0\n0.2, 1, 1\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a.sal", "", true)]
    [InlineData(".hidden.sr", "", true)]
    [InlineData("a.lac", "", true)]
    [InlineData("a.OLS", "", true)]
    [InlineData("a.vcd.gz", "$date", true)]
    [InlineData("a.csv.gz", Levels, true)]
    [InlineData("a.log.gz", Levels, false)]
    [InlineData("a.tar.gz", Levels, false)]
    [InlineData("readings.csv.gz", "Time,Volts\n0,4.99\n1,5.01\n2,5.00\n", true)]
    [InlineData("parts.csv.gz", "Part,Count\nR1,1\nR2,1\nR3,1\n", false)]
    public void A_file_without_a_sidecar_counts_only_if_it_is_plainly_a_capture(string name, string text, bool counts)
    {
        File.WriteAllBytes(_folder[name], Gzip.Of(text));

        Assert.Equal(counts, new CheckFolder(_folder.Root).Captures().Contains(_folder[name]));
    }

    [Fact]
    public void A_packed_copy_is_passed_over_but_a_broken_gzip_is_not()
    {
        File.WriteAllText(_folder["a.csv"], Levels);
        File.WriteAllBytes(_folder["a.csv.gz"], Gzip.Of(Levels));
        File.WriteAllText(_folder["b.csv.gz"], "no gzip");

        Assert.Equal([_folder["a.csv"], _folder["b.csv.gz"]], new CheckFolder(_folder.Root).Captures().Order());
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

    [Fact]
    public void Hidden_folders_are_searched_but_not_what_git_and_macOS_keep()
    {
        Directory.CreateDirectory(_folder[".old"]);
        Directory.CreateDirectory(_folder[".git"]);
        foreach (string name in new[] { ".old/a.sr", ".old/._a.sr", ".git/b.bin" })
            File.WriteAllText(_folder[name], Levels);

        var folder = new CheckFolder(_folder.Root);

        Assert.Equal([".old/a.sr"], folder.Captures().Select(folder.NameOf));
    }

    [SkippableFact]
    public void Links_lead_to_each_capture_once_and_a_broken_one_is_told_of()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making links needs a privilege.");
        Directory.CreateDirectory(_folder["root/sub"]);
        Directory.CreateDirectory(_folder["outside/inner"]);
        foreach (string name in new[] { "root/sub/a.sr", "outside/b.sr", "above.sr" })
            File.WriteAllText(_folder[name], Levels);
        Directory.CreateSymbolicLink(_folder["root/sub/loop"], "..");
        Directory.CreateSymbolicLink(_folder["root/up"], "..");
        Directory.CreateSymbolicLink(_folder["root/alias"], "sub");
        Directory.CreateSymbolicLink(_folder["root/inner"], "../outside/inner");
        Directory.CreateSymbolicLink(_folder["root/out"], "../outside");
        Directory.CreateSymbolicLink(_folder["root/self"], "self");

        var folder = new CheckFolder(_folder["root"]);

        Assert.Equal(["out/b.sr", "sub/a.sr"], folder.Captures().Select(folder.NameOf).Order());
        Assert.Equal(_folder["root/self"], Assert.Single(folder.Unreadable).Path);
    }

    [SkippableFact]
    public void A_folder_that_cannot_be_read_fails()
    {
        Skip.If(Environment.IsPrivilegedProcess, "The superuser reads every folder.");
        if (OperatingSystem.IsWindows())
            throw new SkipException("It needs Unix permissions.");
        Directory.CreateDirectory(_folder["locked"], UnixFileMode.None);

        Run run = Run.Cli("check", _folder.Root);
        File.SetUnixFileMode(_folder["locked"], UnixFileMode.UserRead | UnixFileMode.UserExecute);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("cannot be read", run.Output);
    }

    [SkippableTheory]
    [InlineData("b.sr")]
    [InlineData("b.csv.gz")]
    [InlineData("a.sr.check.json")]
    [InlineData("a.sr.snapshot")]
    public async Task A_named_pipe_fails_without_waiting(string name)
    {
        Skip.If(OperatingSystem.IsWindows(), "It has no named pipes among its files.");
        Bus.Synth("hp34970a", "text ONE; text TWO").Save(_folder["a.sr"]);
        using var mkfifo = Process.Start("mkfifo", [_folder[name]]);
        await mkfifo.WaitForExitAsync();

        Run run = await Task.Run(() => Run.Cli("check", _folder.Root, "--accept")).WaitAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(1, run.ExitCode);
        Assert.Contains($"{name}: it is empty, or a pipe", run.Output);
    }
}
