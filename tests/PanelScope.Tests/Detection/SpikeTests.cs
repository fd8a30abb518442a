using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>Spikes are ignored where that is safe, and put the text in doubt where it is not.</summary>
public sealed class SpikeTests : IDisposable
{
    private const string Texts = "repeat 3; text \"1.25 VDC\"; wait 30ms; text \"3.75 VDC\"; wait 30ms; end";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("hp34970a", "rate 4M; crosstalk 100 250ns")]
    [InlineData("hp34970a", "rate 24M; spikes 400 300ns")]
    [InlineData("hp34401a", "rate 4M; crosstalk 100 250ns")]
    [InlineData("hp34401a", "rate 1M; spikes 300 1us mosi miso; spikes 40 1us clk")]
    [InlineData("hp53131a", "rate 24M; crosstalk 20 42ns")]
    [InlineData("hplcd", "rate 2M; crosstalk 50 500ns")]
    [InlineData("lj4panel", "rate 4M; crosstalk 50 250ns")]
    public void Spikes_change_nothing_and_are_told(string instrument, string flaws)
    {
        List<TimelineEntry> clean = Bus.Timeline(instrument, Texts);

        Listener heard = Decode(instrument, Bus.Synth(instrument, $"{flaws}; {Texts}"));

        Assert.Equal(clean.Select(entry => entry.Summary), heard.Entries.Select(entry => entry.Summary));
        Assert.NotEmpty(heard.Spikes);
        Assert.All(heard.Spikes, spike => Assert.True(spike.IsIgnored));
    }

    [Theory]
    [MemberData(nameof(Bus.Instruments), MemberType = typeof(Bus))]
    public void Clean_traffic_has_no_spikes(string instrument) =>
        Assert.Empty(Decode(instrument, Bus.Synth(instrument, Texts)).Spikes);

    [Theory]
    [InlineData(new long[] { 100, 101, 105 }, 105)]
    [InlineData(new long[] { 100, 104, 105 }, 100)]
    [InlineData(new long[] { 100, 101, 104, 107, 108 }, 104)]
    public void An_edge_among_spikes_keeps_its_place(long[] changes, long edge)
    {
        MemoryCapture capture = Bus.Of(4_000_000, 1000, (true, changes));
        var listener = new Listener();
        DecoderStack stack = Catalogue.BuiltIn.Parse("hp34970a:rx=D0");

        DecodePass.Run(capture, [stack], listener, new DecodeOptions { Interpretation = Interpretation.Panels });

        Assert.Equal(edge, listener.Signals.First(signal => signal.Levels == 0).Sample);
        Assert.All(listener.Spikes, spike => Assert.Equal(1, spike.Width));
    }

    [Fact]
    public void A_spike_long_after_the_first_traffic_is_ignored_too()
    {
        MemoryCapture capture = WithSpikeInLastText("repeat 40; text \"1.25 VDC\"; wait 30ms; end", width: 2);

        Listener heard = Decode("hp34401a", capture);

        Assert.Equal(["1.25 VDC"], heard.Entries.Texts());
        Assert.True(Assert.Single(heard.Spikes).IsIgnored);
    }

    [Fact]
    public void A_reading_with_a_spike_that_is_too_long_to_ignore_is_suspect()
    {
        string path = WithSpikeInLastText("repeat 3; text \"1.25 VDC\"; wait 30ms; end", width: 14)
            .Save(_folder["spike.sr"]);

        string[] rows = Run.Ok("readings", path).Lines;

        Assert.EndsWith(",1.25 VDC,ok", rows[1]);
        Assert.EndsWith(",1.25 VDC,ok", rows[2]);
        Assert.EndsWith(",3.25 VDC,suspect", rows[3]);
    }

    [SkippableFact]
    public void Real_short_pulses_stay_while_spikes_on_their_own_lines_go()
    {
        const int Clock = 0;
        const int Data = 1;
        const int Select = 2;
        using Capture rough = Formats.CaptureFile.Open(Corpus.File("rough/lj4panel-short-clock.sr"));
        DecoderStack stack = Catalogue.BuiltIn.Parse("lj4panel:clk=D0:data=D1:cs=D2:load=D3:qh=D4");
        (bool StartsHigh, IEnumerable<long> Flips)[] lines = rough.Lines();
        long[] crosstalk = [.. lines[Clock].Flips.SelectMany(flip => (long[])[flip + 1, flip + 2])];
        lines[Data].Flips = [.. lines[Data].Flips, .. crosstalk];
        lines[Select].Flips = [.. lines[Select].Flips, .. crosstalk];

        Listener heard = Decode(stack, Bus.Of(rough.SampleRate!.Value, rough.Samples!.Value, lines));

        Assert.Equal(
            rough.Timeline(stack).Select(entry => entry.Summary),
            heard.Entries.Select(entry => entry.Summary)
        );
        Assert.Equal([Data, Select], heard.Spikes.Select(spike => spike.Line).Distinct().Order());
    }

    [Fact]
    public void A_spike_that_cuts_a_short_piece_from_the_clock_does_not_hide_the_panel()
    {
        MemoryCapture clean = Bus.Synth("hp34401a", $"rate 1M; probe clk mosi miso; {Texts}");
        (bool StartsHigh, IEnumerable<long> Flips)[] lines = clean.Lines();
        IEnumerable<long> spiked = lines[0].Flips.Where((_, place) => place % 7 == 0);
        lines[0].Flips = [.. lines[0].Flips, .. spiked.SelectMany(flip => (long[])[flip + 2, flip + 3])];
        lines[1].Flips = [.. lines[1].Flips, 100, 101, 200, 202];

        IReadOnlyList<Candidate> found = Bus.Of(1_000_000, clean.Samples!.Value, lines).Detect(Catalogue.BuiltIn);

        Assert.Equal("hp34401a:clk=D0:miso=D2:mosi=D1", found[0].Stack.ToString());
    }

    [Fact]
    public void A_bus_that_speeds_up_is_not_taken_for_spikes()
    {
        byte[] words = [.. Enumerable.Range(1, 200).Select(value => (byte)value)];
        var clock = new List<long>();
        var data = new List<long>();
        long now = 100;
        bool level = false;
        foreach ((int index, byte word) in words.Concat(words).Concat(words).Index())
        {
            int half = index < 2 * words.Length ? 50 : 2;
            for (int bit = 7; bit >= 0; bit--)
            {
                if (level != ((word >> bit & 1) == 1))
                    data.Add(now);
                level = (word >> bit & 1) == 1;
                clock.AddRange(now + half, now + (2 * half));
                now += 2 * half;
            }

            now += 10 * half;
        }

        MemoryCapture capture = Bus.Of(10_000_000, now, (false, clock), (false, data));
        Listener heard = Decode(Catalogue.BuiltIn.Parse("spi:clk=D0:mosi=D1"), capture);

        IEnumerable<byte> read = heard
            .Entries.OfType<BurstEntry>()
            .SelectMany(burst => burst.Words)
            .Select(word => word[0]);
        Assert.Equal([.. words, .. words, .. words], read);
        Assert.Empty(heard.Spikes);
    }

    [Fact]
    public void The_printed_commands_have_the_deglitch_that_gives_the_same_timeline()
    {
        const string Flags = "-P hp34970a:rx=rx:tx=tx --deglitch 380ns";
        string path = Bus.Synth("hp34970a", $"crosstalk 100 250ns; {Texts}").Save(_folder["crosstalk.sr"]);

        Run found = Run.Ok(path, "--format", "jsonl");
        Run pasted = Run.Ok([path, "--format", "jsonl", .. Flags.Split(' ')]);
        Run.Ok("report", path, "-o", _folder["post.md"]);

        Assert.Contains($"found HP 34970A: {Flags}\n", found.Error);
        Assert.Contains("spikes were ignored", found.Error);
        Assert.Equal(found.Output, pasted.Output);
        Assert.Equal("", pasted.Error);
        Assert.Contains($"crosstalk.sr {Flags} -o", File.ReadAllText(_folder["post.md"]));
    }

    [Fact]
    public void The_rows_of_a_plain_bus_keep_every_spike()
    {
        const string Stack = "uart:rx=rx:baudrate=187500:parity=even";
        string path = Bus.Synth("hp34970a", $"crosstalk 100 250ns; {Texts}").Save(_folder["crosstalk.sr"]);

        Assert.Contains("Frame error", Run.Ok("decode", path, "-P", Stack).Output);
        Assert.DoesNotContain("\"fault\"", Run.Ok(path, "-P", Stack, "--format", "jsonl").Output);
    }

    /// <summary>
    /// A 34401A at 40 samples a bit, with a spike that turns the last text's first digit from 1 into 3.
    /// </summary>
    private static MemoryCapture WithSpikeInLastText(string script, int width)
    {
        // After the digit come the period, six more characters and two closing bytes. Bit 1 is a byte's seventh.
        const int ClocksFromTheEnd = (9 * 8) + 2;
        MemoryCapture clean = Bus.Synth("hp34401a", $"rate 4M; probe clk mosi miso; {script}");
        (bool StartsHigh, IEnumerable<long> Flips)[] lines = clean.Lines();
        long rise = lines[0].Flips.Where((_, place) => place % 2 == 1).ToArray()[^ClocksFromTheEnd];
        lines[1].Flips = [.. lines[1].Flips, rise - (width / 2), rise + (width / 2)];
        MemoryCapture spiked = Bus.Of(4_000_000, clean.Samples!.Value, lines);
        return new MemoryCapture("test", ["clk", "mosi", "miso"], spiked.SampleRate, spiked.Edges, clean.Samples.Value);
    }

    private static Listener Decode(string instrument, Capture capture) =>
        Decode(Bus.Stack(instrument, capture), capture);

    private static Listener Decode(DecoderStack stack, Capture capture)
    {
        var listener = new Listener();
        DecodePass.Run(
            capture,
            [stack],
            new AnnotationTimeline(listener),
            new DecodeOptions { Interpretation = Interpretation.AllBuses }
        );
        return listener;
    }

    private sealed class Listener : DecodeSink
    {
        public List<TimelineEntry> Entries { get; } = [];

        public List<Edge> Signals { get; } = [];

        public List<Spike> Spikes { get; } = [];

        public override void OnEntry(TimelineEntry entry) => Entries.Add(entry);

        public override void OnSignals(int stack, ReadOnlySpan<Edge> edges, long end) => Signals.AddRange(edges);

        public override void OnSpike(Spike spike) => Spikes.Add(spike);
    }
}
