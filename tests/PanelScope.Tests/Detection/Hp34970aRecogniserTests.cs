using CsCheck;
using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>When a 34970A is claimed, and on which lines.</summary>
public class Hp34970aRecogniserTests
{
    private const string Both = "hp34970a:rx=D0:tx=D1";

    private static readonly string Texts = Repeat($"~ {Hp34970aTraffic.Text("+1.234 VDC")}", 6);

    private static string Repeat(string traffic, int count) => string.Join(' ', Enumerable.Repeat(traffic, count));

    private static Detection Detect(Capture capture) => Detector.Detect(capture, [Hp34970a.Descriptor]);

    private static string Found(Capture capture) => Assert.Single(Detect(capture).Candidates).Stack.ToString();

    [Theory]
    [InlineData("~ p33", 1, "hp34970a:tx=D1")]
    [InlineData("~ c66", 4, "hp34970a:rx=D0")]
    public void A_few_calls_are_only_offered(string call, int count, string stack)
    {
        Detection detection = Detect(Hp34970aTraffic.Capture(Repeat(call, count)));

        Assert.Empty(detection.Candidates);
        Assert.Equal(stack, Assert.Single(detection.Possibilities).Stack.ToString());
    }

    [Theory]
    [InlineData("~ p33", "hp34970a:tx=D1")]
    [InlineData("~ c66", "hp34970a:rx=D0")]
    [InlineData("~ c66 ~ p33", Both)]
    public void A_side_that_calls_again_and_again_is_found(string call, string stack) =>
        Assert.Equal(stack, Found(Hp34970aTraffic.Capture(Repeat(call, 6))));

    [Theory]
    [InlineData("~ c66", 1.05)]
    [InlineData("c66", 1)]
    [InlineData("~ c66 c41 c42 c43", 1)]
    [InlineData("~ c66 c00 c00 c66 c12 c34 c00 c00", 1)]
    public void Bytes_that_only_resemble_frames_are_not_claimed(string traffic, double speed) =>
        Assert.Empty(Detect(Hp34970aTraffic.Capture($"~ {Repeat(traffic, 20)}", speed)).Candidates);

    [Fact]
    public void A_stream_of_start_bytes_is_not_even_offered() =>
        Assert.Empty(Detect(Hp34970aTraffic.Capture($"~ {Repeat("c66", 50)}")).Possibilities);

    [Fact]
    public void A_call_just_before_the_end_of_the_capture_is_offered()
    {
        (bool StartsHigh, IEnumerable<long> Flips)[] lines = Hp34970aTraffic.Capture("~ p33").Lines();
        long end = lines[1].Flips.Last() + (100 * Hp34970aTraffic.SamplesPerBit);

        Assert.Single(Detect(Bus.Of(Hp34970aTraffic.SampleRate, end, lines)).Possibilities);
    }

    [Fact]
    public void The_panels_line_is_found_by_its_answers_even_after_a_cut_frame()
    {
        string text = Hp34970aTraffic.Text("AB");
        MemoryCapture clean = Hp34970aTraffic.Capture($"{text} ~ {text} ~ {text}");

        MemoryCapture panelOnly = Bus.Of(Hp34970aTraffic.SampleRate, clean.Samples!.Value, clean.Lines()[1]);
        Assert.Equal("hp34970a:tx=D0", Found(panelOnly));
    }

    [Fact]
    public void Other_8E1_traffic_at_the_same_rate_is_not_claimed() => Gen.Int.ForAll(20, seed =>
        {
            var random = new Random(seed);
            string[] words = [.. Enumerable.Range(0, 256).Select(value => $"c{value:X2}"), "c66", "c55", "c33", "~"];
            string traffic = string.Join(' ', random.GetItems(words, 1000));

            Assert.Empty(Detect(Hp34970aTraffic.Capture(traffic)).Candidates);
        });

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.93)]
    [InlineData(1.07)]
    [InlineData(2)]
    public void The_line_of_a_panel_with_the_wrong_rate_is_kept(double panelSpeed) =>
        Assert.Equal(Both, Found(Hp34970aTraffic.Capture(Texts, 1, panelSpeed)));

    [Fact]
    public void The_baud_rate_is_the_CPUs()
    {
        DecoderStack stack = Detect(Hp34970aTraffic.Capture(Texts, cpuSpeed: 0.92)).Candidates[0].Stack;

        Assert.StartsWith(Both, stack.ToString());
        Assert.Equal(0.92 * 187_500, double.Parse(stack.Layers[0].Option("baudrate")), tolerance: 500);
    }

    [Fact]
    public void The_line_of_a_panel_with_wrong_answers_is_kept() =>
        Assert.Equal(Both, Found(Hp34970aTraffic.Capture(Texts.Replace("p99", "p5A").Replace("p00", "p17"))));

    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(41)]
    public void The_line_of_a_panel_that_stops_high_or_low_is_kept(int edges)
    {
        MemoryCapture clean = Hp34970aTraffic.Capture(Texts);
        (bool StartsHigh, IEnumerable<long> Flips)[] lines = clean.Lines();
        lines[1].Flips = lines[1].Flips.Take(edges);

        Assert.Equal(Both, Found(Bus.Of(Hp34970aTraffic.SampleRate, clean.Samples!.Value, lines)));
    }

    [Fact]
    public void Slow_rises_do_not_change_the_baud_rate()
    {
        const int Delay = Hp34970aTraffic.SamplesPerBit * 2 / 5;
        MemoryCapture clean = Hp34970aTraffic.Capture(Texts);
        (bool StartsHigh, IEnumerable<long> Flips)[] lines = clean.Lines();
        lines[0].Flips = lines[0].Flips.Select((flip, place) => place % 2 == 1 ? flip + Delay : flip);

        Assert.Equal(Both, Found(Bus.Of(Hp34970aTraffic.SampleRate, clean.Samples!.Value, lines)));
    }

    [Fact]
    public void An_unrelated_line_is_not_taken_for_the_panel() =>
        Gen.Select(Gen.Int, Gen.Int[2, 400])
            .ForAll(30, noise =>
            {
                (int seed, int edges) = noise;
                var random = new Random(seed);
                MemoryCapture clean = Hp34970aTraffic.Capture(Texts.Replace("~", ""));
                (bool StartsHigh, IEnumerable<long> Flips)[] lines = clean.Lines();
                long busyUntil = lines[0].Flips.Last();
                lines[1].Flips = [.. Enumerable.Range(0, edges).Select(_ => random.NextInt64(busyUntil))];

                Assert.Equal("hp34970a:rx=D0", Found(Bus.Of(Hp34970aTraffic.SampleRate, clean.Samples!.Value, lines)));
            });
}
