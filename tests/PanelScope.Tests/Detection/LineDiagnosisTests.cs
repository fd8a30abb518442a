using System.Text.Json;
using System.Text.RegularExpressions;
using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>The findings that need lines which no script draws, or no panel.</summary>
public class LineDiagnosisTests
{
    private const string SerialPanel = "hp34970a:rx=D0:tx=D1";
    private const string ClockedPanel = "hp34401a:clk=D0:mosi=D1:miso=D2:int=D3";
    private const long UartRate = 1_000_000;
    private const string Uart = "uart:rx=D0:baudrate=10000";

    [Theory]
    [InlineData("probe ~rx ~tx", "hp34970a:rx=~rx:tx=~tx")]
    [InlineData("probe ~rx ~tx", "hp34970a:rx=rx:tx=tx:invert_rx=yes:invert_tx=yes")]
    public void An_inverted_line_at_rest_is_not_stuck(string probe, string stack)
    {
        MemoryCapture dead = Bus.Synth("hp34970a", $"{probe}; dead panel; text A; text A");
        Verdicts.Of(dead, stack).Is("panel-silent:fault", "stays at rest, low");

        MemoryCapture sound = Bus.Synth("hp34970a", $"{probe}; text ABCDEF; wait 1s");
        Verdicts.Of(sound, stack).Is("healthy:good", "measures 187");
    }

    [Theory]
    [InlineData("probe rx tx; dead panel; repeat 8; text A; end")]
    [InlineData("probe rx none=tx; dead panel; repeat 8; text A; end")]
    [InlineData("probe none=rx tx; dead cpu; repeat 8; power-on; end")]
    [InlineData("probe rx none=tx; repeat 8; text ABC; text DEF; end")]
    public void Wiring_a_line_that_never_moves_changes_no_code(string script)
    {
        MemoryCapture capture = Bus.Synth("hp34970a", script);
        string moving = script.Contains("dead cpu", StringComparison.Ordinal) ? "tx=tx" : "rx=rx";
        Verdicts.Of(capture, "hp34970a:rx=rx:tx=tx").Is(Verdicts.Of(capture, $"hp34970a:{moving}").Codes());
    }

    [Fact]
    public void A_serial_line_that_falls_for_good_is_stuck()
    {
        MemoryCapture capture = Bus.Synth("hp34970a", "text A; text B; wait 1s");
        var lines = capture.Lines();
        lines[0].Flips = [.. lines[0].Flips, capture.Samples!.Value / 2];
        Verdicts.Of(Rebuild(capture, lines), SerialPanel).Is("line-stuck:fault", "D0 (CPU to panel) is stuck low");
    }

    [Fact]
    public void A_clock_that_stops_while_the_data_goes_on_is_stuck()
    {
        MemoryCapture capture = Bus.Synth("hp34401a", "probe clk mosi; repeat 8; text ABCDEF; end");
        var lines = capture.Lines();

        // Each of these texts has ten bytes, of sixteen clock edges.
        lines[0].Flips = [.. lines[0].Flips.Take(4 * 10 * 16)];
        Verdict verdict = Verdicts.Of(Rebuild(capture, lines), "hp34401a:clk=D0:mosi=D1");
        verdict.Is("line-stuck:fault", "D0 (SCK) is stuck high");
    }

    [Theory]
    [InlineData(1, "healthy:good")]
    [InlineData(5, "panel-silent:fault")]
    public void Requests_that_are_given_up_again_and_again_show_a_dead_panel(int requests, string codes) =>
        Verdicts.Of(WithRequests("text A; wait 1s", requests), ClockedPanel).Is(codes);

    [Fact]
    public void Requests_that_are_given_up_amid_traffic_are_missed_calls() =>
        Verdicts.Of(WithRequests("text A; wait 1s; text B", 5), ClockedPanel).Is("panel-silent:fault", "misses some");

    [Theory]
    [InlineData(0.05, "healthy:good")]
    [InlineData(1, "refresh-stopped:fault")]
    public void A_multiplexed_display_must_be_refreshed_to_the_end(double silentSeconds, string codes)
    {
        MemoryCapture capture = Bus.Synth("hp53131a", "probe clk mosi cs; text A; refresh 5");
        long rate = capture.RequireSampleRate();
        MemoryCapture longer = Bus.Of(rate, capture.Samples!.Value + (long)(silentSeconds * rate), capture.Lines());
        Verdicts.Of(longer, "hp53131a:clk=D0:mosi=D1:cs=D2").Is(codes);
    }

    [Fact]
    public void The_deglitch_that_is_offered_removes_the_same_spikes()
    {
        using var folder = new TempFolder();
        string path = Bus.Synth("hp34970a", "rate 24M; crosstalk 10 125ns; repeat 4; text ABCDEF; text GHIJKL; end")
            .Save(folder["glitchy.sr"]);

        JsonElement glitches = Findings(Run.Ok("info", path, "--format", "json"))[0];
        string time = Regex.Match(glitches.GetProperty("advice").GetString()!, @"--deglitch (\w+)").Groups[1].Value;
        Assert.Equal("150ns", time);

        JsonElement only = Assert.Single(Findings(Run.Ok("info", path, "--deglitch", time, "--format", "json")));
        Assert.Equal("healthy", only.GetProperty("code").GetString());
    }

    [Fact]
    public void Spikes_that_were_not_ignored_put_the_text_in_doubt() =>
        WithSpike(width: 2, isIgnored: false).Is("glitches:warning", "put the text in doubt");

    [Fact]
    public void No_deglitch_is_offered_that_would_remove_traffic()
    {
        Assert.Contains("Capture.Deglitch", WithSpike(width: 2, isIgnored: true).Words());
        Assert.DoesNotContain("Capture.Deglitch", WithSpike(width: 1000, isIgnored: true).Words());
    }

    [Theory]
    [InlineData(100, "no-panel:good", "measures 10000")]
    [InlineData(96, "wrong-rate:warning no-panel:good", "the sender on D0 is too high")]
    [InlineData(110, "wrong-rate:fault no-panel:note", "too low")]
    public void A_plain_bus_is_good_only_without_faults(double bitSamples, string codes, string words) =>
        Verdicts.Of(Serial(bitSamples, Frames("Hello, world")), Uart).Is(codes, words);

    [Theory]
    [InlineData("S 78+ 00+ P", "no-panel:good")]
    [InlineData("S 78- P S A0+ 01+ P", "no-panel:good never-acknowledged:note")]
    [InlineData("S 78- P S 78- P", "never-acknowledged:warning no-panel:note")]
    [InlineData("S A0+ 01+ b01", "no-panel:good cut-frame:note")]
    [InlineData("S A0+ 01+ b101 P S A0+ 02+ P", "truncated:fault no-panel:note")]
    public void An_i2c_bus_is_good_if_its_data_is_whole(string words, string codes) =>
        Verdicts.Of(new I2cWire().Draw(words), I2cWire.Stack).Is(codes);

    [Fact]
    public void A_break_is_a_note()
    {
        bool[] bits = [.. Frames("Hi"), .. Enumerable.Repeat(false, 15), true, true, .. Frames("there")];
        Verdicts.Of(Serial(100, bits), Uart).Is("no-panel:good break:note");
    }

    [Fact]
    public void A_cut_start_is_a_note()
    {
        MemoryCapture whole = Serial(100, [.. Frames("U"), .. Enumerable.Repeat(true, 30), .. Frames("Hello")]);
        long[] flips = [.. whole.Lines()[0].Flips];
        long cut = flips[2] + 50;
        MemoryCapture late = Bus.Of(UartRate, whole.Samples!.Value - cut, (false, flips.Select(flip => flip - cut)));

        Verdict verdict = Verdicts.Of(late, Uart);
        verdict.Is("no-panel:good cut-frame:note");
        Assert.DoesNotContain("cable", verdict.Words());
    }

    [Fact]
    public void A_fitted_grid_is_not_a_slow_sample_rate()
    {
        (bool StartsHigh, IEnumerable<long> Flips) line = Bus.Line(idle: true, width: 2, Frames("Hello, world"));
        MemoryCapture coarse = Bus.Of(20_000, line.Flips.Max() + 40, line);
        Assert.Equal("sampled-too-slowly", Verdicts.Of(coarse, Uart).Findings[0].Code);

        using var folder = new TempFolder();
        IEnumerable<string> changes = line.Flips.Select((flip, number) => $"#{flip * 50} {number % 2}!");
        const string Header = "$timescale 1us $end $var wire 1 ! D0 $end $enddefinitions $end #0 1!";
        File.WriteAllLines(folder["simulated.vcd"], [Header, .. changes, "#20000"]);
        JsonElement[] findings = Findings(Run.Ok("info", folder["simulated.vcd"], "-P", Uart, "--format", "json"));
        Assert.Equal("no-panel", Assert.Single(findings).GetProperty("code").GetString());
    }

    [Theory]
    [InlineData("bus-silent:fault")]
    [InlineData("bus-silent:fault", 1000L)]
    [InlineData("bus-silent:fault", 1000L, 500_000L)]
    [InlineData("bus-silent:warning", UartRate - 1000L)]
    [InlineData("unknown-bus:warning", 1000L, 1010L)]
    public void An_unknown_capture_is_a_fault_only_if_it_is_silent(string codes, params long[] flips)
    {
        Detection detection = Detector.Detect(Bus.Of(UartRate, UartRate, (false, flips)), []);
        Diagnoser.OfUnknownBus(detection, UartRate).Is(codes);
    }

    [Fact]
    public void A_possible_bus_is_offered_with_its_stack()
    {
        DecoderStack stack = Catalogue.BuiltIn.Parse("hp34970a:tx=Channel 1");
        Detection nothing = Detector.Detect(Bus.Of(UartRate, UartRate, (true, [1000, 1010])), []);
        Detection detection = nothing with { Possibilities = [new Candidate(stack, confidence: 0.1)] };
        Verdict verdict = Diagnoser.OfUnknownBus(detection, UartRate);
        verdict.Is("possible-bus:warning unknown-bus:warning", "Stacks = \"hp34970a:tx=Channel 1\"");
    }

    private static JsonElement[] Findings(Run run) => [.. run.Json.GetProperty("findings").EnumerateArray()];

    private static MemoryCapture Rebuild(Capture original, (bool StartsHigh, IEnumerable<long> Flips)[] lines) =>
        Bus.Of(original.RequireSampleRate(), original.Samples!.Value, lines);

    /// <summary>A 34401A whose CPU asks for 20 ms at a time, from 0.2 s on.</summary>
    private static MemoryCapture WithRequests(string script, int requests)
    {
        MemoryCapture capture = Bus.Synth("hp34401a", $"probe clk mosi miso int; {script}");
        long step = capture.RequireSampleRate() / 50;
        var lines = capture.Lines();
        lines[3].Flips = [.. lines[3].Flips, .. Enumerable.Range(10, 2 * requests).Select(steps => steps * step)];
        return Rebuild(capture, lines);
    }

    /// <summary>The verdict on a clean capture, in which the diagnosis is told of one spike.</summary>
    private static Verdict WithSpike(long width, bool isIgnored)
    {
        MemoryCapture capture = Bus.Synth("hp34970a", "text A");
        DecoderStack stack = Bus.Stack("hp34970a", capture);
        var diagnoser = new Diagnoser(capture, stack);
        diagnoser.Sink.OnSpike(new Spike(Stack: 0, Line: 1, Start: 100, width, isIgnored));
        DecodePass.Run(capture, [stack], diagnoser.Sink, new DecodeOptions { Interpretation = Interpretation.Panels });
        return diagnoser.Conclude();
    }

    /// <summary>The bits of a text as 8N1, with a bit of rest after each frame.</summary>
    private static bool[] Frames(string text) =>
        [.. text.SelectMany(character => (bool[])[false, .. DataBits(character), true, true])];

    private static IEnumerable<bool> DataBits(char character) =>
        Enumerable.Range(0, 8).Select(bit => ((character >> bit) & 1) != 0);

    private static MemoryCapture Serial(double bitSamples, bool[] bits)
    {
        (bool StartsHigh, IEnumerable<long> Flips) line = Bus.Line(idle: true, bitSamples, bits);
        return Bus.Of(UartRate, line.Flips.Max() + (long)(20 * bitSamples), line);
    }
}
