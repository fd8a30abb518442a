using System.Xml.Linq;

namespace PanelScope.Tests;

public sealed class CheckTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _capture;

    public CheckTests()
    {
        Directory.CreateDirectory(_folder["deep"]);
        _capture = Bus.Synth("hp34970a", "text ONE; text TWO").Save(_folder["deep/a.sr"]);
    }

    private string Snapshot => _capture + ".snapshot";

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_snapshot_fails_while_missing_and_then_passes_whatever_its_line_ends()
    {
        Assert.Contains("no snapshot", Failure());
        Run.Ok("check", _folder.Root, "--accept");
        Assert.StartsWith(
            "panelscope snapshot 1\nstack uart:rx=rx:tx=tx:baudrate=187500:parity=even,hp34970a\n",
            File.ReadAllText(Snapshot)
        );
        File.WriteAllText(Snapshot, File.ReadAllText(Snapshot).ReplaceLineEndings("\r\n"), System.Text.Encoding.UTF8);
        Assert.Equal(["ok      deep/a.sr", "1 passed, 0 failed"], Run.Ok("check", _folder.Root).Lines);
    }

    [Fact]
    public void A_difference_shows_its_time_sample_and_lines_and_goes_into_JUnit()
    {
        File.WriteAllText(_capture + ".check.json", """{ "stacks": ["hp34970a"], "rows": ["display"] }""");
        Run.Ok("check", _folder.Root, "--accept");
        Bus.Synth("hp34970a", "text ONE; text TOO").Save(_capture);
        Assert.Matches(
            """(?s)at 0\.012919 s, sample 51675.*"ONE".*\n +- [^\n]*"TWO".*\n +\+ [^\n]*"TOO""",
            Failure("--junit", _folder["results.xml"])
        );
        Assert.Contains("\"TOO\"", Assert.Single(XDocument.Load(_folder["results.xml"]).Descendants("failure")).Value);
    }

    [Fact]
    public void A_snapshot_without_its_capture_and_an_empty_folder_fail()
    {
        Run.Ok("check", _folder.Root, "--accept");
        File.Delete(_capture);
        Assert.Contains("a.sr, is missing", Failure());
        File.Delete(Snapshot);
        Assert.Contains("no captures", Failure("--accept"));
    }

    [Theory]
    [InlineData(".check.json", "{ \"stack\": \"uart\" }", "stack cannot be read")]
    [InlineData(".check.json", "{ \"version\": 2 }", "version 2")]
    [InlineData(".snapshot", "panelscope snapshot 2\n", "version 2")]
    public void Settings_and_snapshots_that_cannot_be_read_are_named_and_kept(
        string extension,
        string content,
        string cause
    )
    {
        File.WriteAllText(_capture + extension, content);
        Assert.Contains(cause, Failure("--accept"));
        Assert.Equal(content, File.ReadAllText(_capture + extension));
    }

    [SkippableFact]
    public void A_users_own_Python_decoder_is_checked()
    {
        Run.Tool("sigrok-cli");
        Directory.CreateDirectory(_folder["decoders/doubler"]);
        File.WriteAllText(
            _folder["decoders/doubler/__init__.py"],
            """
            import sigrokdecode as srd
            class Decoder(srd.Decoder):
                api_version = 3
                id = name = longname = desc = 'doubler'
                license, tags, inputs, outputs = 'mit', ['Util'], ['uart'], []
                annotations = (('twice', 'Twice the byte'),)
                def reset(self): pass
                def start(self): self.out = self.register(srd.OUTPUT_ANN)
                def decode(self, start, end, data):
                    if data[0] == 'DATA': self.put(start, end, self.out, [0, [str(2 * data[2][0])]])
            """
        );
        File.WriteAllText(
            _capture + ".check.json",
            """{ "stacks": ["uart:rx=rx:baudrate=187500:parity=even,doubler"] }"""
        );
        Run.Process(Run.Program, ["check", _folder.Root, "--accept"], ("SIGROKDECODE_DIR", _folder["decoders"]))
            .Succeeded();
        Assert.Contains($"doubler twice |{2 * 0x66}|", File.ReadAllText(Snapshot));
    }

    private string Failure(params string[] flags)
    {
        Run run = Run.Cli(["check", _folder.Root, .. flags]);
        Assert.Equal(1, run.ExitCode);
        return run.Output;
    }
}
