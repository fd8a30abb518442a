using System.Text.Json;
using System.Xml.Linq;
using PanelScope.Decoders;
using PanelScope.Reports;

namespace PanelScope.Tests;

public sealed class ReportTests : IDisposable
{
    private static readonly string Faults = Repository.TestData("hp34970a/faults.sr");

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Captures => TestDataTests.Captures;

    private string[] Pictures => Directory.GetFiles(_folder.Root, "*.svg");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Captures))]
    public void The_same_input_gives_the_same_bytes(string name)
    {
        string capture = Repository.TestData(name);

        Assert.Equal(Write(capture, "one.html"), Write(capture, "two.html"));
    }

    [Theory]
    [MemberData(nameof(Captures))]
    public void Every_picture_is_linked_and_defines_the_shapes_that_it_uses(string name)
    {
        string markdown = Write(Repository.TestData(name), "my post.md");

        Assert.NotEmpty(Pictures);
        foreach (string picture in Pictures)
        {
            string link = Uri.EscapeDataString(Path.GetFileName(picture));
            Assert.Contains($"]({link})", markdown);

            XElement[] elements = [.. XDocument.Load(picture).Descendants()];
            IEnumerable<string> used = elements.Attributes("href").Select(href => href.Value[1..]);
            IEnumerable<string> defined = elements.Attributes("id").Select(id => id.Value);
            Assert.Empty(used.Except(defined));
        }
    }

    [Fact]
    public void Every_indicator_has_its_place()
    {
        IEnumerable<string> counterUnits = Hp53131aProtocol.UnitLamps.Select(lamp => lamp.Name);

        AssertPlaced(Hp34970aProtocol.Indicators.All, Hp34970a.Descriptor);
        AssertPlaced(Hp34401aProtocol.Annunciators.All, Hp34401a.Descriptor);
        AssertPlaced(Hp53131aProtocol.Labels.Concat(counterUnits), Hp53131a.Descriptor);
    }

    [Fact]
    public void Text_from_a_capture_or_notes_stays_text_in_HTML()
    {
        string notes = _folder["notes.md"];
        File.WriteAllText(
            notes,
            "**Bold** <script>x</script> [run](javascript:alert(1)) ![far](http://example.invalid/a.png)"
        );

        string html = Write(CaptureFullOfMarkup(), "a.html", "--title", "<u>", "--notes", notes);

        Assert.Contains("<strong>Bold</strong>", html);
        AssertLacks(html, "<img", "</script><b>", "<u>", "<script>x", "javascript:");
    }

    [Fact]
    public void Text_from_a_capture_stays_text_in_Markdown_and_its_pictures()
    {
        string markdown = Write(CaptureFullOfMarkup(), "a.md", "--title", "<u>");

        string beforeCommand = markdown.Split("```")[0];
        AssertLacks(beforeCommand, "<img", "<b>", "<u>", "[a](b)", "|`*");
        IEnumerable<XElement> elements = Pictures.SelectMany(picture => XDocument.Load(picture).Descendants());
        Assert.DoesNotContain(elements, element => element.Name.LocalName is "img" or "b");
    }

    [Fact]
    public void Text_from_a_capture_is_no_formula_in_CSV()
    {
        Run run = Run.Ok(CaptureFullOfMarkup(), "--format", "csv");

        Assert.Contains(",screen,'=1+1|`*,", run.Output);
    }

    [Fact]
    public void A_key_screen_keeps_a_reading_beside_its_own_channel()
    {
        Report report = Record("channel 101; text ONE; indicators MON; channel 102; text TWO");

        IEnumerable<string> summaries = report.KeyScreens(6).Select(entry => entry.Summary);

        Assert.Equal(["\"ONE\" ch 101 [MON]", "\"TWO\" ch 102 [MON]"], summaries);
    }

    [Fact]
    public void A_screen_is_saved_as_it_stood_at_a_time()
    {
        var svg = XElement.Parse(Write(Faults, "screen.svg", "--at", "70ms"));

        Assert.StartsWith("\"+4.998,17 VDC\" ch 104", svg.Attribute("aria-label")!.Value);
    }

    [Fact]
    public void A_frame_is_saved_for_WaveDrom()
    {
        using var json = JsonDocument.Parse(Write(Faults, "frame.json", "--at", "13.1ms"));
        JsonElement[] signals = [.. json.RootElement.GetProperty("signal").EnumerateArray()];

        string[] waves = [.. signals.Select(signal => signal.GetProperty("wave").GetString()!)];
        Assert.Single(waves.DistinctBy(wave => wave.Length));

        // 66, lowest bit first, with its start, parity and stop bits.
        Assert.Contains("0.1.0.1.0.1", waves[0]);

        JsonElement bytes = signals.Single(signal => signal.GetProperty("name").GetString() == "bytes");
        IEnumerable<string> labels = bytes.GetProperty("data").EnumerateArray().Select(label => label.GetString()!);
        Assert.Equal(["Start", "Command 0C (channel)", "Length 3", "31 '1'", "30 '0'", "34 '4'", "End"], labels);
    }

    [Fact]
    public void A_long_capture_is_bounded_says_so_and_keeps_its_late_fault()
    {
        Report report = Record(
            "rate 1M; repeat 4000; text \"+1.234,567 VDC\"; text \"+7.654,321 VDC\"; end; "
                + "damage parity 5; text X; text END"
        );

        Assert.Equal(2, report.LeftOut().Count());
        Assert.Equal("END", report.Entries.Screens()[^1].Text);
        FaultEntry fault = Assert.Single(report.Entries.OfType<FaultEntry>());
        Assert.Contains("parity", WaveDrawing.Around(report, fault));
    }

    private static void AssertPlaced(IEnumerable<string> indicators, DecoderDescriptor decoder)
    {
        IEnumerable<string> placed = DecoderStack.Of(decoder).Layout!.Indicators.Select(place => place.Name);
        Assert.Equal(indicators.Order(), placed.Order());
    }

    private static void AssertLacks(string text, params string[] fragments) =>
        Assert.All(fragments, fragment => Assert.DoesNotContain(fragment, text));

    /// <summary>The report of a synthetic 34970A capture.</summary>
    private static Report Record(string script)
    {
        MemoryCapture capture = Bus.Synth("hp34970a", script);
        var report = new Report(capture, [Bus.Stack("hp34970a", capture)], 0);
        DecodePass.Run(capture, report.Stacks, report.Sink);
        return report;
    }

    /// <summary>It has markup in its name, its channels' names and its texts, and a fault to be drawn.</summary>
    private string CaptureFullOfMarkup()
    {
        const string Script =
            "probe \"rx=<img src=x>\" tx=[a](b); text \"</script><b>\"; damage parity 4; text X; text \"=1+1|`*\"";
        return Bus.Synth("hp34970a", Script).Save(_folder["a&b.sr"]);
    }

    private string Write(string capture, string name, params string[] flags)
    {
        Run.Ok(["report", capture, "-o", _folder[name], .. flags]);
        return File.ReadAllText(_folder[name]);
    }
}
