using System.Text;
using System.Xml.Linq;

namespace PanelScope.Tests;

public sealed class CheckTests : IDisposable
{
    private const string DoublerDecoder = """
        import sigrokdecode as srd

        class Decoder(srd.Decoder):
            api_version = 3
            id = name = longname = desc = 'doubler'
            license = 'mit'
            tags = ['Util']
            inputs = ['uart']
            outputs: list[str] = []
            annotations = (('twice', 'Twice the byte'),)

            def reset(self) -> None:
                pass

            def start(self) -> None:
                self.out = self.register(srd.OUTPUT_ANN)

            def decode(self, start: int, end: int, data: list) -> None:
                if data[0] == 'DATA':
                    value = data[2][0]
                    self.put(start, end, self.out, [0, [str(2 * value)]])
        """;

    private readonly TempFolder _folder = new();
    private readonly string _capture;

    public CheckTests()
    {
        Directory.CreateDirectory(_folder["deep"]);
        _capture = Bus.Synth("hp34970a", "text ONE; text TWO").Save(_folder["deep/a.sr"]);
    }

    private string Snapshot => _capture + ".snapshot";

    private string Settings => _capture + ".check.json";

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_snapshot_fails_while_missing_and_then_passes_whatever_its_line_ends()
    {
        Assert.Contains("no snapshot", FailingCheck());

        Accept();
        string written = Encoding.UTF8.GetString(File.ReadAllBytes(Snapshot));
        Assert.StartsWith(
            "panelscope snapshot 1\nstack uart:rx=rx:tx=tx:baudrate=187500:parity=even,hp34970a\n",
            written,
            StringComparison.Ordinal
        );

        File.WriteAllText(Snapshot, written.ReplaceLineEndings("\r\n"), Encoding.UTF8);
        Assert.Equal(["ok      deep/a.sr", "1 passed, 0 failed"], Run.Ok("check", _folder.Root).Lines);
    }

    [Fact]
    public void A_difference_shows_its_time_sample_and_lines_and_goes_into_JUnit()
    {
        File.WriteAllText(Settings, """{ "stacks": ["hp34970a"], "rows": ["display"] }""");
        Accept();
        Bus.Synth("hp34970a", "text ONE; text TOO").Save(_capture);

        string output = FailingCheck("--junit", _folder["results.xml"]);

        Assert.Matches("""(?s)at 0\.012919 s, sample 51675.*"ONE".*\n +- [^\n]*"TWO".*\n +\+ [^\n]*"TOO""", output);
        XElement suite = Assert.Single(XDocument.Load(_folder["results.xml"]).Descendants("testsuite"));
        Assert.Equal("1", (string?)suite.Attribute("failures"));
        Assert.Contains("\"TOO\"", Assert.Single(suite.Descendants("failure")).Value);
    }

    [Fact]
    public void A_snapshot_without_its_capture_and_an_empty_folder_fail()
    {
        Accept();
        File.Delete(_capture);
        Assert.Contains("a.sr, is missing", FailingCheck());

        File.Delete(Snapshot);
        Assert.Contains("no captures", FailingCheck("--accept"));
    }

    [Fact]
    public void Captures_are_known_by_their_extensions_or_their_settings()
    {
        string[] files = ["b.vcd", "c.CSV", "d.dsl", "e.bin", "f.dat", "f.dat.check.json", "notes.txt"];
        foreach (string file in files)
            File.WriteAllText(_folder[file], "");

        IEnumerable<string> failed = FailingCheck().Split('\n').Where(line => line.StartsWith("FAILED"));

        IEnumerable<string> names = failed.Select(line => line["FAILED".Length..].Trim());
        Assert.Equal(["b.vcd", "c.CSV", "d.dsl", "deep/a.sr", "e.bin", "f.dat"], names);
    }

    [Fact]
    public void The_sample_rate_in_the_settings_replaces_the_captures_own()
    {
        const int HeaderLines = 3;
        File.WriteAllText(Settings, """{ "stacks": ["uart:rx=rx:baudrate=187500:parity=even"] }""");
        Accept();
        string[] atOwnRate = File.ReadAllLines(Snapshot)[HeaderLines..];

        // The capture is at 4 MHz, so twice the rate and twice the baud rate put every bit on the same samples.
        File.WriteAllText(
            Settings,
            """{ "stacks": ["uart:rx=rx:baudrate=375000:parity=even"], "samplerate": 8000000 }"""
        );
        Accept();

        Assert.NotEmpty(atOwnRate);
        Assert.Equal(atOwnRate, File.ReadAllLines(Snapshot)[HeaderLines..]);
    }

    [Fact]
    public void A_snapshot_of_a_plain_bus_still_passes_once_its_panel_is_known()
    {
        File.WriteAllText(Settings, """{ "stacks": ["uart:rx=rx:baudrate=187500:parity=even"] }""");
        Accept();
        File.Delete(Settings);

        Assert.Equal(["ok      deep/a.sr", "1 passed, 0 failed"], Run.Ok("check", _folder.Root).Lines);
    }

    [Fact]
    public void A_damaged_snapshot_fails_until_it_is_accepted_anew()
    {
        File.WriteAllText(Snapshot, "<<<<<<< HEAD\n");
        Assert.Contains("does not begin with", FailingCheck());

        Assert.Equal(["written deep/a.sr", "0 passed, 0 failed, 1 written"], Accept().Lines);
    }

    [Theory]
    [InlineData(".check.json", """{ "stack": "uart" }""", "stack cannot be read")]
    [InlineData(".check.json", """{ "samplerate": 0 }""", "these settings cannot be read")]
    [InlineData(".check.json", """{ "rows": [""] }""", "these settings cannot be read")]
    [InlineData(".check.json", """{ "version": 2 }""", "version 2")]
    [InlineData(".snapshot", "panelscope snapshot 2\n", "version 2")]
    public void Settings_and_snapshots_that_cannot_be_read_are_named_and_kept(
        string extension,
        string content,
        string cause
    )
    {
        File.WriteAllText(_capture + extension, content);

        Assert.Contains(cause, FailingCheck("--accept"));
        Assert.Equal(content, File.ReadAllText(_capture + extension));
    }

    [SkippableFact]
    public void A_users_own_Python_decoder_is_checked()
    {
        Run.Tool("sigrok-cli");
        Directory.CreateDirectory(_folder["decoders/doubler"]);
        File.WriteAllText(_folder["decoders/doubler/__init__.py"], DoublerDecoder);
        File.WriteAllText(Settings, """{ "stacks": ["uart:rx=rx:baudrate=187500:parity=even,doubler"] }""");

        string[] arguments = ["check", _folder.Root, "--accept"];
        Run.Process(Run.Program, arguments, ("SIGROKDECODE_DIR", _folder["decoders"])).Succeeded();

        const int StartOfFrame = 0x66;
        Assert.Contains($"doubler twice |{2 * StartOfFrame}|", File.ReadAllText(Snapshot));
    }

    private Run Accept() => Run.Ok("check", _folder.Root, "--accept");

    /// <summary>The output of a check that must fail.</summary>
    private string FailingCheck(params string[] flags)
    {
        Run run = Run.Cli(["check", _folder.Root, .. flags]);
        Assert.Equal(1, run.ExitCode);
        return run.Output;
    }
}
