namespace PanelScope.Authoring;

/// <summary>A trace, perhaps upside down, with the measurements that recognisers share.</summary>
public readonly record struct Signal(Trace Trace, bool IsInverted)
{
    /// <summary>The same trace, the other way up.</summary>
    public Signal Inverse => this with { IsInverted = !IsInverted };

    /// <summary>Whether it spends its longest pulses high.</summary>
    public bool IdlesHigh =>
        Widths(high: true).Sum(width => (double)width * width)
        >= Widths(high: false).Sum(width => (double)width * width);

    /// <summary>Its level at a sample.</summary>
    public bool IsHighAt(long sample) => IsHighAfter(Trace.CountUpTo(sample));

    /// <summary>Its level after so many edges.</summary>
    public bool IsHighAfter(int edges) => Trace.IsHighAfter(edges) ^ IsInverted;

    /// <summary>The pulses at one level that have both their edges.</summary>
    public IEnumerable<(long Start, long End)> Pulses(bool high)
    {
        for (int i = IsHighAfter(1) == high ? 0 : 1; i + 1 < Trace.Count; i += 2)
            yield return (Trace.Edges[i], Trace.Edges[i + 1]);
    }

    internal IEnumerable<long> Widths(bool high) => Pulses(high).Select(pulse => pulse.End - pulse.Start);

    /// <summary>The samples of its rising edges.</summary>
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
