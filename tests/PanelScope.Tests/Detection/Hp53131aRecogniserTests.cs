using CsCheck;
using PanelScope.Decoders;

namespace PanelScope.Tests;

public class Hp53131aRecogniserTests
{
    private const string Wiring = "hp53131a:clk=D0:mosi=D1:cs=D2";

    // A frame that ragges recorded from a real counter.
    private const string FrequencyFrame =
        "1000CC8C 00100000 2000C087 00202040 4008888F 00400000 80008087 00802030 "
        + "80000000 0108C084 80000000 02008C2C 80000000 0400C087 80000000 0800C40C";

    [Theory]
    [InlineData("text \"\"; refresh 3")]
    [InlineData("text A; wait 5s")]
    [InlineData("speed 70; text A")]
    [InlineData("repeat 4; damage missing-clock 3; text A; end")]
    [InlineData("text A; repeat 100; send 00 00 00 00; end")]
    public void A_dark_stopped_slow_or_damaged_counter_is_found(string script) =>
        Assert.Equal("hp53131a:clk=clk:mosi=mosi:cs=cs", Bus.Synth("hp53131a", script).Taken());

    [Fact]
    public void A_few_words_are_only_possible()
    {
        MemoryCapture capture = Bus.Synth("hp53131a", "send 10 00 CC 8C 00 10 00 00 20 00 C0 87");

        Assert.Equal(Strength.Possible, capture.Ask(Hp53131a.Descriptor)?.Strength);
    }

    [Fact]
    public void A_counter_whose_data_is_stuck_is_possible()
    {
        MemoryCapture capture = Bus.Synth("hp53131a", "refresh 3").WithStuck(channel: 1, isHigh: false);

        Candidate? found = capture.Ask(Hp53131a.Descriptor);

        Assert.Equal(Strength.Possible, found?.Strength);
        Assert.Equal(Wiring, found?.Stack.ToString());
    }

    [Fact]
    public void Each_refresh_is_a_text_in_the_documented_time()
    {
        using Capture capture = Bus.Synth("hp53131a", "text A; refresh 2");
        var trial = new Trial(Bus.Stack("hp53131a", capture));

        DecodePass.Run(capture, [trial.Stack], trial.Sink);

        Assert.Equal(3, trial.Count(ExchangeKind.Text));
        Assert.Equal(16 * 976e-6, Hp53131a.Descriptor.Instrument!.RefreshSeconds);
    }

    [Fact]
    public void An_uneven_clock_is_harmless() => Gen.Int.ForAll(20, seed =>
        {
            var random = new Random(seed);
            AssertHarmless(_ => (random.Next(2, 8), random.Next(2, 8)));
        });

    [Theory]
    [InlineData(1)]
    [InlineData(15)]
    [InlineData(31)]
    public void A_short_pulse_or_a_pause_is_harmless(int oddBit)
    {
        AssertHarmless(bit => bit == oddBit ? (1, 5) : (5, 5));
        AssertHarmless(bit => bit == oddBit ? (5, 1) : (5, 5));
        AssertHarmless(bit => bit == oddBit ? (100_000, 5) : (5, 5));
    }

    [Theory]
    [InlineData(true, 10, 10, 10, 2, 8, 10, 10, 10)]
    [InlineData(true, 10, 10, 7, 5, 8, 10, 10, 10)]
    [InlineData(true, 10, 900, 10, 10, 5, 5, 10, 10)]
    [InlineData(false, 10, 10, 10, 5, 10, 10, 10, 10)]
    [InlineData(false, 10, 10, 10, 5, 15, 10, 10, 10)]
    [InlineData(false, 13, 10, 7, 5, 8, 14, 10, 12)]
    [InlineData(false, 3, 3, 3, 1, 2, 3, 3, 3)]
    public void Only_three_intervals_in_the_time_of_two_are_an_extra_clock(bool isExtra, params int[] intervals)
    {
        List<SpiBit> bits = [default];
        foreach (int interval in intervals)
            bits.Add(new SpiBit(bits[^1].Sample + interval, Mosi: false, Miso: false));

        Assert.Equal(isExtra, ClockTiming.HasSqueezedInClock([.. bits]));
    }

    private static void AssertHarmless(Func<int, (int Low, int High)> timing)
    {
        var pen = new SpiPen(idlesHigh: true, selectsWhenHigh: true) { Timing = timing };
        foreach (string word in FrequencyFrame.Split(' '))
            pen.Transfer([Convert.ToUInt32(word, 16)], bits: 32);
        MemoryCapture capture = pen.ToCapture(rate: 10_000_000);

        TimelineEntry[] entries = [.. capture.Timeline(Catalogue.BuiltIn.Parse(Wiring))];

        Assert.Empty(entries.Faults());
        Assert.Equal(["FREQUENCY 1"], entries.Texts());
        Assert.Equal(Wiring, capture.Taken());
    }
}
