using PanelScope.Decoders;
using PanelScope.Formats;
using PanelScope.Reports;

namespace PanelScope.Tests;

/// <summary>The library as a caller in C# meets it, where that differs from the program.</summary>
public sealed class AnalysisTests : IDisposable
{
    private static readonly string Measuring = Repository.TestData("hp34970a/measuring.sr");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void What_was_found_is_noted_once_and_as_it_comes()
    {
        var heard = new List<string>();
        Capture capture = Bus.Synth("hp34970a", "spikes 5 250ns; repeat 5; text HELLO; wait 50ms; end");

        Analysis analysis = capture.Analyse(Catalogue.BuiltIn, new AnalysisOptions { OnNote = heard.Add });
        Assert.StartsWith("found HP 34970A", Assert.Single(heard));
        Assert.Equal(analysis.Timeline(), analysis.Timeline());

        Assert.Equal(heard, analysis.Notes);
        Assert.Single(heard, note => note.Contains("ignored"));
    }

    [Fact]
    public void A_silent_capture_has_a_verdict_and_an_empty_timeline_that_is_explained()
    {
        Analysis analysis = Bus.Of(1_000_000, 5_000_000, (true, [])).Analyse(Catalogue.BuiltIn);

        Assert.Empty(analysis.Stacks);
        Assert.Equal(FindingCode.BusSilent, analysis.Diagnose().Findings[0].Code);
        Assert.Empty(analysis.Timeline());
        Assert.Contains("no known panel", Assert.Single(analysis.Notes));
    }

    [Theory]
    [InlineData("hp34970a", "uart:rx=rx:baudrate=187500:parity=even")]
    [InlineData("hp34401a", "spi:clk=clk:mosi=mosi:cpol=1:cpha=1")]
    public void A_plain_bus_gives_its_bytes(string instrument, string plainBus)
    {
        Capture capture = Bus.Synth(instrument, "text HELLO");
        DecoderStack stack = Catalogue.BuiltIn.Parse(plainBus);

        IEnumerable<string> texts = capture.Timeline(stack).OfType<BurstEntry>().Select(burst => burst.Text);

        Assert.Contains("HELLO", string.Concat(texts));
        Assert.Equal(capture.Timeline(stack), capture.Timeline(stack));
    }

    [Fact]
    public void Readings_are_in_base_units()
    {
        Capture capture = Bus.Synth("hp34401a", "text \"-12.345,6 mVDC\"; wait 20ms; text \"OVLD  MOHM\"");

        Reading[] readings = [.. capture.Analyse(Catalogue.BuiltIn).Readings()];

        Assert.Equal([-0.0123456m, null], readings.Select(reading => reading.Value));
        Assert.Equal("V", readings[0].Unit);
    }

    [Fact]
    public void Times_are_seconds()
    {
        Capture capture = Bus.Synth("hp34970a", "text ONE; wait 1s; text TWO; wait 1s; text THREE");

        Analysis analysis = capture.Analyse(Catalogue.BuiltIn, new AnalysisOptions { From = 0.5m, To = 1.5m });

        Assert.Equal("TWO", Assert.Single(analysis.Timeline().OfType<ScreenEntry>()).Screen.Text);
    }

    [Fact]
    public void The_verdict_gives_the_time_that_removes_its_spikes()
    {
        Capture capture = Bus.Synth("hp34970a", "spikes 5 250ns; repeat 5; text HELLO; wait 50ms; end");
        Verdict spiky = capture.Analyse(Catalogue.BuiltIn).Diagnose();

        Verdict clean = capture.Deglitch(spiky.Deglitch!.Value).Analyse(Catalogue.BuiltIn).Diagnose();

        Assert.Contains(spiky.Findings, finding => finding.Code == FindingCode.Glitches);
        Assert.Equal(FindingCode.Healthy, Assert.Single(clean.Findings).Code);
    }

    [Fact]
    public void Two_captures_are_compared()
    {
        Analysis Showing(string text) =>
            Bus.Synth("hp34970a", $"power-on; text HELLO; text {text}").Analyse(Catalogue.BuiltIn);

        Comparison comparison = Comparison.Of(Showing("READY"), Showing("ERROR"));

        Assert.True(comparison.Differs);
        Assert.Null(comparison.Problem);
        Assert.Contains("ERROR", comparison.ToText());
        Assert.False(Comparison.Of(Showing("READY"), Showing("READY")).Differs);
    }

    [Fact]
    public void No_output_replaces_the_capture()
    {
        string path = _folder["a.json"];
        File.Copy(Measuring, path);
        using Capture capture = CaptureFile.Open(path);

        Assert.Throws<PanelScopeException>(() => capture.Save(path, new SaveOptions { Format = CaptureFormat.Vcd }));
        Assert.Throws<PanelScopeException>(() => capture.Analyse(Catalogue.BuiltIn).WriteReport(path));

        Assert.Equal(File.ReadAllBytes(Measuring), File.ReadAllBytes(path));
    }

    [Fact]
    public void Damage_is_thrown_after_the_rest_is_given()
    {
        Analysis analysis = DamagedAfterFirstText().Analyse(Catalogue.BuiltIn);
        var texts = new List<string>();

        Assert.Throws<DamagedCaptureException>(() =>
            texts.AddRange(analysis.Timeline().Select(entry => entry.Summary))
        );
        Assert.NotNull(analysis.Damage);
        Assert.Throws<DamagedCaptureException>(() => analysis.WriteReport(_folder["a.md"]));

        Assert.Contains("\"ONE\"", texts);
        Assert.Contains("ONE", File.ReadAllText(_folder["a.md"]));
    }

    [Fact]
    public void A_verdict_on_a_damaged_file_leaves_the_damage_to_be_seen()
    {
        Analysis analysis = DamagedAfterFirstText().Analyse(Catalogue.BuiltIn);

        Assert.NotEmpty(analysis.Diagnose().Findings);

        Assert.Throws<DamagedCaptureException>(analysis.ThrowIfDamaged);
    }

    [Fact]
    public void A_report_has_its_title_and_notes_and_quotes_no_command()
    {
        using Capture capture = CaptureFile.Open(Measuring);
        var options = new ReportOptions { Title = "Dark", Notes = "C12 had leaked." };

        capture.Analyse(Catalogue.BuiltIn).WriteReport(_folder["a.md"], options);

        string post = File.ReadAllText(_folder["a.md"]);
        Assert.StartsWith("# Dark", post);
        Assert.Contains("C12 had leaked.", post);
        Assert.EndsWith("Made by PanelScope.\n", post);
    }

    [Fact]
    public void Notes_that_are_refused_are_named_by_their_file()
    {
        File.WriteAllText(_folder["notes.md"], new string('>', 40) + " deep");

        Run.Cli("report", Measuring, "--notes", _folder["notes.md"], "-o", _folder["a.html"])
            .Refused(2, "notes.md: ", "too deeply");
    }

    [Fact]
    public void Detection_can_be_cancelled()
    {
        using Capture capture = CaptureFile.Open(Measuring);
        var options = new AnalysisOptions { Cancellation = new CancellationToken(canceled: true) };

        Assert.Throws<OperationCanceledException>(() => capture.Analyse(Catalogue.BuiltIn, options));
    }

    [Fact]
    public void A_live_analysis_gives_the_entries_of_a_whole_one()
    {
        MemoryCapture capture = Bus.Synth("hp34401a", "wait 1s; repeat 4; text ONE; text TWO; wait 300ms; end");
        var entries = new List<TimelineEntry>();
        using var live = new LiveAnalysis(capture, Catalogue.BuiltIn, onEntry: entries.Add);

        foreach (Edge[] block in capture.Edges.ToArray().Chunk(50))
            live.Push(block, block[^1].Sample + 1);
        live.Finish(capture.Samples!.Value);

        Assert.NotEmpty(entries);
        Assert.Equal(capture.Analyse(Catalogue.BuiltIn).Timeline(), entries);
    }

    private static Capture DamagedAfterFirstText()
    {
        MemoryCapture whole = Bus.Synth("hp34970a", "power-on; text ONE; wait 1s; text TWO");
        long rate = whole.SampleRate!.Value;
        return Capture.FromEdges("a", ["rx", "tx"], rate, whole.Samples!.Value, Edges());

        IEnumerable<Edge> Edges()
        {
            Edge[] kept = [.. whole.Edges.ToArray().TakeWhile(edge => edge.Sample < rate / 2)];
            foreach (Edge edge in kept)
                yield return edge;
            yield return kept[^1] with
            {
                Sample = rate / 2,
            };
            throw new DamagedCaptureException("a", "it is cut short.");
        }
    }
}
