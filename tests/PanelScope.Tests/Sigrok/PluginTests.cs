using PanelScope.Decoders;
using PanelScope.Formats;
using PanelScope.Sigrok;

namespace PanelScope.Tests;

public sealed class PluginTests : IDisposable
{
    private static readonly string Faults = Repository.TestData("hp34970a/faults.sr");
    private static readonly string[] Uart =
    [
        "-i",
        Faults,
        "-P",
        "uart:rx=D0:tx=D1:baudrate=187500:parity=even,hp34970a",
        "-A",
        "hp34970a",
    ];

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Ours => TestDataTests.Captures;

    public static TheoryData<string> Theirs => Corpus.Files("panels", "*.sr");

    private string Decoders => _folder["décodeurs"];

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [MemberData(nameof(Ours))]
    public void Sigrok_prints_our_rows_for_our_captures(string name) => Compare(Repository.TestData(name));

    [SkippableTheory]
    [MemberData(nameof(Theirs))]
    public void Sigrok_prints_our_rows_for_the_corpus(string name) => Compare(Corpus.File(name));

    [SkippableFact]
    public void With_uart_at_its_defaults_the_warnings_say_what_to_set()
    {
        Install();
        Assert.Contains(
            "hp34970a-1: Set uart to baudrate 187500, 8 data bits, parity even",
            SigrokCli("-i", Faults, "-P", "uart:rx=D0,hp34970a", "-A", "hp34970a=warnings").Lines
        );
    }

    [SkippableTheory]
    [InlineData("program = ['", "program = ['/missing", "No such file")]
    [InlineData("digest = '", "digest = '0", "another release")]
    public void A_missing_or_mismatched_program_says_how_to_mend_it(string text, string edited, string cause)
    {
        Install();
        string definition = Path.Combine(Decoders, "hp34970a", "pd.py");
        File.WriteAllText(definition, File.ReadAllText(definition).Replace(text, edited));
        Assert.Matches($"{cause}.*panelscope pulseview install", Assert.Single(SigrokCli(Uart).Lines));
        Assert.Contains("out of date", PanelScope("status").Output);
    }

    [SkippableFact]
    public void A_restart_begins_afresh_and_no_process_is_left()
    {
        Install();
        Run run = Run.Process(
                Run.Tool("python3"),
                ["-B", Path.Combine(Repository.Root, "tests", "PanelScope.Tests", "Sigrok", "restart.py"), Decoders]
            )
            .Succeeded();
        Assert.Equal(
            [
                "Power-on (inferred from the CPU's answer)",
                "ended",
                "Power-on (inferred from the CPU's answer)",
                "ended",
            ],
            run.Lines
        );
    }

    [SkippableFact]
    public void Every_file_is_in_the_syntax_of_Python_3_4()
    {
        Install();
        const string Parse =
            "import ast, sys; print(len([ast.parse(open(name).read(), feature_version=(3, 4)) for name in sys.argv[1:]]))";
        Assert.Equal(
            $"{3 * Bus.Instruments.Count}",
            Assert.Single(
                Run.Process(
                        Run.Tool("python3"),
                        ["-c", Parse, .. Directory.GetFiles(Decoders, "*.py", SearchOption.AllDirectories)]
                    )
                    .Succeeded()
                    .Lines
            )
        );
    }

    [SkippableFact]
    public void Status_says_whether_sigrok_can_load_them()
    {
        Run.Tool("sigrok-cli");
        Assert.Contains("not installed", PanelScope("status").Output);
        Install();
        Assert.Equal(Bus.Instruments.Count, PanelScope("status").Lines.Count(line => line.Contains("ready")));
        Assert.Contains(
            "SIGROKDECODE_DIR",
            Run.Process(
                Run.Program,
                ["pulseview", "status", "--dir", Decoders],
                ("XDG_DATA_HOME", _folder["elsewhere"]),
                ("SIGROKDECODE_DIR", _folder.Root)
            ).Output
        );
    }

    [Fact]
    public void Only_our_own_files_are_touched()
    {
        string theirs = Path.Combine(Decoders, "hplcd", "pd.py"),
            note = Path.Combine(Decoders, "hp34970a", "notes.txt");
        Install();
        File.WriteAllText(theirs, "# mine");
        File.WriteAllText(note, "mine");
        PanelScope("install").Refused(2, "hplcd", "not ours");
        PanelScope("remove").Succeeded();
        Assert.Equal([note, theirs], Directory.GetFiles(Decoders, "*", SearchOption.AllDirectories).Order());
    }

    [Theory]
    [InlineData(false, "HOME", "/h", "/h/.local/share/libsigrokdecode/decoders")]
    [InlineData(false, "XDG_DATA_HOME", "/x", "/x/libsigrokdecode/decoders")]
    [InlineData(true, "ProgramData", "D:/Data", "D:/Data/libsigrokdecode/decoders")]
    public void The_usual_folder_is_sigroks(bool isWindows, string variable, string value, string expected) =>
        Assert.Equal(
            expected,
            PluginFolder.Usual(isWindows, name => name == variable ? value : null).Replace('\\', '/')
        );

    [Fact]
    public void Setup_writes_a_session_that_reads_back_and_replaces_none_unasked()
    {
        string capture = Bus.Synth("hp34970a", "probe \"rx=CPU ü=1\" ~tx=Panel; text ONE; key Mon")
            .Save(_folder["a.sr"]);
        Run.Ok("pulseview", "setup", capture);
        Assert.Contains(@"decoder0\option0\value=@ByteArray(l\xdc\x2\0\0\0\0\0)", File.ReadAllText(_folder["a.pvs"]));
        Assert.Equal(Run.Ok(capture).Output, Run.Ok(capture, "--pvs", _folder["a.pvs"]).Output);
        Run.Cli("pulseview", "setup", capture).Refused(2, "a.pvs", "--force");
        Run.Ok("pulseview", "setup", capture, "--force");
    }

    private Run PanelScope(string action) =>
        Run.Process(Run.Program, ["pulseview", action], ("SIGROKDECODE_DIR", Decoders));

    private void Install() =>
        new PluginFolder(
            Decoders,
            [.. Catalogue.BuiltIn.Decoders.Where(decoder => decoder.Instrument is not null)],
            ProgramPlace.OfThisProcess() with
            {
                Command = [Run.Program],
            }
        ).Install();

    private Run SigrokCli(params string[] args) =>
        Run.Process(Run.Tool("sigrok-cli"), args, ("SIGROKDECODE_DIR", Decoders)).Succeeded();

    private void Compare(string path)
    {
        Install();
        using Capture capture = CaptureFile.Open(path);
        DecoderStack stack = capture.Detect(Catalogue.BuiltIn)[0].Stack;
        string[] args = ["-i", path, "-P", stack.ToFullString(), "-A", stack.Top.Id, "--protocol-decoder-samplenum"];
        string[] theirs = SigrokCli(args).Lines,
            ours = Run.Ok(args).Lines;

        // sigrok never says that the capture has ended, so the plugin must give all that we give before we are told.
        int beforeTheEnd = 0;
        using (
            var pipeline = new Pipeline(
                capture,
                [stack],
                new AnnotationCollector(RowSelection.Top([stack]), _ => beforeTheEnd++)
            )
        )
            pipeline.Push(capture.Edges(pipeline.Channels), capture.Samples!.Value);
        Assert.NotEqual(0, beforeTheEnd);
        Assert.Equal(ours[..beforeTheEnd], theirs);
    }
}
