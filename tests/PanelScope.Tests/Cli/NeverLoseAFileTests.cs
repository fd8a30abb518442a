using System.Runtime.Versioning;
using System.Text;
using PanelScope.Cli;

namespace PanelScope.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class NeverLoseAFileTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _capture;
    private readonly byte[] _original;

    public NeverLoseAFileTests()
    {
        Skip.If(OperatingSystem.IsWindows(), "These need a Unix shell and file modes");
        _capture = Bus.Synth("hp34970a", "text ONE; text TWO").Save(_folder["a.sr"]);
        _original = File.ReadAllBytes(_capture);
    }

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [InlineData("check . --junit a.sr")]
    [InlineData("convert - a.sr < a.sr")]
    [InlineData("convert /dev/stdin a.sr < a.sr")]
    [InlineData("convert a.sr /dev/stdout -O sr >> a.sr")]
    public void A_capture_that_is_read_is_not_overwritten(string command)
    {
        Shell($"panelscope {command}").Refused(2, "is an input");

        Assert.Equal(_original, File.ReadAllBytes(_capture));
    }

    [SkippableFact]
    public void Nor_is_a_session_a_panel_file_or_a_script()
    {
        Run.Ok("pulseview", "setup", _capture);
        File.Move(_folder["a.pvs"], _folder["s.json"]);
        File.WriteAllText(_folder["p.json"], """{ "version": 1, "name": "P", "chip": "lc75853" }""");
        File.WriteAllText(_folder["script.csv"], "instrument hplcd\ntext A");
        string radio = Repository.TestData("lc75853/radio.sr");

        Run.Cli("report", _capture, "--pvs", _folder["s.json"], "-o", _folder["s.json"]).Refused(2, "is an input");
        Run.Cli("report", radio, "-P", $"lc75853:panel={_folder["p.json"]}", "-o", _folder["p.json"])
            .Refused(2, "is an input");
        Run.Cli("synth", _folder["script.csv"], "-o", _folder["script.csv"]).Refused(2, "is an input");
    }

    [SkippableFact]
    public void Nor_is_a_file_of_a_Saleae_folder()
    {
        Directory.CreateDirectory(_folder["export"]);
        string channel = _folder["export/digital_0.bin"];
        using (var file = new BinaryWriter(File.Create(channel)))
        {
            // The signature, version 0, digital, starts low, from 0 s to 1 s, and one change at 0.5 s.
            file.Write([.. "<SALEAE>"u8, .. new byte[12]]);
            file.Write(0.0);
            file.Write(1.0);
            file.Write(1L);
            file.Write(0.5);
        }

        Run.Cli("convert", _folder["export"], channel).Refused(2, "is an input");
    }

    [SkippableTheory]
    [InlineData("/dev/stdout -O vcd >> log")]
    [InlineData("/dev/fd/3 -O vcd 3>> log")]
    public void A_log_that_the_shell_appends_to_is_kept(string output)
    {
        Shell($"echo first > log; panelscope convert a.sr {output}").Succeeded();

        Assert.StartsWith("first\n$", File.ReadAllText(_folder["log"]));
    }

    [SkippableFact]
    public void A_named_pipe_stays_one_and_gets_the_output()
    {
        Run run = Shell(
            "mkfifo pipe.vcd; timeout 20 cat pipe.vcd & panelscope convert a.sr pipe.vcd; wait; test -p pipe.vcd"
        );

        Assert.Contains("$enddefinitions", run.Succeeded().Output);
    }

    [SkippableFact]
    public void A_read_only_file_is_refused_and_a_private_one_stays_private()
    {
        string output = _folder["b.vcd"];
        File.WriteAllText(output, "old");
        File.SetUnixFileMode(output, UnixFileMode.UserRead);
        Run.Cli("convert", _capture, output).Refused(2, "read-only");
        Assert.Equal("old", File.ReadAllText(output));

        File.SetUnixFileMode(output, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        Run.Ok("convert", _capture, output);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(output));
    }

    [SkippableFact]
    public void A_Markdown_report_that_fails_leaves_no_picture()
    {
        Directory.CreateDirectory(_folder["post-screen-2.svg"]);

        Run.Cli("report", _capture, "-o", _folder["post.md"]).Refused(2, "this is a folder");

        Assert.Equal([_capture], Directory.GetFiles(_folder.Root));
    }

    [SkippableFact]
    public void An_empty_path_and_a_link_loop_get_plain_messages()
    {
        File.CreateSymbolicLink(_folder["loop.vcd"], "loop.vcd");

        Run.Cli("info", "").Refused(2, "path is empty");
        Run.Cli("convert", _capture, "", "-O", "vcd").Refused(2, "is empty");
        Run.Cli("info", _folder["loop.vcd"]).Refused(2, "loop.vcd: its links lead in a circle");
        Run.Cli("convert", _capture, _folder["loop.vcd"]).Refused(2, "loop.vcd: its links lead in a circle");
        Run.Cli("report", _folder["loop.vcd"], "-o", _folder["a.html"]).Refused(2, "circle");
    }

    [SkippableTheory]
    [InlineData("b.sr", "ours", "n", true)]
    [InlineData("b.sr", "ours", "", true)]
    [InlineData("b.sr", "ours", "y", false)]
    [InlineData("b.vcd", "theirs", "n", true)]
    [InlineData("b.vcd", "ours", "n", false)]
    [InlineData("b.vcd", "absent", "n", false)]
    public void A_person_is_asked_before_a_capture_is_replaced(string name, string whose, string answer, bool isRefused)
    {
        string output = _folder[name];
        if (whose == "ours")
            Run.Ok("convert", _capture, output);
        if (whose == "theirs")
            File.WriteAllText(output, "$version libsigrok $end");
        var terminal = new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(answer)), Stream.Null, Stream.Null);

        Exception? refusal = Record.Exception(() =>
            new ReplacePrompt(terminal, isInteractive: true).BeforeConverting(_capture, output)
        );

        Assert.Equal(isRefused, refusal is PanelScopeException);
        Run.Ok("convert", _capture, output);
    }

    private Run Shell(string script) =>
        Run.Process(
            "/bin/sh",
            ["-c", $"cd \"$FOLDER\"; panelscope() {{ \"$PROGRAM\" \"$@\"; }}; {script}"],
            ("FOLDER", _folder.Root),
            ("PROGRAM", Run.Program)
        );
}
