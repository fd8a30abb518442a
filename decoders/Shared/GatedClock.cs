namespace PanelScope.Decoders;

/// <summary>One high pulse of a gate, and the clocks under it.</summary>
/// <param name="Start">The sample at which the gate opens.</param>
/// <param name="End">The sample at which it closes.</param>
/// <param name="FirstClock">The number of its first clock, as an index into <see cref="GatedClock.Rises"/>.</param>
/// <param name="Clocks">How often the clock rises under it.</param>
/// <param name="IsCut">Whether the start or the end of the survey lies inside it.</param>
internal readonly record struct GatePulse(long Start, long End, int FirstClock, int Clocks, bool IsCut);

/// <summary>
/// A clock whose rises count while a gate is high. A recogniser reads words through it, which costs far less than a
/// trial decode.
/// </summary>
internal sealed class GatedClock(Signal clock, Signal gate, bool takesClockAtClose)
{
    public Signal Clock => clock;

    public Signal Gate => gate;

    /// <summary>Both lines are known before this sample.</summary>
    public long End { get; } = Math.Min(clock.Trace.End, gate.Trace.End);

    /// <summary>The sample of each rise of the clock, under the gate or not.</summary>
    public long[] Rises => field ??= clock.Rises();

    public int PulseCount => (gate.Trace.CountUpTo(End - 1) - FirstOpeningEdge + 1) / 2;

    public IReadOnlyList<GatePulse> Pulses => field ??= [.. Enumerable.Range(0, PulseCount).Select(PulseAt)];

    // A gate that is open from the start has no edge for that, so it counts as edge -1.
    private int FirstOpeningEdge => gate.IsHighAfter(0) ? -1 : 0;

    public GatePulse PulseAt(int index)
    {
        ReadOnlySpan<long> edges = gate.Trace.Edges;
        int opening = FirstOpeningEdge + (2 * index);
        bool isCutByStart = opening < 0;
        bool isCutByEnd = opening + 1 == edges.Length || edges[opening + 1] >= End;
        long start = isCutByStart ? gate.Trace.Start : edges[opening];
        long end = isCutByEnd ? End : edges[opening + 1];

        int firstClock = ClocksBefore(start);
        int clocks = ClocksBefore(takesClockAtClose ? end + 1 : end) - firstClock;
        return new GatePulse(start, end, firstClock, clocks, isCutByStart || isCutByEnd);
    }

    public int ClocksBefore(long sample)
    {
        int edges = clock.Trace.CountUpTo(sample - 1);
        return clock.IsHighAfter(0) ? edges / 2 : (edges + 1) / 2;
    }

    /// <summary>The other lines that could carry bits for this clock: they change, but no more often than it.</summary>
    public IEnumerable<Trace> DataLines(Survey survey)
    {
        int clockEdges = clock.Trace.CountUpTo(End);

        // Chatter of the supply comes before the first clock or after the last, and does not count.
        long firstClock = clock.Trace.Edges[0];
        long lastClock = Math.Min(End, clock.Trace.Edges[^1]);
        bool IsSlowerThanClock(Trace trace) => trace.CountUpTo(lastClock) - trace.CountUpTo(firstClock) < clockEdges;

        return survey.Active.Where(trace =>
            trace != clock.Trace && trace != gate.Trace && trace.Edges[0] < End && IsSlowerThanClock(trace)
        );
    }

    /// <summary>The level of a line at each of <see cref="Rises"/>.</summary>
    public bool[] Read(Signal line)
    {
        long[] rises = Rises;
        ReadOnlySpan<long> edges = line.Trace.Edges;
        var levels = new bool[rises.Length];
        int passed = 0;
        for (int rise = 0; rise < rises.Length; rise++)
        {
            while (passed < edges.Length && edges[passed] <= rises[rise])
                passed++;
            levels[rise] = line.IsHighAfter(passed);
        }

        return levels;
    }

    public static uint HighestFirst(ReadOnlySpan<bool> bits)
    {
        uint word = 0;
        foreach (bool isHigh in bits)
            word = (word << 1) | (isHigh ? 1u : 0);
        return word;
    }

    public static uint LowestFirst(ReadOnlySpan<bool> bits)
    {
        uint word = 0;
        for (int bit = 0; bit < bits.Length; bit++)
            word |= bits[bit] ? 1u << bit : 0;
        return word;
    }
}
