namespace PanelScope.Tests;

/// <summary>The verbs that give a synthetic capture the flaws of real hardware. At 1 MHz a sample is 1 µs.</summary>
public class FlawTests
{
    private const string Traffic = "text FIRST; text SECOND";

    public static TheoryData<string> Instruments => Bus.Instruments;

    [Theory]
    [MemberData(nameof(Instruments))]
    public void Flaws_of_no_size_change_nothing(string instrument)
    {
        const string NoFlaws = "spikes 0 1us; crosstalk 0 1us; slow-rise 0s; pause 0s 2; speed panel 100";

        Bus.AssertSame(Bus.Synth(instrument, Traffic), Bus.Synth(instrument, $"{NoFlaws}; {Traffic}"));
    }

    [Theory]
    [MemberData(nameof(Instruments))]
    public void The_seed_alone_decides_what_is_random(string instrument)
    {
        Edge[] Edges(int seed) =>
            Bus.Synth(instrument, $"seed {seed}; spikes 5 1us; crosstalk 9 1us; supply on; {Traffic}").Edges();

        Assert.Equal(Edges(7), Edges(7));
        Assert.NotEqual(Edges(7), Edges(8));
    }

    [Theory]
    [MemberData(nameof(Instruments))]
    public void Every_line_is_low_while_the_supply_is_off(string instrument)
    {
        const string Noise = "spikes 50 1us; crosstalk 100 1us";
        Edge[] neverOn = Bus.Synth(instrument, $"{Noise}; {Traffic}; stop-recording; wait 1ms; supply on").Edges();
        Edge[] cycled = Bus.Synth(instrument, $"{Noise}; supply on; {Traffic}; supply off").Edges();

        Assert.Equal([new Edge(0, 0)], neverOn);
        Assert.Equal(0UL, cycled[0].Levels);
        Assert.Equal(0UL, cycled[^1].Levels);
    }

    [Theory]
    [InlineData("supply on", false, 1, 0, 0)]
    [InlineData("supply off", true, 1, 0, 0)]
    [InlineData("supply on bounce 3", false, 7, 1000, 15_000)]
    [InlineData("supply off chatter 50", true, 101, 5, 200)]
    public void Lines_come_and_go_with_the_supply(string script, bool startsHigh, int flips, int least, int most)
    {
        MemoryCapture capture = Bus.Synth("hp34970a", $"rate 10M; {script}");

        Assert.All(capture.Lines(), line =>
        {
            Assert.Equal(startsHigh, line.StartsHigh);
            Assert.Equal(flips, line.Flips.Count());
            Assert.All(Steps(line.Flips), step => Assert.InRange(step, least, most));
        });
        Assert.InRange(Math.Abs(Flips(capture, 0)[0] - Flips(capture, 1)[0]), 1, 3000);
    }

    [Fact]
    public void The_supply_can_fail_in_the_middle_of_a_frame()
    {
        long[] whole = Flips(Bus.Synth("hp34970a", "rate 1M; text ABCDEFGHIJKL"), 0);
        long[] cut = Flips(Bus.Synth("hp34970a", "rate 1M; supply off after 1ms; text ABCDEFGHIJKL"), 0);

        // The traffic begins at 2 ms, and a line follows the supply within 0.3 ms.
        Assert.Equal(whole.Where(flip => flip < 3000), cut.Where(flip => flip < 3000));
        Assert.InRange(cut[^1], 2950, 3300);
        Assert.True(whole[^1] > 4000);
    }

    [Fact]
    public void A_slow_rise_delays_only_the_rises_of_the_named_line()
    {
        MemoryCapture clean = Bus.Synth("hp34970a", "rate 1M; text A");
        MemoryCapture slow = Bus.Synth("hp34970a", "rate 1M; slow-rise 2us tx; text A");

        // The line idles high, so every second flip is a rise.
        IEnumerable<long> expected = Flips(clean, 1).Select((flip, index) => index % 2 == 1 ? flip + 2 : flip);
        Assert.Equal(expected, Flips(slow, 1));
        Assert.Equal(Flips(clean, 0), Flips(slow, 0));
    }

    [Fact]
    public void A_pulse_that_is_shorter_than_the_rise_is_lost()
    {
        var line = new LineShape(StartsHigh: false, [10, 12, 20, 30]);

        Assert.Equal([23, 30], line.WithLateRises(3).Flips);
    }

    [Fact]
    public void Spikes_have_their_count_and_width()
    {
        MemoryCapture capture = Bus.Synth("hp34970a", "rate 1M; spikes 6 3us rx; wait 1s");

        long[] widths = [.. Flips(capture, 0).Chunk(2).Select(spike => spike[1] - spike[0])];
        Assert.Equal([3, 3, 3, 3, 3, 3], widths);
        Assert.Empty(Flips(capture, 1));
    }

    [Fact]
    public void Crosstalk_dips_an_idle_line_at_each_fall_of_its_neighbour()
    {
        MemoryCapture capture = Bus.Synth("hp34970a", "rate 1M; crosstalk 100 1us tx; dead panel; text A");

        IEnumerable<long> falls = Flips(capture, 0).Chunk(2).Select(pulse => pulse[0]);
        Assert.NotEmpty(falls);
        Assert.Equal(falls.SelectMany(fall => new[] { fall, fall + 1 }), Flips(capture, 1));
    }

    [Theory]
    [MemberData(nameof(Instruments))]
    public void A_pause_moves_the_rest_of_the_frame(string instrument)
    {
        MemoryCapture clean = Bus.Synth(instrument, "text FIRST");
        MemoryCapture paused = Bus.Synth(instrument, "pause 1s 3; text FIRST");

        // Rounding may move an edge by a sample.
        double rate = clean.SampleRate!.Value;
        IEnumerable<double> delays = Flips(clean, 0)
            .Zip(Flips(paused, 0), (before, after) => Math.Round((after - before) / rate, 4));
        Assert.Equal([0, 1], delays.Distinct());
    }

    [Theory]
    [InlineData("speed 50", 2, 2)]
    [InlineData("speed cpu 50", 2, 1)]
    [InlineData("speed panel 50", 1, 2)]
    public void Each_side_has_its_own_speed(string speed, int cpuStretch, int panelStretch)
    {
        // At the nominal speed a bit is 10 samples, and both sides send single bits.
        MemoryCapture capture = Bus.Synth("hp34970a", $"rate 1875k; {speed}; text A");

        Assert.Equal(10 * cpuStretch, Steps(Flips(capture, 0)).Min());
        Assert.Equal(10 * panelStretch, Steps(Flips(capture, 1)).Min());
    }

    [Theory]
    [InlineData("supply on; supply on", "line 3: the supply is on already")]
    [InlineData("supply off after 1s; supply on", "line 3: the supply has not settled")]
    [InlineData("supply on wobble 3", "line 2: 'wobble' is not known here. Use one of: bounce, chatter.")]
    [InlineData("spikes 3 1us clk", "line 2: 'clk' is not known here. Use one of: rx, tx.")]
    [InlineData("pause 1ms 9; text A", "line 2: too few bytes follow, so this pause")]
    public void A_mistake_is_named_with_its_line(string script, string message)
    {
        var error = Assert.ThrowsAny<PanelScopeException>(() => Bus.Synth("hp34970a", script));

        Assert.StartsWith($"test.synth: {message}", error.Message);
    }

    private static long[] Flips(Capture capture, int channel) => [.. capture.Lines()[channel].Flips];

    private static IEnumerable<long> Steps(IEnumerable<long> flips) =>
        flips.Zip(flips.Skip(1), (before, after) => after - before);
}
