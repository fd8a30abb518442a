using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>
/// The captures in testdata. Their rows are in the snapshots beside them, and their timelines and verdicts
/// are in Timelines/.
/// </summary>
public class TestDataTests
{
    /// <summary>The path of each capture within testdata.</summary>
    public static TheoryData<string> Captures
    {
        get
        {
            string folder = Repository.TestData();
            IEnumerable<string> paths = Directory.EnumerateFiles(folder, "*.sr", SearchOption.AllDirectories);
            IEnumerable<string> names = paths.Select(path => Path.GetRelativePath(folder, path));
            return [.. names.Order(StringComparer.Ordinal)];
        }
    }

    /// <summary>A recording of real hardware has no script, and is known by its name.</summary>
    public static TheoryData<string> SyntheticCaptures =>
        [.. Captures.Cast<object[]>().Select(row => (string)row[0]).Where(name => !IsReal(name))];

    [Fact]
    public void Check_passes()
    {
        Run check = Run.Cli("check", Repository.TestData());

        Assert.EndsWith($"{Captures.Count} passed, 0 failed\n", check.Output);
    }

    [Theory]
    [MemberData(nameof(SyntheticCaptures))]
    public void Each_capture_is_what_its_script_makes(string name)
    {
        string script = Repository.TestData(Path.ChangeExtension(name, ".synth"));

        byte[] vcd = Run.Ok("synth", script, "-o", "-", "-O", "vcd").Bytes;

        using Capture stored = CaptureFile.Open(Repository.TestData(name));
        using Capture made = vcd.Open();
        Bus.AssertSame(stored, made);
    }

    [Theory]
    [MemberData(nameof(Captures))]
    public Task Each_timeline_reads_as_accepted(string name)
    {
        string snapshotName = Path.ChangeExtension(name, null).Replace(Path.DirectorySeparatorChar, '-');

        string timeline = Run.Ok(Repository.TestData(name)).Output;

        return Verifier.Verify(timeline).UseDirectory("Timelines").UseFileName(snapshotName);
    }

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
    [InlineData("version 2", "line 1: the script is of version 2, and this release knows 1. Use a later")]
    public void A_scripts_error_names_its_line(string script, string message)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["bad.synth"], script);

        Run synth = Run.Cli("synth", folder["bad.synth"], "-o", folder["out.sr"]);

        synth.Refused(2, $"bad.synth: {message}");
        Assert.False(File.Exists(folder["out.sr"]));
    }

    private static bool IsReal(string name) => Path.GetFileName(name).StartsWith("real-", StringComparison.Ordinal);
}
