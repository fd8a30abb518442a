using PanelScope.Reports;

namespace PanelScope.Tests;

/// <summary>The timing, bounds and encoding of a GIF. A sample here is a millisecond.</summary>
public sealed class ReplayTests
{
    private const long Rate = 1000;

    // The most by which a GIF's palette may move a colour.
    private const int PaletteError = 3;

    private static readonly PanelLayout Oled = new(DisplayTechnology.Oled, CellShape.Pixels, Cells: 0);
    private static readonly PanelLayout Rows = new(DisplayTechnology.Lcd, CellShape.Matrix5x8, Cells: 16);
    private static readonly PanelLayout Vfd = new(DisplayTechnology.Vfd, CellShape.Segments14, Cells: 1);

    [Fact]
    public void Noise_that_fills_the_table_of_codes_many_times_is_read_back_exactly()
    {
        var random = new Random(1);
        Rgba[] colours = [.. Enumerable.Range(0, 60).Select(shade => new Rgba((byte)(4 * shade), 9, 200, 255))];
        Bitmap[] frames =
        [
            new(300, 100, random.GetItems(colours, 300 * 100)),
            new(300, 100, random.GetItems(colours[..2], 300 * 100)),
        ];
        var gif = new GifFile(300, 100);
        gif.Add(frames[0], centiseconds: 2);
        gif.Add(frames[1], centiseconds: 300);
        gif.Add(frames[1], centiseconds: 7);

        byte[] file = gif.Finish();
        List<ReadImage> read = ReadImage.OfGif(file);

        Assert.Equal(gif.Length, file.Length);
        Assert.Equal([20, 3000, 70], read.Select(frame => frame.Milliseconds));
        foreach ((ReadImage frame, Bitmap written) in read.Zip([frames[0], frames[1], frames[1]]))
            Assert.Equal(0, frame.DifferenceFrom(ReadImage.OfPng(PngFile.Of(written))));
    }

    [Fact]
    public void Rounding_to_centiseconds_does_not_add_up()
    {
        ScreenReel reel = Reel(Enumerable.Range(0, 901).Select(index => (index * 1000L / 30, Numbered(index))));

        var plan = ReplayPlan.Of(reel, Rate, ReplayPlan.MostScreens);

        Assert.Equal(901, plan.Showings.Count);
        Assert.Equal((3000, 3300), (plan.Showings[^1].From, plan.Showings[^1].To));
        Assert.All(plan.Showings.SkipLast(1), showing => Assert.InRange(showing.To - showing.From, 3, 4));
    }

    [Fact]
    public void Of_screens_that_come_too_fast_the_one_that_stood_longest_is_shown()
    {
        long[] starts = [0, 1, 17, 21, 500, 505];

        var plan = ReplayPlan.Of(Reel(starts.Select(start => (start, Numbered(start)))), Rate, ReplayPlan.MostScreens);

        Assert.Equal(["1", "21", "505"], plan.Showings.Select(showing => showing.Screen.Text));
        Assert.Equal([0, 2, 50], plan.Showings.Select(showing => showing.From));
        Assert.False(plan.IsThinnedToFit);
    }

    [Theory]
    [InlineData(1_800, 33, 1)]
    [InlineData(100_000, 108, 90)]
    public void Many_screens_are_thinned_evenly_and_hours_are_sped_up(int count, long period, int speed)
    {
        ScreenReel reel = Reel(Enumerable.Range(0, count).Select(index => (index * period, Numbered(index * period))));

        var plan = ReplayPlan.Of(reel, Rate, ReplayPlan.MostScreens);

        Assert.Equal(speed, plan.Speed);
        Assert.True(plan.IsThinnedToFit);
        Assert.InRange(plan.Showings.Count, 800, 1000);
        Assert.Equal(Numbered((count - 1) * period), plan.Showings[^1].Screen);
        foreach (Showing showing in plan.Showings.SkipLast(1))
        {
            long due = long.Parse(showing.Screen.Text, provider: null) / 10 / speed;
            Assert.InRange(due, showing.From, showing.To);
            Assert.InRange(showing.To - showing.From, 2, 20);
        }
    }

    [Fact]
    public void Screens_that_take_turns_still_do_when_thinned_but_a_passing_blank_is_left_out()
    {
        var blank = new Screen();
        ScreenReel reel = Reel(
            Enumerable
                .Range(0, 10_000)
                .Select(second => second * Rate)
                .SelectMany(start => new[] { (start, Numbered(1)), (start + 700, blank), (start + 702, Numbered(2)) })
        );

        var plan = ReplayPlan.Of(reel, Rate, ReplayPlan.MostScreens);

        Dictionary<string, int> counts = plan.Showings.CountBy(showing => showing.Screen.Text).ToDictionary();
        Assert.Equal(["1", "2"], counts.Keys.Order());
        Assert.All(counts.Values, count => Assert.InRange(count, 400, 600));
    }

    [Fact]
    public void A_file_that_would_be_too_large_is_thinned_and_keeps_its_length_and_last_screen()
    {
        var random = new Random(2);
        Screen[] screens = [.. Enumerable.Range(0, 40).Select(_ => Noise(32, 16, random))];
        ScreenReel reel = Reel(screens.Select((screen, index) => (index * 100L, screen)));

        var replay = Replay.Of(Oled, reel, Rate, largestFile: 15_000);

        List<ReadImage> frames = ReadImage.OfGif(replay.Gif);
        Assert.InRange(replay.Gif.Length, 5_000, 15_000);
        Assert.InRange(frames.Count, 3, 20);
        Assert.InRange(frames.Sum(frame => frame.Milliseconds), 5_900, 6_900);
        Assert.InRange(frames[^1].DifferenceFrom(Still(Oled, screens[^1])), 0, PaletteError);
    }

    [Fact]
    public void A_glass_that_grows_and_shrinks_has_room_for_its_largest_screen()
    {
        var random = new Random(3);
        Screen small = Noise(16, 8, random);
        Screen large = Noise(64, 32, random);

        List<ReadImage> frames = Frames(Oled, (0, small), (100, large), (200, small));

        Assert.InRange(frames[1].DifferenceFrom(Still(Oled, large)), 0, PaletteError);
        Assert.Equal(0, frames[2].DifferenceFrom(frames[0]));
        Assert.InRange(frames[0].DifferenceFrom(frames[1]), 128, 255);
    }

    [Fact]
    public void A_blinking_cell_fades_for_the_last_two_fifths_of_each_second()
    {
        var screen = new Screen { Cells = [new Cell('T', Style: CellStyle.Blinking)] };

        List<ReadImage> frames = Frames(Vfd, (0, screen));

        // The middle of the top segment.
        Assert.Equal([600, 400, 600, 400, 600, 400], frames.Select(frame => frame.Milliseconds));
        Assert.Equal([true, false, true, false, true, false], frames.Select(frame => frame.Green(40, 24) > 128));
    }

    [Fact]
    public void The_block_cursor_takes_turns_with_its_character()
    {
        var plain = new Screen { Columns = 1, Cells = [new Cell('A')] };
        Screen block = plain with { Cells = [new Cell(' ') { Pattern = AllDotsOfCell() }] };
        Screen blinking = plain with { Cells = [new Cell('A', Style: CellStyle.Blinking)] };

        List<ReadImage> frames = Frames(Rows, (0, blinking));

        Assert.Equal(Enumerable.Repeat(500, 6), frames.Select(frame => frame.Milliseconds));
        Assert.InRange(frames[0].DifferenceFrom(Still(Rows, block)), 0, PaletteError);
        Assert.InRange(frames[1].DifferenceFrom(Still(Rows, plain)), 0, PaletteError);
    }

    [Fact]
    public void Blinking_makes_no_frame_that_a_browser_would_slow_down()
    {
        static Screen Blinking(char letter) => new() { Cells = [new Cell(letter, Style: CellStyle.Blinking)] };

        List<ReadImage> frames = Frames(Vfd, (0, Blinking('A')), (590, Blinking('B')), (1010, Blinking('C')));

        Assert.Equal(4010, frames.Sum(frame => frame.Milliseconds));
        Assert.All(frames, frame => Assert.InRange(frame.Milliseconds, 20, 610));
    }

    private static ulong AllDotsOfCell() =>
        Enumerable
            .Range(0, MatrixFont.Columns)
            .Aggregate(MatrixFont.AllDots, (dots, column) => dots | MatrixFont.Dot(column, MatrixFont.Rows));

    private static Screen Numbered(long number) => new() { Text = FormattableString.Invariant($"{number}") };

    private static Screen Noise(int width, int height, Random random) =>
        new() { Pixels = Picture.Of(width, height, (_, _) => random.Next(2) == 1) };

    private static ScreenReel Reel(IEnumerable<(long Start, Screen Screen)> screens)
    {
        var reel = new ScreenReel();
        foreach ((long start, Screen screen) in screens)
            reel.OnEntry(new ScreenEntry(screen) { Start = start, End = start });
        return reel;
    }

    private static List<ReadImage> Frames(PanelLayout layout, params (long Start, Screen Screen)[] screens) =>
        ReadImage.OfGif(Replay.Of(layout, Reel(screens), Rate).Gif);

    private static ReadImage Still(PanelLayout layout, Screen screen) =>
        ReadImage.OfPng(PngFile.Of(Rasteriser.Still(PanelDrawing.File(layout, screen))));
}
