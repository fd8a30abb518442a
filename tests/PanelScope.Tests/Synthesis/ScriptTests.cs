using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>The script language, and the verbs that every instrument shares.</summary>
public class ScriptTests
{
    [Theory]
    [InlineData("  TEXT  a\tB ", "a", "B")]
    [InlineData("text \"a #b\" # a comment", "a #b")]
    [InlineData("text a#b \"\"", "a#b", "")]
    [InlineData("text “a b”c", "a bc")]
    [InlineData("text \"\\\"a\\\\ \\n\" \\\\", "\"a\\ \\n", "\\\\")]
    public void A_line_is_split_into_words(string text, params string[] expected)
    {
        ScriptLine line = ScriptLine.Parse(1, text)!;

        Assert.Equal("text", line.Verb);
        Assert.Equal(expected, line.Words);
    }

    // A capture has 2 ms before the script's own time, and 30 ms after it.
    [Theory]
    [InlineData("wait 10ms", 42)]
    [InlineData("speed 50%; wait 10ms", 42)]
    [InlineData("repeat 3; wait 1ms; repeat 2; wait 10ms; end; end", 95)]
    [InlineData("repeat 0; wait 10ms; end", 32)]
    [InlineData("wait 10ms; stop-recording; wait 1s", 12)]
    [InlineData("wait 10ms; start-recording 1ms; stop-recording 8ms", 7)]
    [InlineData("rate 2 kHz", 64)]
    public void The_verbs_set_the_length_of_the_capture(string script, long samples) =>
        Assert.Equal(samples, Bus.Synth("hp34970a", $"rate 1k; {script}").Samples);

    [Fact]
    public void A_rate_from_outside_replaces_the_scripts()
    {
        MemoryCapture capture = Script.Run("a.synth", "instrument hp34970a\nrate 1k", Catalogue.BuiltIn, rate: 5000);

        Assert.Equal(5000, capture.SampleRate);
        Assert.Equal(160, capture.Samples);
    }

    [Fact]
    public void Probes_choose_name_and_invert_the_lines()
    {
        MemoryCapture capture = Bus.Synth("hp34970a", "probe ~TX=Panel none rx=");

        Assert.Equal(["Panel", "none", "rx"], capture.Channels.Select(channel => channel.Name));
        Assert.Equal([new Edge(0, 0b100)], capture.Edges());
    }

    [Theory]
    [InlineData("wait", "line 2: something is missing. Write: wait TIME")]
    [InlineData("wait soon", "line 2: 'soon' is no time such as 20ms")]
    [InlineData("wait 1000001s", "line 2: '1000001s' is no time")]
    [InlineData("wait 1ms 2ms", "line 2: '2ms' is one word too many")]
    [InlineData("speed 9", "line 2: '9' is no number from 10 to 1000")]
    [InlineData("speed 1001", "line 2: '1001' is no number from 10 to 1000")]
    [InlineData("rate fast", "line 2: that is no rate such as 4M")]
    [InlineData("probe", "line 2: it takes 1 to 64 lines")]
    [InlineData("probe clk", "line 2: 'clk' is not known here. Use one of: rx, tx, none.")]
    [InlineData("text \"A", "line 2: a quote is not closed")]
    [InlineData("end", "line 2: this end has no repeat")]
    [InlineData("repeat 2; repeat 2; end", "line 2: this repeat has no end")]
    [InlineData("repeat 2; # nothing; dance; end", "line 4: 'dance' is no verb for this instrument")]
    [InlineData("damage parity 1; text A; damage parity 1; wait 1ms", "line 4: too few bytes follow")]
    [InlineData("start-recording; stop-recording", "the recording has no samples")]
    public void A_mistake_is_named_with_its_line(string script, string message)
    {
        var error = Assert.ThrowsAny<PanelScopeException>(() => Bus.Synth("hp34970a", script));
        Assert.StartsWith($"test.synth: {message}", error.Message);
    }

    [Fact]
    public void Repeats_nest_sixteen_deep_and_no_deeper()
    {
        static MemoryCapture Nest(int depth)
        {
            string[] lines = [.. Enumerable.Repeat("repeat 1", depth), "wait 1ms", .. Enumerable.Repeat("end", depth)];
            return Bus.Synth("hp34970a", $"rate 1k; {string.Join("; ", lines)}");
        }

        Assert.Equal(33, Nest(16).Samples);
        Assert.Contains("deeper than 16", Assert.ThrowsAny<PanelScopeException>(() => Nest(17)).Message);
    }
}
