namespace PanelScope.Decoders;

/// <summary>A line that is taken to idle high, as a row of low pulses.</summary>
/// <param name="Signal">The line.</param>
/// <param name="Falls">Where each pulse begins.</param>
/// <param name="Rises">Where each ends. One that the trace does not see end lasts until <paramref name="End"/>.</param>
/// <param name="Start">Nothing is known before this sample.</param>
/// <param name="HighSince">From when the line is high before its first fall.</param>
/// <param name="End">Nothing is known from this sample on.</param>
internal sealed record UartPulses(Signal Signal, long[] Falls, long[] Rises, long Start, long HighSince, long End)
{
    // A third of the pulses in bytes last one or two bits, so a fifth of that width is well short of a bit.
    private const double ShortPulseQuantile = 0.3;
    private const int SpikesPerShortPulse = 5;

    // Spikes are exceptions. Where short pulses are more common than this, they are the signal.
    private const int EdgesPerSpike = 6;

    // Enough for a quantile, and quick to sort.
    private const int PulsesToJudgeSpikes = 1000;

    public int Count => Falls.Length;

    /// <summary>The line both ways up, as recorded and, if it has a few spikes, without them.</summary>
    public static IEnumerable<UartPulses> ViewsOf(Trace trace)
    {
        long[] recorded = trace.Edges.ToArray();
        long[] cleaned = trace.WithoutPulsesUpTo(LongestSpike(trace)).Edges.ToArray();
        int spikes = (recorded.Length - cleaned.Length) / 2;
        foreach (Signal signal in trace.BothWays)
        {
            yield return Of(signal, recorded);
            if (spikes > 0 && spikes * EdgesPerSpike <= recorded.Length)
                yield return Of(signal, cleaned);
        }
    }

    /// <summary>The end of the high level that follows a pulse.</summary>
    public long NextFall(int pulse) => pulse + 1 < Count ? Falls[pulse + 1] : End;

    public long LowWidth(int pulse) => Rises[pulse] - Falls[pulse];

    public long HighWidthAfter(int pulse) => NextFall(pulse) - Rises[pulse];

    /// <summary>At most so many pulses from the middle, which is away from whatever power-up leaves.</summary>
    public UartPulses Excerpt(int most)
    {
        if (Count <= most + 1)
            return this;

        int first = (Count - most) / 2;
        int after = first + most;
        long start = Rises[first - 1];
        return new UartPulses(Signal, Falls[first..after], Rises[first..after], start, start, Falls[after]);
    }

    private static UartPulses Of(Signal signal, long[] edges)
    {
        Trace trace = signal.Trace;
        int firstFall = signal.IsHighAfter(0) ? 0 : 1;
        int count = (edges.Length - firstFall + 1) / 2;
        var falls = new long[count];
        var rises = new long[count];
        for (int pulse = 0; pulse < count; pulse++)
        {
            int fall = firstFall + (2 * pulse);
            falls[pulse] = edges[fall];
            rises[pulse] = fall + 1 < edges.Length ? edges[fall + 1] : trace.End;
        }

        long highSince = firstFall == 1 && edges.Length > 0 ? edges[0] : trace.Start;
        return new UartPulses(signal, falls, rises, trace.Start, highSince, trace.End);
    }

    private static long LongestSpike(Trace trace) =>
        trace.Widths().Take(PulsesToJudgeSpikes).Quantile(ShortPulseQuantile) / SpikesPerShortPulse;
}
