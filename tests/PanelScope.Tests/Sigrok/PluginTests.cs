using System.Text.Json;
using PanelScope.Decoders;
using PanelScope.Formats;
using PanelScope.Sigrok;

namespace PanelScope.Tests;

/// <summary>The PulseView plugins, installed in a temporary folder and run by sigrok-cli.</summary>
public sealed class PluginTests : IDisposable
{
    private static readonly string FaultsCapture = Repository.TestData("hp34970a/faults.sr");

    private readonly TempFolder _folder = new();

    public static TheoryData<string> OurCaptures => TestDataTests.Captures;

    // sigrok's uart takes most of a minute for the long capture, which the benchmark runs.
    public static TheoryData<string> CorpusCaptures =>
        [.. Corpus.Files("panels", "*.sr").Cast<string>().Where(name => !name.EndsWith("-long.sr"))];

    // The name is not ASCII, as a user's home folder may not be.
    private string DecoderFolder => _folder["décodeurs"];

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [MemberData(nameof(OurCaptures))]
    public void Sigrok_prints_our_rows_for_our_captures(string name) =>
        AssertPluginGivesOurRows(Repository.TestData(name));

    [SkippableTheory]
    [MemberData(nameof(CorpusCaptures))]
    public void Sigrok_prints_our_rows_for_the_corpus(string name) => AssertPluginGivesOurRows(Corpus.File(name));

    [SkippableFact]
    public void With_uart_at_its_defaults_the_warnings_say_what_to_set()
    {
        Install();
        Run run = SigrokCli("-i", FaultsCapture, "-P", "uart:rx=D0,hp34970a", "-A", "hp34970a=warnings");
        Assert.Contains("hp34970a-1: Set uart to baudrate 187500, 8 data bits, parity even", run.Lines);
    }

    [SkippableTheory]
    [InlineData("program = ['", "program = ['/missing", "No such file")]
    [InlineData("digest = '", "digest = '0", "another release")]
    public void A_missing_or_mismatched_program_says_how_to_mend_it(string original, string edited, string cause)
    {
        const string Stack = "uart:rx=D0:tx=D1:baudrate=187500:parity=even,hp34970a";
        Install();
        string definition = Path.Combine(DecoderFolder, "hp34970a", "pd.py");
        File.WriteAllText(definition, File.ReadAllText(definition).Replace(original, edited));

        string warning = Assert.Single(SigrokCli("-i", FaultsCapture, "-P", Stack, "-A", "hp34970a").Lines);
        Assert.Matches($"{cause}.*panelscope pulseview install", warning);
        Assert.Contains("out of date", PulseViewCommand("status").Output);
    }

    [SkippableFact]
    public void A_restart_begins_afresh_and_no_process_is_left()
    {
        const string PowerOn = "Power-on (inferred from the CPU's answer)";
        Install();
        string script = Path.Combine(Repository.Root, "tests", "PanelScope.Tests", "Sigrok", "restart.py");

        Run run = Python("-B", script, DecoderFolder);
        Assert.Equal([PowerOn, "ended", PowerOn, "ended"], run.Lines);
    }

    [SkippableTheory]
    [InlineData("hplcd/measuring.sr")]
    [InlineData("hd44780/printer.sr")]
    public void Told_of_the_end_a_logic_plugin_puts_what_it_still_holds(string name)
    {
        Install();
        string path = Repository.TestData(name);
        using Capture whole = CaptureFile.Open(path);
        DecoderStack stack = whole.Detect(Catalogue.BuiltIn)[0].Stack;
        CaptureChannel?[] pins = [.. stack.Top.Channels.Select(role => WiredChannel(whole, stack, role))];
        Edge[] edges = whole.Edges([.. pins.OfType<CaptureChannel>().Select(channel => channel.Index)]);

        // The capture is cut in the midst of its traffic.
        long end = edges[edges.Length / 2].Sample + 1;
        string cut = _folder["cut.sr"];
        using (FileStream stream = File.Create(cut))
            new CaptureWriter(new EditedCapture(whole, new Edits(), new Stretch(0, end)), CaptureFormat.Sr).Write(
                stream
            );
        var input = new
        {
            id = stack.Top.FormId,
            options = stack.Layers[^1].Options,
            rate = whole.SampleRate,
            connected = pins.Select(channel => channel is not null),
            edges = edges.Where(edge => edge.Sample < end).Select(edge => new[] { edge.Sample, (long)edge.Levels }),
            end,
        };
        File.WriteAllText(_folder["input.json"], JsonSerializer.Serialize(input));
        string script = Path.Combine(Repository.Root, "tests", "PanelScope.Tests", "Sigrok", "end_of_capture.py");

        string[] theirs = Python("-B", script, DecoderFolder, _folder["input.json"]).Lines;

        string[] args = ["-i", cut, "-P", stack.ToFullString(), "-A", input.id, "--protocol-decoder-samplenum"];
        Assert.Equal(Run.Ok(args).Lines, theirs.Where(line => line != "end"));
        Assert.NotEqual("end", theirs[^1]);
    }

    [SkippableFact]
    public void Every_file_is_in_the_syntax_of_Python_3_4()
    {
        const int FilesPerPlugin = 3;
        const string ParseEachFile = """
            import ast, sys
            for name in sys.argv[1:]:
                ast.parse(open(name).read(), feature_version=(3, 4))
                print('parsed')
            """;
        Install();
        string[] files = Directory.GetFiles(DecoderFolder, "*.py", SearchOption.AllDirectories);

        Run run = Python(["-c", ParseEachFile, .. files]);
        Assert.Equal(FilesPerPlugin * Bus.AllInstruments.Count, run.Lines.Length);
    }

    [SkippableFact]
    public void Status_says_whether_sigrok_can_load_them()
    {
        Run.Tool("sigrok-cli");
        Assert.Contains("not installed", PulseViewCommand("status").Output);

        Install();
        int readyCount = PulseViewCommand("status").Lines.Count(line => line.Contains("ready"));
        Assert.Equal(Bus.AllInstruments.Count, readyCount);

        Run whereSigrokLooksElsewhere = Run.Process(
            Run.Program,
            ["pulseview", "status", "--dir", DecoderFolder],
            ("XDG_DATA_HOME", _folder["elsewhere"]),
            ("SIGROKDECODE_DIR", _folder.Root)
        );
        Assert.Contains("SIGROKDECODE_DIR", whereSigrokLooksElsewhere.Output);
    }

    [Fact]
    public void Only_our_own_files_are_touched()
    {
        string usersDecoder = Path.Combine(DecoderFolder, "hplcd", "pd.py");
        string usersNotes = Path.Combine(DecoderFolder, "hp34970a", "notes.txt");
        Install();
        File.WriteAllText(usersDecoder, "# mine");
        File.WriteAllText(usersNotes, "mine");

        PulseViewCommand("install").Refused(2, "hplcd", "not ours");
        PulseViewCommand("remove").Succeeded();

        string[] filesLeft = Directory.GetFiles(DecoderFolder, "*", SearchOption.AllDirectories);
        Assert.Equal([usersNotes, usersDecoder], filesLeft.Order());
    }

    [Theory]
    [InlineData(false, "HOME", "/h", "/h/.local/share/libsigrokdecode/decoders")]
    [InlineData(false, "XDG_DATA_HOME", "/x", "/x/libsigrokdecode/decoders")]
    [InlineData(true, "ProgramData", "D:/Data", "D:/Data/libsigrokdecode/decoders")]
    public void The_usual_folder_is_sigroks(bool isWindows, string variable, string value, string expected)
    {
        string folder = PluginFolder.Usual(isWindows, name => name == variable ? value : null);
        Assert.Equal(expected, folder.Replace('\\', '/'));
    }

    private static CaptureChannel? WiredChannel(Capture capture, DecoderStack stack, DecoderChannel role) =>
        stack.Wiring.TryGetValue(role.Id, out string? wire) ? capture.RequireChannel(wire) : null;

    private static Run Python(params string[] args) => Run.Process(Run.Tool("python3"), args).Succeeded();

    private Run PulseViewCommand(string action) =>
        Run.Process(Run.Program, ["pulseview", action], ("SIGROKDECODE_DIR", DecoderFolder));

    private Run SigrokCli(params string[] args) =>
        Run.Process(Run.Tool("sigrok-cli"), args, ("SIGROKDECODE_DIR", DecoderFolder)).Succeeded();

    private void Install()
    {
        DecoderDescriptor[] panels = [.. Catalogue.BuiltIn.PanelForms];
        ProgramPlace program = ProgramPlace.OfThisProcess() with { Command = [Run.Program] };
        new PluginFolder(DecoderFolder, panels, program).Install();
    }

    private void AssertPluginGivesOurRows(string path)
    {
        Install();
        using Capture capture = CaptureFile.Open(path);
        DecoderStack stack = capture.Detect(Catalogue.BuiltIn)[0].Stack;
        string[] args = ["-i", path, "-P", stack.ToFullString(), "-A", stack.Top.FormId];

        // sigrok's i2c does not pass on where the clock falls, so there the plugin has only about the same samples.
        if (stack.Bottom != I2c.Descriptor)
            args = [.. args, "--protocol-decoder-samplenum"];
        string[] theirs = SigrokCli(args).Lines;
        string[] ours = Run.Ok(args).Lines;

        // libsigrokdecode 0.5 never tells a plugin that the capture has ended, so it lacks what we put only then.
        int expectedCount = CountAnnotationsBeforeTheEnd(capture, stack);
        Assert.NotEqual(0, expectedCount);
        Assert.Equal(ours[..expectedCount], theirs);
    }

    private static int CountAnnotationsBeforeTheEnd(Capture capture, DecoderStack stack)
    {
        int count = 0;
        var counter = new AnnotationCollector(RowSelection.Top([stack]), _ => count++);
        using var pipeline = new Pipeline(capture, [stack], counter, new DecodeOptions());
        Edge[] edges = capture.Edges(pipeline.Channels);

        // Nor does sigrok's i2c tell of the silence after its last stop.
        pipeline.Push(edges, stack.Bottom == I2c.Descriptor ? edges[^1].Sample + 1 : capture.Samples!.Value);
        return count;
    }
}
