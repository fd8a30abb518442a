using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>Makes synthetic captures, and reads captures back.</summary>
internal static class Bus
{
    private const int LeadInBits = 20;

    public static TheoryData<string> AllInstruments => [.. Catalogue.BuiltIn.PanelForms.Select(form => form.FormId)];

    /// <summary>Those whose display can show any short text. The others have tests of their own.</summary>
    public static TheoryData<string> Instruments =>
        [
            .. Catalogue
                .BuiltIn.PanelForms.Where(form => form.Instrument!.Chip is not { Codes: null })
                .Select(form => form.FormId),
        ];

    /// <summary>Runs a script, in which "; " stands for a new line.</summary>
    public static MemoryCapture Synth(string instrument, string script)
    {
        string lines = script.Replace("; ", "\n");
        return Script.Run("test.synth", $"instrument {instrument}\n{lines}", Catalogue.BuiltIn);
    }

    /// <summary>The stack for a capture whose channels have the names of the decoder's.</summary>
    public static DecoderStack Stack(string instrument, Capture capture)
    {
        IEnumerable<string> wiring = capture
            .Channels.Where(channel => channel.Name != "none")
            .Select(channel => $":{channel.Name}={channel.Name}");
        return Catalogue.BuiltIn.Parse(instrument + string.Concat(wiring));
    }

    /// <summary>Runs a script and decodes it. Options may follow the instrument, as in a stack.</summary>
    public static List<TimelineEntry> Timeline(string instrument, string script)
    {
        string id = instrument.Split(':')[0];
        MemoryCapture capture = Synth(id, script);
        return [.. capture.Timeline(Stack(instrument, capture))];
    }

    /// <summary>The values, without those that repeat the one before.</summary>
    public static string[] Runs(IEnumerable<string> values)
    {
        var runs = new List<string>();
        foreach (string value in values)
        {
            if (runs.LastOrDefault() != value)
                runs.Add(value);
        }

        return [.. runs];
    }

    /// <summary>A capture of channels D0, D1.. that each start at a level and flip at some samples.</summary>
    public static MemoryCapture Of(long rate, long samples, params (bool StartsHigh, IEnumerable<long> Flips)[] lines)
    {
        ulong levels = 0;
        var flipsBySample = new SortedDictionary<long, ulong>();
        for (int channel = 0; channel < lines.Length; channel++)
        {
            ulong mask = 1UL << channel;
            if (lines[channel].StartsHigh)
                levels |= mask;

            // Two flips of a line in one sample cancel.
            foreach (long sample in lines[channel].Flips.Where(sample => sample > 0 && sample < samples))
                flipsBySample[sample] = flipsBySample.GetValueOrDefault(sample) ^ mask;
        }

        List<Edge> edges = [new Edge(0, levels)];
        foreach ((long sample, ulong flips) in flipsBySample)
        {
            levels ^= flips;
            if (flips != 0)
                edges.Add(new Edge(sample, levels));
        }

        string[] names = [.. Enumerable.Range(0, lines.Length).Select(channel => $"D{channel}")];
        return new MemoryCapture("test", names, rate, edges.ToArray(), samples);
    }

    /// <summary>Takes a capture apart into the lines that <see cref="Of"/> takes.</summary>
    public static (bool StartsHigh, IEnumerable<long> Flips)[] Lines(this Capture capture) =>
        [.. capture.Channels.Select(channel => LineOf(capture, channel))];

    /// <summary>A line that holds each level for some samples, after a lead-in at its idle level.</summary>
    public static (bool StartsHigh, IEnumerable<long> Flips) Line(bool idle, double width, IEnumerable<bool> levels)
    {
        bool[] bits = [.. Enumerable.Repeat(idle, LeadInBits), .. levels, idle];
        IEnumerable<long> flips = Enumerable
            .Range(1, bits.Length - 1)
            .Where(bit => bits[bit] != bits[bit - 1])
            .Select(bit => (long)Math.Round(bit * width));
        return (idle, flips);
    }

    /// <summary>The edges of some channels; by default, of as many as can be read at once.</summary>
    public static Edge[] Edges(this Capture capture, IReadOnlyList<int>? channels = null)
    {
        channels ??= [.. capture.Channels.Take(Capture.MaxChannelsInUse).Select(channel => channel.Index)];
        using EdgeReader reader = capture.Read(channels);
        return Edges(reader);
    }

    public static Edge[] Edges(EdgeReader reader)
    {
        var edges = new List<Edge>();
        while (reader.Read(out ReadOnlySpan<Edge> block))
            edges.AddRange(block);
        return [.. edges];
    }

    /// <summary>Writes a capture in the format that the path's extension names, and gives the path back.</summary>
    public static string Save(this Capture capture, string path)
    {
        var format = CaptureFile.FormatOf(Path.GetExtension(path))!.Value;
        var writer = new CaptureWriter(new EditedCapture(capture, new Edits()), format);
        WholeFile.Write(path, stream => writer.Write(stream));
        return path;
    }

    public static void AssertSame(Capture expected, Capture actual)
    {
        Assert.Equal(expected.SampleRate, actual.SampleRate);
        Assert.Equal(expected.Samples, actual.Samples);
        Assert.Equal(ChannelNames(expected), ChannelNames(actual));
        Assert.Equal(expected.Edges(), actual.Edges());
    }

    private static IEnumerable<string> ChannelNames(Capture capture) =>
        capture.Channels.Select(channel => channel.Name);

    private static (bool StartsHigh, IEnumerable<long> Flips) LineOf(Capture capture, CaptureChannel channel)
    {
        Edge[] edges = capture.Edges([channel.Index]);
        bool startsHigh = edges[0].Levels != 0;
        return (startsHigh, edges.Skip(1).Select(edge => edge.Sample));
    }
}
