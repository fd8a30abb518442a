using static PanelScope.Decoders.FourWire;

namespace PanelScope.Decoders;

/// <summary>A line that may be the clock of the four wires, with the samples at which it rises.</summary>
internal sealed class FourWireClock
{
    // Fewer bytes than a page and a column address say nothing of a chip.
    private const int MinClocks = 3 * BitsPerByte;

    // The shape of a clock shows within a few dozen bytes.
    private const int IntervalsToJudge = 256;

    // A clock that a program makes is uneven by up to this share of its period.
    private const double PeriodTolerance = 0.35;

    // Seven of a byte's eight intervals are one period. The rest is room for interrupts.
    private const double MinEvenShare = 0.6;

    // The clock runs in whole bytes if this share of its gaps are whole bytes apart. Chance gives one in eight.
    private const double MinWholeBurstShare = 0.6;

    private readonly long[] _rises;
    private readonly double _longestEvenInterval;

    private FourWireClock(Signal signal, long[] rises, double longestEvenInterval)
    {
        Signal = signal;
        _rises = rises;
        _longestEvenInterval = longestEvenInterval;
    }

    public Signal Signal { get; }

    public int Count => _rises.Length;

    /// <summary>Gives null for a line that has too few pulses, or uneven ones, or never rests.</summary>
    public static FourWireClock? Of(Signal signal)
    {
        if (signal.Trace.Count < 2 * MinClocks)
            return null;

        long[] rises = signal.Rises();
        var intervals = new long[Math.Min(IntervalsToJudge, rises.Length - 1)];
        for (int index = 0; index < intervals.Length; index++)
            intervals[index] = rises[index + 1] - rises[index];

        long period = intervals.Quantile(0.5);
        double tolerance = Math.Max(1, PeriodTolerance * period);
        if (intervals.Share(interval => Math.Abs(interval - period) <= tolerance) < MinEvenShare)
            return null;

        var clock = new FourWireClock(signal, rises, period + tolerance);
        return clock.Gaps().Any() ? clock : null;
    }

    /// <summary>Whether its bursts are whole bytes.</summary>
    public bool RunsInBytes()
    {
        int[] gaps = [.. Gaps()];
        IEnumerable<int> bursts = gaps.Skip(1).Select((gap, before) => gap - gaps[before]);
        return bursts.Share(clocks => clocks % BitsPerByte == 0) >= MinWholeBurstShare;
    }

    public int ClocksBefore(long sample)
    {
        int found = Array.BinarySearch(_rises, sample);
        return found >= 0 ? found : ~found;
    }

    /// <summary>Another line's edges after the first clock, up to the last.</summary>
    public ReadOnlySpan<long> EdgesAmongClocks(Trace line) =>
        line.Edges[line.CountUpTo(_rises[0])..line.CountUpTo(_rises[^1])];

    /// <summary>A line's level, as recorded, at each clock.</summary>
    public bool[] Read(Trace line)
    {
        ReadOnlySpan<long> edges = line.Edges;
        var levels = new bool[_rises.Length];
        int passed = 0;
        for (int clock = 0; clock < levels.Length; clock++)
        {
            while (passed < edges.Length && edges[passed] <= _rises[clock])
                passed++;
            levels[clock] = line.IsHighAfter(passed);
        }

        return levels;
    }

    /// <summary>The numbers of the clocks that come after more than a period.</summary>
    private IEnumerable<int> Gaps()
    {
        for (int clock = 1; clock < _rises.Length; clock++)
        {
            if (_rises[clock] - _rises[clock - 1] > _longestEvenInterval)
                yield return clock;
        }
    }
}
