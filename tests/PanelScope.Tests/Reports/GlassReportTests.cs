using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using PanelScope.Reports;
using static PanelScope.Tests.HandMadeReport;

namespace PanelScope.Tests;

/// <summary>The drawings and reports of displays with rows or pixels.</summary>
public partial class GlassReportTests
{
    private const string Striped = "Striped: not written in the capture";

    [Fact]
    public void Lit_and_unknown_pixels_are_drawn_apart_and_explained()
    {
        string[] rows = ["##......?#", ".#.####???"];

        XElement svg = Draw(Oled, Pixels(rows));

        Assert.Equal(rows, DotsOf(svg, width: 10, height: 2));
        Assert.Contains(Striped, svg.Value);
    }

    [Fact]
    public void Cells_show_glyphs_user_characters_the_underline_and_what_was_never_written()
    {
        ulong corners = MatrixFont.Dot(0, 0) | MatrixFont.Dot(4, 7);
        Cell[] cells =
        [
            new('L', Style: CellStyle.Cursor),
            new(Cell.Unknown) { Code = 1, Pattern = corners },
            new(Cell.Unwritten),
        ];

        XElement svg = Draw(Lcd, new Screen { Cells = cells, Columns = 3 });

        string[] expected =
        [
            "#.....#.....?????",
            "#...........?????",
            "#...........?????",
            "#...........?????",
            "#...........?????",
            "#...........?????",
            "#####.......?????",
            "#####.....#.?????",
        ];
        Assert.Equal(expected, DotsOf(svg, width: 17, height: 8));
    }

    [Fact]
    public void The_block_cursor_covers_its_own_cell()
    {
        Cell[] cells = [Cell.Blank, Cell.Blank, Cell.Blank, new('A', Style: CellStyle.Blinking)];

        XElement svg = Draw(Lcd, new Screen { Cells = cells, Columns = 2 });

        Assert.Equal("M6 9h5v8h-5z", WithClass(svg, "ps-block").Elements().Single().Attribute("d")!.Value);
    }

    [Fact]
    public void A_user_character_whose_shape_was_not_sent_shows_its_code()
    {
        var screen = new Screen { Cells = [new Cell(Cell.Unknown) { Code = 3 }], Columns = 1 };

        IEnumerable<XElement> texts = Draw(Lcd, screen).Descendants().Where(each => each.Name.LocalName == "text");

        Assert.Equal("03", Assert.Single(texts).Value);
        Assert.Contains("dashed box", Assert.Single(GlassLegend.Of(Lcd, [screen])));
    }

    [Fact]
    public void A_glass_that_is_switched_off_is_known_to_be_dark_and_leaves_its_LEDs_on()
    {
        XElement svg = Draw(Oled, Pixels("#?") with { Brightness = 0, Indicators = ["WiFi"] });

        IEnumerable<string> used = WithClass(svg, "ps-lit").Descendants().Attributes("href").Select(href => href.Value);
        Assert.Equal([".."], DotsOf(svg, width: 2, height: 1));
        Assert.DoesNotContain(Striped, svg.Value);
        Assert.Contains("#ps-i1", used);
        Assert.DoesNotContain("#ps-i0", used);
    }

    [Fact]
    public void A_glass_that_grows_is_drawn_at_one_size_and_says_so()
    {
        Report report = Of(Lcd, 2000, At(0, Rows("ONE")), At(1000, Rows("TWO TWO", "THREE  ")));

        string html = HtmlReport.Write(report, HandMadeReport.Verdict);

        string largest = Draw(Lcd, report.Screens.Last()).Attribute("viewBox")!.Value;
        Assert.Equal([largest, largest, largest], ViewBox().Matches(html).Select(match => match.Groups[1].Value));
        Assert.Contains("changes from 3x1 to 7x2", html);
        Assert.Contains("&quot;TWO TWO&quot; / &quot;THREE&quot;</code>", html);
    }

    [Fact]
    public void A_minute_of_animation_is_kept_whole_in_a_few_megabytes()
    {
        var random = new Random(1);
        Report report = Of(Oled, 60_000, Enumerable.Range(0, 1800).Select(frame => At(frame * 33, Noise(random))));

        Assert.Equal(1800, report.Entries.Count);
        Assert.Empty(report.LeftOut());
        Assert.InRange(HtmlReport.Write(report, HandMadeReport.Verdict).Length, 1800 * 1024, 3_500_000);
    }

    [Fact]
    public void Thinning_keeps_the_whole_span_the_ends_what_stood_long_and_the_order()
    {
        const int Frames = 20_000;
        var random = new Random(2);
        var entries = new List<TimelineEntry>();
        var pauses = new List<TimelineEntry>();
        long now = 7;
        for (int frame = 0; frame < Frames; frame++)
        {
            entries.Add(At(now, Noise(random)));
            if (frame % 777 == 776)
            {
                pauses.Add(entries[^1]);
                entries.Add(new KeyEntry("OK", KeyAction.Press, shift: false) { Start = now + 1 });
                now += 500;
            }

            now += 10;
        }

        Report report = Of(Oled, now, entries);

        List<TimelineEntry> kept = report.Entries;
        Assert.InRange(report.Screens.Count(), 1000, 2000);
        Assert.Equal(entries[0], kept[0]);
        Assert.Equal(entries[^1], kept[^1]);
        Assert.Empty(pauses.Concat(entries.OfType<KeyEntry>()).Except(kept));
        Assert.All(kept.Zip(kept.Skip(1)), pair => Assert.InRange(pair.Second.Start - pair.First.Start, 1, 700));
        Assert.Contains($"{report.Screens.Count()} of the {Frames} screens", Assert.Single(report.LeftOut()));
    }

    [Fact]
    public void A_flood_of_other_entries_takes_no_room_from_the_screens()
    {
        IEnumerable<TimelineEntry> keys = Enumerable
            .Range(0, 6000)
            .Select(start => new KeyEntry("OK", KeyAction.Press, shift: false) { Start = start });

        Report report = Of(Lcd, 9000, [.. keys, At(7000, Rows("A")), At(8000, Rows("B"))]);

        Assert.Equal(["A", "B"], report.Screens.Select(screen => screen.Text));
        Assert.StartsWith("After 4.999000 s", Assert.Single(report.LeftOut()));
    }

    [Fact]
    public void Key_pictures_are_those_that_stood_and_differ()
    {
        var random = new Random(3);
        Screen menu = Pixels(128, 64, (_, y) => y < 8);
        Screen menuWithCaret = Pixels(128, 64, (x, y) => y < 8 || (x == 0 && y == 20));
        Screen graph = Pixels(128, 64, (x, y) => x == y);
        Screen farewell = Pixels(128, 64, (x, _) => x < 8);
        ScreenEntry[] entries =
        [
            .. Enumerable.Range(0, 100).Select(frame => At(frame * 30, Noise(random))),
            At(3000, menu),
            At(5000, menuWithCaret),
            At(6000, menu),
            At(7000, graph),
            At(9000, farewell),
            At(9001, menu with { Brightness = 0 }),
            At(12_000, Pixels(128, 64, (_, _) => false)),
        ];

        List<ScreenEntry> picked = Of(Oled, 20_000, entries).KeyScreens(3);

        Assert.Equal([3000, 7000, 9000], picked.Select(entry => entry.Start));
    }

    [Fact]
    public void An_animation_faster_than_the_eye_still_has_key_pictures()
    {
        var random = new Random(4);
        Report report = Of(Oled, 100, Enumerable.Range(0, 50).Select(frame => At(frame * 2, Noise(random))));

        Assert.Equal(6, report.KeyScreens(6).Count);
    }

    [Fact]
    public void With_nothing_on_the_glass_the_key_screens_go_by_the_LEDs()
    {
        Screen off = Pixels("??");
        Screen on = off with { Indicators = ["In Use"] };
        Report report = Of(Oled, 400, At(0, off), At(100, on), At(200, off), At(300, Pixels("?.")));

        Assert.Equal([100, 300], report.KeyScreens(6).Select(entry => entry.Start));
    }

    [Fact]
    public void Markdown_shows_no_screen_twice_and_none_that_was_only_a_step_to_another()
    {
        ScreenEntry[] entries = [At(0, Rows("H░")), At(1, Rows("H!")), At(900, Rows("O░")), At(1900, Rows("H!"))];

        var post = MarkdownReport.Write(Of(Lcd, 3000, entries), HandMadeReport.Verdict, "post");

        IEnumerable<string> shown = post.Pictures.Select(each =>
            XElement.Parse(each.Svg).Attribute("aria-label")!.Value
        );
        Assert.Equal(["\"O░\"", "\"H!\""], shown);
        Assert.Contains("striped parts", post.Text);
    }

    private static XElement Draw(PanelLayout layout, Screen screen)
    {
        var svg = XElement.Parse(PanelDrawing.File(layout, screen));
        IEnumerable<string> used = svg.Descendants().Attributes("href").Select(href => href.Value[1..]);
        Assert.Empty(used.Except(svg.Descendants().Attributes("id").Select(id => id.Value)));
        return svg;
    }

    private static XElement WithClass(XElement svg, string name) =>
        svg.Descendants().Single(element => element.Attribute("class")?.Value == name);

    /// <summary>Reads the runs back: # for lit, and ? for those in a colour of their own.</summary>
    private static string[] DotsOf(XElement svg, int width, int height)
    {
        char[][] rows = [.. Enumerable.Range(0, height).Select(_ => new string('.', width).ToCharArray())];
        foreach (XAttribute path in WithClass(svg, "ps-lit").Descendants().Attributes("d"))
        {
            char dot = path.Parent!.Parent!.Attribute("fill") is null ? '#' : '?';
            foreach (Match run in DotRun().Matches(path.Value))
                Array.Fill(rows[Number(run, "y")], dot, Number(run, "x"), Number(run, "length"));
        }

        return [.. rows.Select(row => new string(row))];

        static int Number(Match run, string name) => int.Parse(run.Groups[name].Value, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"M(?<x>\d+) (?<y>\d+)h(?<length>\d+)v1h-\k<length>z")]
    private static partial Regex DotRun();

    [GeneratedRegex("<svg viewBox=\"([^\"]+)\"")]
    private static partial Regex ViewBox();
}
