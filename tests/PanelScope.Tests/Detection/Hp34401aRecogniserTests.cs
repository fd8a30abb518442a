using CsCheck;
using PanelScope.Decoders;
using Flips = (bool StartsHigh, System.Collections.Generic.IEnumerable<long> Flips);

namespace PanelScope.Tests;

/// <summary>Finding the 34401A's lines in synthetic captures, and not finding them in others.</summary>
public class Hp34401aRecogniserTests
{
    private const string AllProbes = "probe clk mosi miso int";
    private const string Reading = "text \"-000.509 mVDC\"";
    private const string Traffic = $"repeat 3; {Reading}; indicators MAN; key Ohm; wait 37ms; text OVL.D; end";
    private const string AllLines = "hp34401a:clk=clk:miso=miso:mosi=mosi:int=int";
    private const string TextOfVolts = "00 7F 31 84 32 33 20 56 44 43 00 00";

    [Theory]
    [InlineData(Traffic)]
    [InlineData(Reading)]
    [InlineData($"{Reading}; hang 3s")]
    [InlineData($"{Traffic}; hang 3s")]
    [InlineData($"repeat 5; hang 100ms; {Reading}; end")]
    [InlineData($"{Reading}; dead panel; repeat 20; {Reading}; end")]
    [InlineData($"start-recording 4.3ms; {Traffic}")]
    [InlineData($"rate 250k; {Traffic}")]
    [InlineData($"speed 50; {Traffic}")]
    [InlineData($"rate 12M; slow-rise 2us; crosstalk 20 80ns; supply on bounce 3; {Traffic}; supply off chatter 50")]
    [InlineData("repeat 2; indicators MAN; key Ohm; indicators; menu enter; end")]
    public void Every_line_is_found(string script) =>
        Assert.Equal(AllLines, Detect(Bus.Synth("hp34401a", $"{AllProbes}; {script}")));

    [Fact]
    public void Inverted_lines_are_found()
    {
        MemoryCapture capture = Bus.Synth("hp34401a", $"probe ~int=A ~miso=B none ~mosi=C ~clk=D; {Traffic}");

        Assert.Equal("hp34401a:clk=~D:miso=~B:mosi=~C:int=~A", Detect(capture));
    }

    [Theory]
    [InlineData(180, "DD DD DD DD DD DD DD DD DD DD DD DD")]
    [InlineData(180, "DD 00 00 00 00 00 00 00 00 00 00 00")]
    [InlineData(180, "12 9C 47 E1 5A 03 C8 71 2E B4 69 0F")]
    [InlineData(8, "DD DD DD DD DD DD DD DD DD DD DD BB")]
    [InlineData(0, "DD DD DD DD DD DD DD DD DD DD DD BB")]
    public void SO_is_found_whatever_it_says_and_however_close_the_bytes(int gap, string so)
    {
        var wire = new Hp34401aWire { StepsBetweenBytes = gap };
        wire.Frame(TextOfVolts, so).Frame(TextOfVolts, so).Frame(TextOfVolts, so);

        Assert.Equal("hp34401a:clk=D0:miso=D2:mosi=D1", Detect(wire.ToCapture()));
    }

    [Fact]
    public void An_SO_that_never_moves_is_not_guessed_but_the_user_is_told()
    {
        MemoryCapture stuck = Bus.Synth("hp34401a", $"probe clk mosi miso=D2 none=D3 none=D4; dead panel; {Reading}");
        MemoryCapture unprobed = Bus.Synth("hp34401a", $"probe clk mosi; {Reading}");

        Assert.Equal("hp34401a:clk=clk:mosi=mosi", Detect(stuck));
        Assert.Contains("clipped to D2,", Candidates(stuck)[0].Caveat);
        Assert.Null(Candidates(unprobed)[0].Caveat);
    }

    [Fact]
    public void INT_is_found_as_a_short_pulse_before_each_frame()
    {
        Flips[] lines = Bus.Synth("hp34401a", $"{AllProbes}; {Traffic}").Lines();
        IEnumerable<long> falls = lines[3].Flips.Where((_, place) => place % 2 == 0);
        lines[3] = (true, falls.SelectMany(fall => new[] { fall - 100, fall + 20 }));

        Assert.Equal("hp34401a:clk=D0:miso=D2:mosi=D1:int=D3", Detect(Bus.Of(1_000_000, 500_000, lines)));
    }

    [Fact]
    public void Second_probes_on_the_clock_and_SI_are_neither_SO_nor_INT()
    {
        MemoryCapture capture = Bus.Synth("hp34401a", $"probe clk mosi clk=A mosi=B ~mosi=C; {Traffic}");

        Assert.DoesNotMatch("miso|int", Detect(capture));
    }

    [Fact]
    public void Busy_channels_are_neither_SO_nor_INT() => Gen.Int.ForAll(8, seed =>
        {
            var random = new Random(seed);
            MemoryCapture bus = Bus.Synth("hp34401a", $"probe clk mosi; {Traffic}");
            long samples = bus.Samples!.Value;
            Flips[] busy = [.. Enumerable.Range(0, 12).Select(_ => BusyLine(random, samples))];

            Assert.Equal("hp34401a:clk=D0:mosi=D1", Detect(Bus.Of(1_000_000, samples, [.. bus.Lines(), .. busy])));
        });

    [Theory]
    [InlineData("20 00 00")]
    [InlineData("80 00 00")]
    [InlineData("FF 00 00 00 00")]
    [InlineData("00 FF FF FF 00 00")]
    public void What_other_buses_send_over_and_over_is_not_claimed(string bytes) =>
        Assert.DoesNotContain(
            "hp34401a",
            Detect(Bus.Synth("hp34401a", $"probe clk mosi; repeat 30; send {bytes}; end"))
        );

    [Fact]
    public void A_frame_that_lies_in_other_data_is_not_claimed()
    {
        var random = new Random(1);
        string data = Bytes.Hex(Enumerable.Range(0, 50).Select(_ => (byte)random.Next(256)));
        MemoryCapture capture = Bus.Synth("hp34401a", $"probe clk mosi; send {data} {TextOfVolts} {data}");

        Assert.DoesNotContain("hp34401a", Detect(capture));
    }

    private static IReadOnlyList<Candidate> Candidates(Capture capture) =>
        Detector.Detect(capture, [Hp34401a.Descriptor]).Candidates;

    private static string Detect(Capture capture) =>
        Candidates(capture).Select(candidate => candidate.Stack.ToString()).FirstOrDefault("");

    /// <summary>A square wave or random pulses, from 3 µs to 100 ms long.</summary>
    private static Flips BusyLine(Random random, long samples)
    {
        double width = Math.Pow(10, 0.5 + (4.5 * random.NextDouble()));
        bool isSquare = random.Next(2) == 0;
        var flips = new List<long>();
        double sample = width * random.NextDouble();
        while (sample < samples && flips.Count < 2 * Trace.Capacity)
        {
            flips.Add((long)sample);
            sample += isSquare ? width : 1 + (2 * width * random.NextDouble());
        }

        return (random.Next(2) == 0, flips);
    }
}
