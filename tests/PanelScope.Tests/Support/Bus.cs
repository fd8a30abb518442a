using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>Synthetic captures, and what they decode to.</summary>
internal static class Bus
{
    public static TheoryData<string> Instruments =>
        [.. Catalogue.BuiltIn.Decoders.Where(decoder => decoder.Instrument is not null).Select(decoder => decoder.Id)];

    /// <summary>Semicolons at the ends of verbs stand for new lines.</summary>
    public static MemoryCapture Synth(string instrument, string script) =>
        Script.Run("test.synth", $"instrument {instrument}\n{script.Replace("; ", "\n")}", Catalogue.BuiltIn);

    /// <summary>The stack for a capture whose channels have the names of the decoder's.</summary>
    public static DecoderStack Stack(string instrument, Capture capture) =>
        Catalogue.BuiltIn.Parse(
            instrument
                + string.Concat(
                    capture
                        .Channels.Where(channel => channel.Name != "none")
                        .Select(channel => $":{channel.Name}={channel.Name}")
                )
        );

    public static List<TimelineEntry> Timeline(string instrument, string script)
    {
        MemoryCapture capture = Synth(instrument.Split(':')[0], script);
        return [.. capture.Timeline(Stack(instrument, capture))];
    }

    public static Screen[] Screens(this IEnumerable<TimelineEntry> entries) =>
        [.. entries.OfType<ScreenEntry>().Select(entry => entry.Screen)];

    public static string[] Texts(this IEnumerable<TimelineEntry> entries) =>
        Runs(entries.Screens().Select(screen => screen.Text).SkipWhile(text => text.Length == 0));

    public static string[] Faults(this IEnumerable<TimelineEntry> entries) =>
        [.. entries.OfType<FaultEntry>().Select(fault => fault.Code)];

    public static string[] Keys(this IEnumerable<TimelineEntry> entries) =>
        [.. entries.OfType<KeyEntry>().Select(key => key.Summary)];

    public static string[] Events(this IEnumerable<TimelineEntry> entries) =>
        [.. entries.OfType<EventEntry>().Select(happened => happened.Name)];

    /// <summary>The sequence of distinct values.</summary>
    public static string[] Runs(IEnumerable<string> values) =>
        values
            .Aggregate(new List<string>(), (runs, value) => runs.LastOrDefault() == value ? runs : [.. runs, value])
            .ToArray();

    /// <summary>A capture of channels D0, D1.. that each start at a level and flip at some samples.</summary>
    public static MemoryCapture Of(long rate, long samples, params (bool StartsHigh, IEnumerable<long> Flips)[] lines)
    {
        ulong levels = lines
            .Select((line, bit) => line.StartsHigh ? 1UL << bit : 0)
            .Aggregate(0UL, (all, bit) => all | bit);
        List<Edge> edges = [new Edge(0, levels)];
        foreach (
            var moment in lines
                .SelectMany((line, bit) => line.Flips.Select(sample => (sample, bit)))
                .Where(flip => flip.sample > 0 && flip.sample < samples)
                .GroupBy(flip => flip.sample)
                .OrderBy(group => group.Key)
        )
        {
            levels = moment.Aggregate(levels, (now, flip) => now ^ (1UL << flip.bit));
            if (levels != edges[^1].Levels)
                edges.Add(new Edge(moment.Key, levels));
        }

        return new MemoryCapture("test", [.. lines.Select((_, bit) => $"D{bit}")], rate, edges.ToArray(), samples);
    }

    public static (bool StartsHigh, IEnumerable<long> Flips)[] Lines(this Capture capture) =>
        [
            .. capture.Channels.Select(channel =>
            {
                Edge[] edges = capture.Edges([channel.Index]);
                return (edges[0].Levels != 0, edges.Skip(1).Select(edge => edge.Sample));
            }),
        ];

    /// <summary>A line that holds each level for some samples, after a lead-in at its idle level.</summary>
    public static (bool StartsHigh, IEnumerable<long> Flips) Line(bool idle, double width, IEnumerable<bool> levels)
    {
        bool[] all = [.. Enumerable.Repeat(idle, 20), .. levels, idle];
        return (
            idle,
            Enumerable
                .Range(1, all.Length - 1)
                .Where(place => all[place] != all[place - 1])
                .Select(place => (long)Math.Round(place * width))
        );
    }

    public static Edge[] Edges(this Capture capture, IReadOnlyList<int>? channels = null)
    {
        using EdgeReader reader = capture.Read(
            channels ?? [.. capture.Channels.Take(64).Select(channel => channel.Index)]
        );
        return Edges(reader);
    }

    public static Edge[] Edges(EdgeReader reader)
    {
        var edges = new List<Edge>();
        while (reader.Read(out ReadOnlySpan<Edge> block))
            edges.AddRange(block);
        return [.. edges];
    }

    public static string Save(this Capture capture, string path)
    {
        WholeFile.Write(path, stream =>
            new CaptureWriter(
                new EditedCapture(capture, new Edits()),
                CaptureWriter.FormatOf(Path.GetExtension(path))!.Value
            ).Write(stream)
        );
        return path;
    }

    public static void AssertSame(Capture expected, Capture actual)
    {
        Assert.Equal((expected.SampleRate, expected.Samples), (actual.SampleRate, actual.Samples));
        Assert.Equal(
            expected.Channels.Select(channel => channel.Name),
            actual.Channels.Select(channel => channel.Name)
        );
        Assert.Equal(expected.Edges(), actual.Edges());
    }
}
