namespace PanelScope;

/// <summary>A trace, perhaps upside down, with the measurements that recognisers share.</summary>
internal readonly record struct Signal(Trace Trace, bool IsInverted)
{
    public Signal Inverse => this with { IsInverted = !IsInverted };

    /// <summary>Whether it spends its longest pulses high.</summary>
    public bool IdlesHigh =>
        Widths(high: true).Sum(width => (double)width * width)
        >= Widths(high: false).Sum(width => (double)width * width);

    public bool IsHighAt(long sample) => IsHighAfter(Trace.CountUpTo(sample));

    public bool IsHighAfter(int edges) => Trace.IsHighAfter(edges) ^ IsInverted;

    /// <summary>The pulses at one level that have both their edges.</summary>
    public IEnumerable<(long Start, long End)> Pulses(bool high)
    {
        for (int i = IsHighAfter(1) == high ? 0 : 1; i + 1 < Trace.Count; i += 2)
            yield return (Trace.Edges[i], Trace.Edges[i + 1]);
    }

    public IEnumerable<long> Widths(bool high) => Pulses(high).Select(pulse => pulse.End - pulse.Start);

    public long[] Rises()
    {
        int first = IsHighAfter(0) ? 1 : 0;
        var rises = new long[(Trace.Count - first + 1) / 2];
        for (int i = 0; i < rises.Length; i++)
            rises[i] = Trace.Edges[first + (2 * i)];
        return rises;
    }

    /// <summary>The rising edges from one sample to another, both included.</summary>
    public int CountRises(long from, long to)
    {
        int offset = IsHighAfter(0) ? 0 : 1;
        return ((Trace.CountUpTo(to) + offset) / 2) - ((Trace.CountUpTo(from - 1) + offset) / 2);
    }
}
