using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>Our own captures. Their rows are the snapshots beside them, and their timelines and verdicts are in Timelines/.</summary>
public class TestDataTests
{
    public static TheoryData<string> Captures =>
        [
            .. Directory
                .EnumerateFiles(Repository.TestData(), "*.sr", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Repository.TestData(), path))
                .Order(StringComparer.Ordinal),
        ];

    [Fact]
    public void Check_passes() =>
        Assert.EndsWith($"{Captures.Count} passed, 0 failed\n", Run.Cli("check", Repository.TestData()).Output);

    [Theory]
    [MemberData(nameof(Captures))]
    public void Each_capture_is_what_its_script_makes(string name)
    {
        using Capture stored = CaptureFile.Open(Repository.TestData(name));
        Bus.AssertSame(
            stored,
            Run.Ok("synth", Repository.TestData(Path.ChangeExtension(name, ".synth")), "-o", "-", "-O", "vcd")
                .Bytes.Open()
        );
    }

    [Theory]
    [MemberData(nameof(Captures))]
    public Task Each_timeline_reads_as_accepted(string name) =>
        Verifier
            .Verify(Run.Ok(Repository.TestData(name)).Output)
            .UseDirectory("Timelines")
            .UseFileName(Path.ChangeExtension(name, null).Replace(Path.DirectorySeparatorChar, '-'));

    [Theory]
    [InlineData("text A", "line 1: the script must name its instrument")]
    [InlineData("instrument hp34401a\n\n# note\nkey Banana", "line 4: 'Banana' is not known here. Use one of: DC V")]
    [InlineData("instrument hp34970a\nrepeat 2\n  wait soon\nend", "line 3: 'soon' is no time")]
    [InlineData("instrument hp34970a\nrepeat 2\nwait 1", "line 2: this repeat has no end")]
    [InlineData("instrument hp34970a\ntext two words", "line 2: 'words' is one word too many")]
    [InlineData("instrument hplcd\ntext \"open", "line 2: a quote is not closed")]
    [InlineData("instrument hp53131a\ntext JAM", "line 2: this display has no 'J'")]
    [InlineData("instrument lj4panel\nknob left", "line 2: 'knob' is no verb")]
    [InlineData("instrument hp34401a\ndamage cut 5\nkey Ohm", "line 2: too few bytes follow")]
    [InlineData("version 2", "line 1: '2'")]
    public void A_scripts_error_names_its_line(string script, string message)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["bad.synth"], script);
        Run.Cli("synth", folder["bad.synth"], "-o", folder["out.sr"]).Refused(2, $"bad.synth: {message}");
        Assert.False(File.Exists(folder["out.sr"]));
    }
}
