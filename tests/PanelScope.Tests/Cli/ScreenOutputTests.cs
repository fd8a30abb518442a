using System.Text;
using System.Text.Json;
using PanelScope.Decoders;
using PanelScope.Reports;
using static PanelScope.Tests.MadeScreens;

namespace PanelScope.Tests;

/// <summary>Rows and pictures in the text, JSON and CSV timelines. A sample is a millisecond.</summary>
public sealed class ScreenOutputTests
{
    private const long Rate = 1000;
    private const int Margin = 15;

    private static readonly DecoderStack[] OneStack = [DecoderStack.Of(Hp34401a.Descriptor)];

    [Fact]
    public void Rows_are_drawn_in_a_straight_box_with_what_does_not_fit_explained()
    {
        ulong topLeftAndBottomRight = MatrixFont.Dot(0, 0) | MatrixFont.Dot(4, 7);
        Screen screen = OfRows("I ? 円\e", "ok░░ｱ ")
            .WithCell(2, new Cell(Cell.Unknown) { Code = 1, Pattern = topLeftAndBottomRight })
            .WithCell(7, new Cell('k', Style: CellStyle.Cursor));

        string[] lines = Text(At(0, screen));

        string[] expected =
        [
            "┌──────┐  ░ is unknown: never written in the capture",
            "│I ◊ ◊◊│",
            "│ok░░ｱ │",
            "└──────┘",
            @"◊ in row 1: <01> 円 \x1B",
            "cursor at row 2, column 2",
            "<01>",
            "▀",
            "    ▄",
        ];
        Assert.Equal(expected, lines.Select(line => line[Margin..]));
    }

    [Fact]
    public void A_user_character_is_drawn_again_only_when_its_shape_changes()
    {
        static Screen With(string text, ulong shape) =>
            OfRows(text).WithCell(0, new Cell(Cell.Unknown) { Code = 2, Pattern = shape });

        string[] lines = Text(At(0, With(" a", 1)), At(1000, With(" b", 1)), At(2000, With(" b", 2)));

        Assert.Equal(2, lines.Count(line => line.Trim() == "<02>"));
    }

    [Fact]
    public void Pixels_are_half_blocks_and_unknown_ones_are_not_dark()
    {
        string[] lines = Text(At(0, OfPixels("#.#.?#", "##..??", ".#....")));

        string[] expected = ["┌──────┐", "│█▄▀ ░▒│", "│ ▀    │", "└──────┘"];
        Assert.Equal(expected, lines[1..]);
    }

    [Theory]
    [InlineData(128, 80, 1)]
    [InlineData(196, 100, 1)]
    [InlineData(256, 80, 2)]
    [InlineData(255, 40, 4)]
    public void A_wide_picture_fits_the_terminal_and_loses_no_pixel(int width, int columns, int strips)
    {
        Screen screen = OfPixels(width, 2, (x, y) => x % 2 == y);

        string[] lines = Write(stream => TextWriter(stream, columns), At(0, screen));

        Assert.All(lines[1..], line => Assert.InRange(line.Length, 1, columns));
        Assert.Equal(strips, lines.Count(line => line.StartsWith('┌')));
        string blocks = string.Concat(lines.Where(line => line.StartsWith('│')).Select(line => line[1..^1]));
        Assert.Equal(new string('▚', width / 2) + new string('▘', width % 2), blocks);
    }

    [Fact]
    public void What_needs_no_drawing_is_said_in_a_line()
    {
        Screen lit = OfPixels("#.");

        string[] lines = Text(
            At(0, OfPixels("??")),
            At(1000, OfPixels("..")),
            At(2000, lit with { Brightness = 0 }),
            At(3000, lit with { Indicators = ["Alarm"] }),
            At(4000, lit with { Brightness = 0 })
        );

        string[] expected =
        [
            "screen 2x1 pixels, all unknown",
            "screen 2x1 pixels, blank",
            "screen 2x1 pixels  switched off: this is only in its memory",
            "screen the same picture  [Alarm]",
            "screen the same picture  switched off  Alarm off",
        ];
        Assert.Equal(expected, lines.Where(line => line.Length > Margin).Select(line => line[Margin..]));
    }

    [Fact]
    public void An_animation_is_its_first_screen_a_count_and_its_last()
    {
        string[] lines = Text([.. Counting(0, 102, step: 40)]);

        Assert.Equal([0, 101], Drawn(lines));
        Assert.Equal("and 100 more screens in 4 s, 25 a second, then:", lines[3].Trim());
        Assert.Contains("DrawsAllScreens", lines[^1]);
    }

    [Fact]
    public void The_first_screen_of_an_animation_is_the_first_that_shows_something()
    {
        string[] lines = Text([At(0, OfPixels("??")), At(10, OfPixels("..")), .. Counting(1, 30, step: 40)]);

        Assert.Equal([1, 30], Drawn(lines));
    }

    [Fact]
    public void A_short_run_is_drawn_whole() => Assert.Equal([0, 1, 2, 3], Drawn(Text([.. Counting(0, 4, step: 40)])));

    [Fact]
    public void All_screens_are_drawn_when_asked_for()
    {
        string[] lines = Write(
            stream => new TextTimelineWriter(stream, Rate, new Ink(false), OneStack) { DrawsAllScreens = true },
            [.. Counting(0, 50, step: 40)]
        );

        Assert.Equal(Enumerable.Range(0, 50), Drawn(lines));
    }

    [Fact]
    public void A_screen_that_stood_or_followed_a_key_is_drawn()
    {
        var key = new KeyEntry("OK", KeyAction.Press, shift: false) { Start = 1295, End = 1295 };
        IEnumerable<TimelineEntry> afterPause = Counting(100, 60, step: 10).Append(key).OrderBy(entry => entry.Start);

        string[] lines = Text([.. Counting(0, 30, step: 10), .. afterPause]);

        Assert.Equal([0, 29, 100, 129, 130, 159], Drawn(lines));
    }

    [Fact]
    public void Faults_do_not_break_up_an_animation_and_times_stay_in_order()
    {
        IEnumerable<TimelineEntry> entries = Counting(0, 50, step: 10)
            .SelectMany(shown =>
                new[]
                {
                    shown,
                    new FaultEntry("no-ack", "None") { Start = shown.Start + 1 },
                }
            );

        string[] lines = Text([.. entries]);

        Assert.Equal([0, 49], Drawn(lines));
        string[] times = [.. lines.Where(line => line.Contains(" s  ")).Select(line => line[..Margin])];
        Assert.Equal(times.Order(StringComparer.Ordinal), times);
        Assert.Contains(lines, line => line.Contains("and 46 more no-ack"));
    }

    [Fact]
    public void A_clock_that_ticks_for_hours_gives_no_more_than_one_that_ticks_for_minutes()
    {
        string[] minutes = Text([.. Counting(0, 1000, step: 1000)]);
        string[] hours = Text([.. Counting(0, 10_000, step: 1000)]);

        Assert.Equal(minutes.Length, hours.Length);
        Assert.Equal(9999, Drawn(hours)[^1]);
    }

    [Fact]
    public void A_live_view_keeps_up_with_an_animation_and_draws_its_end_unprompted()
    {
        var stream = new MemoryStream();
        var writer = new TextTimelineWriter(stream, Rate, new Ink(false), OneStack) { IsLive = true };

        foreach (TimelineEntry entry in Counting(0, 70, step: 50))
            writer.OnEntry(entry);
        writer.OnEdges([], 3900);

        Assert.Equal([0, 39, 40, 69], Drawn(LinesOf(stream)));
    }

    [Fact]
    public void Pictures_that_follow_without_a_gap_all_settle()
    {
        Screen second = OfPixels(".#");

        string[] lines = Write(
            stream => new SettledScreens(new JsonTimelineWriter(stream, Rate), rate: 1_000_000),
            At(0, OfPixels("#.")),
            At(1, second),
            At(2, second with { Indicators = ["Alarm"] }),
            At(3, OfPixels("##"))
        );

        Assert.Equal([0, 2, 3], lines.Select(line => Parse(line).GetProperty("start").GetInt32()));
    }

    [Fact]
    public void Json_has_rows_or_pixels_only_where_the_screen_does()
    {
        string[] lines = Write(
            stream => new JsonTimelineWriter(stream, Rate),
            At(0, OfRows("Hello", "0x0")),
            At(1, OfPixels("#.......#", ".#.......")),
            At(2, OfPixels("#?")),
            At(3, new Screen { Text = "1 V" })
        );

        Assert.Contains("""  "text":"Hello\n0x0","rows":["Hello","0x0"],"channel"  """.Trim(), lines[0]);
        Assert.Contains("""  "text":"","pixels":{"width":9,"height":2,"data":"gIBAAA=="},  """.Trim(), lines[1]);
        Assert.Equal([0x40], Parse(lines[2]).GetProperty("pixels").GetProperty("unknown").GetBytesFromBase64());
        Assert.Contains("""  "text":"1 V","channel"  """.Trim(), lines[3]);
    }

    [Fact]
    public void Csv_has_one_line_for_each_screen()
    {
        string[] lines = Write(
            stream => new CsvTimelineWriter(stream, Rate, hasSeveralStacks: false),
            At(0, OfRows("=1+1", "two")),
            At(1, OfPixels("#."))
        );

        Assert.Equal(3, lines.Length);
        Assert.EndsWith(",screen,'=1+1 / two,,,,", lines[1]);
        Assert.Contains(",screen,,,,,\"2x1 pixels, 1 lit, #", lines[2]);
    }

    private static JsonElement Parse(string line) => JsonDocument.Parse(line).RootElement;

    private static ScreenEntry At(long sample, Screen screen) => new(screen) { Start = sample, End = sample };

    /// <summary>Screens that each show their number, at that many steps from the start.</summary>
    private static IEnumerable<TimelineEntry> Counting(int first, int count, int step) =>
        Enumerable.Range(first, count).Select(number => At((long)number * step, OfRows($"{number}")));

    private static int[] Drawn(string[] lines) =>
        [.. lines.Where(line => line.Contains('│')).Select(line => int.Parse(line.Trim(' ', '│'), provider: null))];

    private static TextTimelineWriter TextWriter(Stream stream, int columns) =>
        new(stream, Rate, new Ink(false), OneStack) { Columns = columns };

    private static string[] Text(params TimelineEntry[] entries) =>
        Write(stream => TextWriter(stream, TextStyle.UsualColumns), entries);

    private static string[] Write(Func<Stream, DecodeSink> createWriter, params TimelineEntry[] entries)
    {
        var stream = new MemoryStream();
        DecodeSink writer = createWriter(stream);
        foreach (TimelineEntry entry in entries)
            writer.OnEntry(entry);
        writer.OnEnd(entries[^1].End + 1);
        return LinesOf(stream);
    }

    private static string[] LinesOf(MemoryStream stream) =>
        Encoding.UTF8.GetString(stream.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
