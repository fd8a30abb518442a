using CsCheck;
using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>The model that all pixel displays share, driven with no bus. A sample is a microsecond.</summary>
public class PagedDisplayTests
{
    private const int Millisecond = 1000;

    private static readonly PixelChip WideChip = new(Columns: 256, new PixelArea(0, 0, 128, 64));

    [Fact]
    public void Columns_become_the_rows_that_a_pixel_at_a_time_gives()
    {
        Gen.Select(Gen.ULong.Array[1, 40], Gen.Int[1, 64])
            .ForAll(50, sample =>
            {
                (ulong[] columns, int height) = sample;
                ulong[] reversed = [.. columns.Select(column => PixelColumns.Reverse(column, height))];
                bool IsLit(int x, int y) => ((columns[x] >> y) & 1) != 0;

                var upright = Picture.Of(columns.Length, height, (x, y) => IsLit(x, y));
                var flipped = Picture.Of(columns.Length, height, (x, y) => IsLit(x, height - 1 - y));
                var turned = Picture.Of(height, columns.Length, (x, y) => IsLit(y, height - 1 - x));
                Assert.Equal(upright.LitBits.ToArray(), PixelColumns.ToRows(columns, height));
                Assert.Equal(flipped.LitBits.ToArray(), PixelColumns.ToRows(reversed, height));
                Assert.Equal(turned.LitBits.ToArray(), PixelColumns.ToTurnedRows(columns, height));
            });
    }

    [Fact]
    public void A_byte_is_eight_pixels_with_bit_0_on_top_and_the_rest_is_unknown()
    {
        var bench = new Bench();
        bench.Write(page: 1, column: 5, 0x03);

        Picture picture = Assert.Single(bench.Finish());
        Assert.Equal([(5, 8), (5, 9)], PictureQueries.Lit(picture));
        Assert.Equal((128 * 64) - 8, picture.UnknownCount);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(7)]
    public void Frames_with_no_pause_are_not_torn_wherever_the_capture_starts(int firstPage)
    {
        var bench = new Bench();
        bench.Fill(0x01, firstPage);
        bench.Fill(0x03);
        bench.Fill(0x07);

        Assert.Equal([128 * (8 - firstPage), 2048, 3072], bench.LitCounts);
    }

    [Fact]
    public void A_driver_may_stop_between_pages_to_draw_the_next()
    {
        var bench = new Bench();
        bench.Fill(0x01, stall: 60 * Millisecond);
        bench.Fill(0x03, stall: 60 * Millisecond);

        Assert.Equal([1024, 2048], bench.LitCounts);
    }

    [Fact]
    public void Scattered_writes_make_one_picture_for_each_rest()
    {
        var bench = new Bench();
        for (int burst = 0; burst < 2; burst++)
        {
            bench.Write(page: 5, column: burst, 0x01);
            bench.Write(page: 5, column: burst, 0x03);
            bench.Write(page: 2, column: burst, 0x01);
            bench.Wait(50 * Millisecond);
        }

        Assert.Equal([3, 6], bench.LitCounts);
    }

    [Fact]
    public void A_block_that_is_written_again_and_again_gives_a_picture_each_time()
    {
        var bench = new Bench();
        foreach (byte value in new byte[] { 0x01, 0x03, 0x07 })
            bench.Fill(value, firstPage: 2, lastPage: 3, width: 20);

        Assert.Equal([40, 80, 120], bench.Finish().Select(picture => picture.LitCount));
    }

    [Fact]
    public void Drawing_that_never_rests_is_still_shown()
    {
        var bench = new Bench();
        for (int step = 0; step < 1000; step++)
        {
            bench.Write(page: step % 2, column: 0, (byte)step);
            bench.Wait(Millisecond);
        }

        Assert.InRange(bench.LitCounts.Length, 3, 4);
    }

    [Fact]
    public void A_frame_that_the_end_cuts_is_not_shown_over_an_older_one()
    {
        var bench = new Bench();
        bench.Fill(0x01);
        bench.Fill(0x03, lastPage: 3);
        bench.Display.Finish(bench.Now);

        Assert.Equal([1024], bench.LitCounts);
        Assert.Contains(EventName.CutFrame, bench.Entries.Events());
    }

    [Fact]
    public void A_cut_frame_that_has_passed_the_moving_part_is_shown_as_uncertain()
    {
        var bench = new Bench();
        bench.Fill(0x00);
        bench.Fill(0x01, lastPage: 1);
        bench.Fill(0x00, firstPage: 2);
        bench.Fill(0x03, lastPage: 1);
        bench.Fill(0x00, firstPage: 2, lastPage: 2);
        bench.Display.Finish(bench.Now);

        Assert.Equal([0, 256, 512], bench.LitCounts);
        Assert.Equal([false, false, true], bench.Entries.Screens().Select(screen => screen.IsUncertain));
    }

    [Fact]
    public void Of_frames_that_are_all_damaged_every_one_but_the_first_is_shown_as_uncertain()
    {
        var bench = new Bench();
        bench.Fill(0x00);
        foreach (byte value in new byte[] { 0x01, 0x03 })
        {
            bench.Display.Spoil(bench.Now, bench.Now);
            bench.Fill(value);
        }

        bench.Fill(0x07);

        Assert.Equal([0, 2048, 3072], bench.LitCounts);
        Assert.Equal([false, true, false], bench.Entries.Screens().Select(screen => screen.IsUncertain));
    }

    [Fact]
    public void The_glass_is_what_a_frame_fills_and_is_told_once()
    {
        var bench = new Bench();
        bench.Fill(0x01, firstPage: 2, lastPage: 6, left: 60, width: 196);
        bench.Fill(0x03, firstPage: 2, lastPage: 6, left: 60, width: 196);

        Assert.All(bench.Finish(), picture =>
            Assert.Equal((196, 40, 0), (picture.Width, picture.Height, picture.UnknownCount))
        );
        Assert.Contains("196x40 from column 60, row 16", Assert.Single(bench.Entries.OfType<EventEntry>()).Summary);
    }

    [Theory]
    [InlineData("size=16x8+2+8", 16, 8, 3, 1)]
    [InlineData("size=16x16", 16, 16, 5, 9)]
    [InlineData("mirror=yes", 128, 64, 122, 9)]
    [InlineData("turn=90", 64, 128, 54, 5)]
    [InlineData("turn=180", 128, 64, 122, 54)]
    [InlineData("turn=270", 64, 128, 9, 122)]
    [InlineData("turn=90:mirror=yes", 64, 128, 54, 122)]
    public void Options_crop_and_turn(string options, int width, int height, int x, int y)
    {
        var bench = new Bench($":{options}");
        bench.Write(page: 1, column: 5, 0x02);

        Picture picture = Assert.Single(bench.Finish());
        Assert.Equal((width, height), (picture.Width, picture.Height));
        Assert.Equal([(x, y)], PictureQueries.Lit(picture));
    }

    [Theory]
    [InlineData("big")]
    [InlineData("0x8")]
    [InlineData("128x65")]
    [InlineData("128x64+200+0")]
    public void A_size_that_the_memory_cannot_have_is_refused(string size)
    {
        var refusal = Assert.Throws<PanelScopeException>(() => new Bench($":size={size}"));

        Assert.Contains($"size cannot be '{size}'", refusal.Message);
    }

    [Fact]
    public void Each_of_two_controllers_has_its_own_top_row_and_switch()
    {
        var bench = new Bench(chip: new PixelChip(128, WideChip.Glass) { Controllers = 2, IsGlassFixed = true });
        bench.Write(page: 0, column: 0, 0x04);
        bench.Write(page: 0, column: 64, 0x04);
        bench.Wait(50 * Millisecond);
        bench.Display.SetLook(bench.Now, bench.Now, new PixelLook { TopRow = 3 }, controller: 1);
        bench.Display.SetLook(bench.Now, bench.Now, new PixelLook { IsOff = true }, controller: 0);

        Picture[] pictures = bench.Finish();
        Assert.Equal([(0, 2), (64, 63)], PictureQueries.Lit(pictures[1]));
        Assert.Equal([(64, 63)], PictureQueries.Lit(pictures[2]));
    }

    private sealed class Bench
    {
        private const int SamplesPerByte = 10;

        private readonly Trial _trial;

        public Bench(string options = "", PixelChip? chip = null)
        {
            _trial = new Trial(Catalogue.BuiltIn.Parse("ssd1306" + options));
            var instance = new DecoderInstance(_trial.Stack.Layers[^1], Stack: 0, Label: "", IsTop: true);
            var context = new DecoderContext(instance, _trial.Sink, Bus.Of(rate: 1_000_000, samples: 1));
            Display = new PagedDisplay(context, new PanelOutput(context), chip ?? WideChip);
        }

        public PagedDisplay Display { get; }

        public long Now { get; private set; }

        public IReadOnlyList<TimelineEntry> Entries => _trial.Entries;

        /// <summary>Of the pictures so far, which is all that a plugin would have.</summary>
        public int[] LitCounts => [.. Entries.Screens().Select(screen => screen.Pixels!.LitCount)];

        public void Write(int page, int column, byte value)
        {
            Display.Write(Now, Now + SamplesPerByte - 1, page, column, value);
            Now += SamplesPerByte;
        }

        public void Fill(byte value, int firstPage = 0, int lastPage = 7, int left = 0, int width = 128, int stall = 0)
        {
            for (int page = firstPage; page <= lastPage; page++)
            {
                Wait(stall);
                for (int column = left; column < left + width; column++)
                    Write(page, column, value);
            }
        }

        public void Wait(int samples)
        {
            Now += samples;
            Display.Advance(Now);
        }

        public Picture[] Finish()
        {
            Display.Finish(Now + (1000 * Millisecond));
            return [.. Entries.Screens().Select(screen => screen.Pixels!)];
        }
    }
}
