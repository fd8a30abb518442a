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

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Captures))]
    public void The_same_input_gives_the_same_bytes_and_sound_pictures(string name)
    {
        Assert.Equal(Write(Repository.TestData(name), "one.html"), Write(Repository.TestData(name), "two.html"));
        string markdown = Write(Repository.TestData(name), "my post.md");
        Assert.NotEmpty(Directory.GetFiles(_folder.Root, "*.svg"));
        foreach (string picture in Directory.GetFiles(_folder.Root, "*.svg"))
        {
            Assert.Contains($"]({Uri.EscapeDataString(Path.GetFileName(picture))})", markdown);
            XElement[] elements = [.. XDocument.Load(picture).Descendants()];
            Assert.Empty(
                elements
                    .Attributes("href")
                    .Select(link => link.Value[1..])
                    .Except(elements.Attributes("id").Select(id => id.Value))
            );
        }
    }

    [Fact]
    public void Every_character_that_a_protocol_has_can_be_drawn()
    {
        Assert.All(Enumerable.Range(0, 256).Select(code => M66004.Character((byte)code)).OfType<char>(), character =>
            Assert.NotNull(MatrixFont.Find(character))
        );
        Assert.All(
            Enumerable
                .Range(0, 128)
                .Select(HpLcdProtocol.Character)
                .OfType<char>()
                .Concat(Enumerable.Range(32, 95).Select(code => (char)code))
                .Except(Cell.MarkCharacters),
            character => Assert.NotNull(SegmentFont.Find(character))
        );
    }

    [Fact]
    public void Every_indicator_has_its_place()
    {
        IEnumerable<string> Places(DecoderDescriptor decoder) =>
            DecoderStack.Of(decoder).Layout!.Indicators.Select(place => place.Name).Order();
        Assert.Equal(Hp34970aProtocol.Indicators.All.Order(), Places(Hp34970a.Descriptor));
        Assert.Equal(Hp34401aProtocol.Annunciators.All.Order(), Places(Hp34401a.Descriptor));
        Assert.Equal(
            Hp53131aProtocol.Labels.Concat(Hp53131aProtocol.UnitLamps.Select(lamp => lamp.Name)).Order(),
            Places(Hp53131a.Descriptor)
        );
    }

    [Fact]
    public void Text_from_a_capture_stays_text()
    {
        string capture = Bus.Synth(
                "hp34970a",
                "probe \"rx=<img src=x>\" tx=[a](b); text \"</script><b>\"; damage parity 4; text X; text \"=1+1|`*\""
            )
            .Save(_folder["a&b.sr"]);
        File.WriteAllText(
            _folder["notes.md"],
            "**Bold** <script>x</script> [run](javascript:alert(1)) ![far](http://example.invalid/a.png)"
        );
        string html = Write(capture, "a.html", "--title", "<u>", "--notes", _folder["notes.md"]),
            markdown = Write(capture, "a.md", "--title", "<u>");
        Assert.Contains("<strong>Bold</strong>", html);
        Assert.All((string[])["<img", "</script><b>", "<u>", "<script>x", "javascript:"], markup =>
            Assert.DoesNotContain(markup, html)
        );
        Assert.All((string[])["<img", "<b>", "<u>", "[a](b)", "|`*"], markup =>
            Assert.DoesNotContain(markup, markdown.Split("```")[0])
        );
        Assert.All(Directory.GetFiles(_folder.Root, "*.svg"), picture =>
            Assert.DoesNotContain(XDocument.Load(picture).Descendants(), element =>
                element.Name.LocalName is "img" or "b"
            )
        );
        Assert.Contains(",screen,'=1+1|`*,", Run.Ok(capture, "--format", "csv").Output);
    }

    [Fact]
    public void A_key_screen_keeps_a_reading_beside_its_own_channel()
    {
        MemoryCapture capture = Bus.Synth("hp34970a", "channel 101; text ONE; indicators MON; channel 102; text TWO");
        var report = new Report(capture, [Bus.Stack("hp34970a", capture)], 0);
        DecodePass.Run(capture, report.Stacks, report.Sink);
        Assert.Equal(
            ["\"ONE\" ch 101 [MON]", "\"TWO\" ch 102 [MON]"],
            report.KeyScreens(6).Select(entry => entry.Summary)
        );
    }

    [Fact]
    public void A_screen_is_saved_as_it_stood_at_a_time() =>
        Assert.StartsWith(
            "\"+4.998,17 VDC\" ch 104",
            XDocument.Parse(Write(Faults, "screen.svg", "--at", "70ms")).Root!.Attribute("aria-label")!.Value
        );

    [Fact]
    public void A_frame_is_saved_for_WaveDrom()
    {
        JsonElement[] signals =
        [
            .. JsonDocument
                .Parse(Write(Faults, "frame.json", "--at", "13.1ms"))
                .RootElement.GetProperty("signal")
                .EnumerateArray(),
        ];
        Assert.Single(signals.Select(signal => signal.GetProperty("wave").GetString()!.Length).Distinct());

        // 66, lowest bit first, with its start, parity and stop bits.
        Assert.Contains("0.1.0.1.0.1", signals[0].GetProperty("wave").GetString());
        Assert.Equal(
            "Start|Command 0C (channel)|Length 3|31 '1'|30 '0'|34 '4'|End",
            string.Join(
                '|',
                signals
                    .Single(signal => signal.GetProperty("name").GetString() == "bytes")
                    .GetProperty("data")
                    .EnumerateArray()
            )
        );
    }

    [Fact]
    public void A_long_capture_is_bounded_says_so_and_keeps_its_late_fault()
    {
        MemoryCapture capture = Bus.Synth(
            "hp34970a",
            "rate 1M; repeat 4000; text \"+1.234,567 VDC\"; text \"+7.654,321 VDC\"; end; damage parity 5; text X; text END"
        );
        var report = new Report(capture, [Bus.Stack("hp34970a", capture)], 0);
        DecodePass.Run(capture, report.Stacks, report.Sink);
        Assert.Equal(2, report.LeftOut().Count());
        Assert.Equal("END", report.Entries.Screens()[^1].Text);
        Assert.Contains("parity", WaveDrawing.Around(report, Assert.Single(report.Entries.OfType<FaultEntry>())));
    }

    private string Write(string capture, string name, params string[] flags)
    {
        Run.Ok(["report", capture, "-o", _folder[name], .. flags]);
        return File.ReadAllText(_folder[name]);
    }
}
