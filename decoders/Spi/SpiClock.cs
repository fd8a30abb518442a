namespace PanelScope.Decoders;

/// <summary>The clock's edges under one select, or between two pauses.</summary>
/// <param name="First">The index of its first edge in the clock's trace.</param>
/// <param name="End">The index after its last edge.</param>
/// <param name="IsCutAtStart">Whether it may have begun before the survey.</param>
/// <param name="IsCutAtEnd">Whether it may go on after the survey.</param>
internal readonly record struct SpiBurst(int First, int End, bool IsCutAtStart, bool IsCutAtEnd)
{
    public int EdgeCount => End - First;

    public bool IsCut => IsCutAtStart || IsCutAtEnd;
}

/// <summary>A line that is being tried as the clock.</summary>
internal sealed class SpiClock
{
    /// <summary>The edges of one byte's clocks.</summary>
    public const int EdgesInByte = 16;

    // Software makes uneven clocks, but a pulse is seldom half as long again as the one before.
    private const double SteadyRatio = 1.5;

    // Noise has one steady pulse in five, and random data one in three.
    private const double LeastSteadyShare = 0.5;

    // The briefest rests are those of a controller that loads its next byte: about half a period.
    private const double RestRatio = 1.25;

    private readonly long[] _edges;

    private SpiClock(Trace trace)
    {
        Signal = new Signal(trace, IsInverted: false);
        _edges = trace.Edges.ToArray();
    }

    public Signal Signal { get; }

    public Trace Trace => Signal.Trace;

    /// <summary>The sample of an edge.</summary>
    public long this[int edge] => _edges[edge];

    /// <summary>Gives null for a line that is plainly no clock. It is cheap, so it comes before all else.</summary>
    public static SpiClock? Of(Trace trace)
    {
        // A capture that is triggered by the clock lacks the first edge.
        if (trace.Count < EdgesInByte - 1)
            return null;

        // Pauses stretch the pulses at one level only, so it is enough that those at the other are steady.
        double steadyShare = Math.Max(SteadyShare(trace.Edges), SteadyShare(trace.Edges[1..]));
        return steadyShare >= LeastSteadyShare ? new SpiClock(trace) : null;
    }

    /// <summary>Whether an interval is longer than a period by more than sampling can make it.</summary>
    public static bool IsRest(long interval, long period) => interval > period + 1 && interval > RestRatio * period;

    public bool IsHighBefore(int edge) => Signal.IsHighAfter(edge);

    /// <summary>The index of a burst's first rising edge, or of its first falling one.</summary>
    public int FirstEdge(SpiBurst burst, bool rising) =>
        IsHighBefore(burst.First) == rising ? burst.First + 1 : burst.First;

    /// <summary>How many rising edges a burst has, or how many falling ones.</summary>
    public int Count(SpiBurst burst, bool rising) => (burst.End - FirstEdge(burst, rising) + 1) / 2;

    /// <summary>The samples from the last edge of the same direction to this one.</summary>
    public long PeriodBefore(int edge) => _edges[edge] - _edges[edge - 2];

    /// <summary>The median period within some bursts.</summary>
    public long UsualPeriod(IEnumerable<SpiBurst> bursts)
    {
        var periods = new List<long>();
        foreach (SpiBurst burst in bursts)
        {
            for (int edge = burst.First + 2; edge < burst.End; edge += 2)
                periods.Add(PeriodBefore(edge));
        }

        return periods.Quantile(0.5);
    }

    /// <summary>Of every second pulse, the share that are about as long as the one before.</summary>
    private static double SteadyShare(ReadOnlySpan<long> edges)
    {
        int pulses = 0;
        int steady = 0;
        for (int end = 3; end < edges.Length; end += 2)
        {
            long width = edges[end] - edges[end - 1];
            long widthBefore = edges[end - 2] - edges[end - 3];
            long shorter = Math.Min(width, widthBefore);
            long longer = Math.Max(width, widthBefore);
            pulses++;
            if (longer <= shorter + 1 || longer <= SteadyRatio * shorter)
                steady++;
        }

        return (double)steady / pulses;
    }
}
