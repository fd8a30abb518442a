namespace PanelScope;

/// <summary>The finished levels of a synthetic bus. Bit i of a level is line i.</summary>
/// <param name="Lines">The ids of the decoder channels that read the lines.</param>
/// <param name="StartLevels">The levels before the first change.</param>
/// <param name="Changes">The levels from each time on, in seconds and in order.</param>
internal sealed record BusShape(
    IReadOnlyList<string> Lines,
    ulong StartLevels,
    IReadOnlyList<(double Time, ulong Levels)> Changes
)
{
    /// <summary>Takes the bus apart into its lines.</summary>
    public LineShape[] Split() => [.. Enumerable.Range(0, Lines.Count).Select(ShapeOf)];

    /// <summary>The bus with new shapes for all of its lines.</summary>
    public BusShape With(IReadOnlyList<LineShape> shapes)
    {
        ulong startLevels = 0;
        var flips = new List<(double Time, ulong Mask)>();
        foreach ((int line, LineShape shape) in shapes.Index())
        {
            ulong mask = 1UL << line;
            if (shape.StartsHigh)
                startLevels |= mask;
            flips.AddRange(shape.Flips.Select(time => (time, mask)));
        }

        flips.Sort();
        ulong levels = startLevels;
        var changes = new List<(double Time, ulong Levels)>(flips.Count);
        foreach ((double time, ulong mask) in flips)
        {
            levels ^= mask;
            changes.Add((time, levels));
        }

        return new BusShape(Lines, startLevels, changes);
    }

    /// <summary>What an analyzer records between two times.</summary>
    public MemoryCapture Record(string name, long rate, IReadOnlyList<Probe> probes, double from, double to)
    {
        string[] lines = [.. Lines];
        var picker = new ChannelPicker([.. probes.Select(probe => Array.IndexOf(lines, probe.Line))]);
        ulong inversion = InversionMask(probes);
        long samples = SampleAt(to);

        List<Edge> edges = [new Edge(0, ProbedLevels(StartLevels))];
        foreach ((double time, ulong levels) in Changes)
        {
            // Changes before the recording all fall on sample 0, and so give its starting levels.
            long sample = Math.Max(0, SampleAt(time));
            if (sample >= samples)
                break;
            Append(edges, new Edge(sample, ProbedLevels(levels)));
        }

        string[] channelNames = [.. probes.Select(probe => probe.Name)];
        return new MemoryCapture(name, channelNames, rate, edges.ToArray(), samples);

        long SampleAt(double time) => (long)Math.Round((time - from) * rate);

        ulong ProbedLevels(ulong levels) => picker.Pick(levels) ^ inversion;
    }

    private static ulong InversionMask(IReadOnlyList<Probe> probes)
    {
        ulong mask = 0;
        for (int channel = 0; channel < probes.Count; channel++)
        {
            if (probes[channel].IsInverted)
                mask |= 1UL << channel;
        }

        return mask;
    }

    /// <summary>Keeps only the last change within a sample, and only if a probe can see it.</summary>
    private static void Append(List<Edge> edges, Edge edge)
    {
        if (edges[^1].Sample == edge.Sample)
            edges.RemoveAt(edges.Count - 1);
        if (edges.Count == 0 || edges[^1].Levels != edge.Levels)
            edges.Add(edge);
    }

    private LineShape ShapeOf(int line)
    {
        ulong mask = 1UL << line;
        ulong before = StartLevels;
        var flips = new List<double>();
        foreach ((double time, ulong levels) in Changes)
        {
            if (((before ^ levels) & mask) != 0)
                flips.Add(time);
            before = levels;
        }

        return new LineShape(StartsHigh: (StartLevels & mask) != 0, flips);
    }
}
