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

    /// <summary>Taken as a clock, how often it rises in each whole high pulse of a gate.</summary>
    public int[] RisesPerPulse(Signal gate)
    {
        // Recognisers ask this of every pair of signals, so it is one walk and no searching.
        var counts = new List<int>();
        long[] rises = Rises();
        int next = 0;
        foreach ((long start, long end) in gate.Pulses(high: true).TakeWhile(IsCovered))
        {
            int count = 0;
            for (; next < rises.Length && rises[next] <= end; next++)
            {
                if (rises[next] >= start)
                    count++;
            }

            counts.Add(count);
        }

        return [.. counts];
    }

    /// <summary>Taken as a clock, how often it rises in each burst.</summary>
    public List<int> RisesPerBurst(double gap)
    {
        var bursts = new List<int>();
        long[] rises = Rises();
        for (int i = 0; i < rises.Length; i++)
        {
            if (i == 0 || rises[i] - rises[i - 1] > gap)
                bursts.Add(0);
            bursts[^1]++;
        }

        return bursts;
    }

    /// <summary>Taken as a clock, the share of its rises at which another signal changes in the very sample.</summary>
    public double Coincidence(Trace other) =>
        Rises().Where(rise => rise < other.End).Share(rise => other.CountUpTo(rise) != other.CountUpTo(rise - 1));

    private bool IsCovered((long Start, long End) pulse) => pulse.End < Trace.End;
}
