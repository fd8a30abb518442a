using static PanelScope.Decoders.FourWire;

namespace PanelScope.Decoders;

/// <summary>A line that may be the clock of the four wires, with the samples at which it rises.</summary>
internal sealed class FourWireClock
{
    // Fewer bytes than a page and a column address say nothing of a chip.
    private const int MinClocks = 3 * BitsPerByte;

    // The shape of a clock shows in a few dozen bytes' worth.
    private const int IntervalsToJudge = 256;

    // A clock that a program makes is uneven by up to this share of its period.
    private const double PeriodTolerance = 0.35;

    // Seven of a byte's eight intervals are one period. The rest is room for interrupts.
    private const double MinEvenShare = 0.6;

    // The clock runs in whole bytes if this share of its gaps are whole bytes apart. Chance gives one in eight.
    private const double MinWholeBurstShare = 0.6;

    // Crosstalk is far shorter than this share of a period. A program's own pulses may be too, but then all are.
    private const int PeriodsPerSpike = 6;
    private const double MaxSpikeShare = 0.25;

    private readonly long[] _rises;
    private readonly long _period;

    private FourWireClock(Signal signal, long[] rises, long period)
    {
        Signal = signal;
        _rises = rises;
        _period = period;
    }

    public Signal Signal { get; }

    public int Count => _rises.Length;

    /// <summary>The samples of the longest pulse that may be a spike, on any of the lines.</summary>
    public long LongestSpike => _period / PeriodsPerSpike;

    /// <summary>Gives null for a line that has too few pulses, or uneven ones, or never rests.</summary>
    public static FourWireClock? Of(Signal signal)
    {
        if (signal.Trace.Count < 2 * MinClocks)
            return null;

        long[] intervals = SomeIntervals(signal.Rises());
        long period = intervals.Quantile(0.5);
        if (intervals.Share(interval => IsEven(interval, period)) < MinEvenShare)
            return null;

        Trace cleaned = signal.Trace.WithoutPulsesUpTo(period / PeriodsPerSpike);
        bool areSpikesRare = cleaned.Count >= (1 - MaxSpikeShare) * signal.Trace.Count;
        Signal read = areSpikesRare ? signal with { Trace = cleaned } : signal;
        var clock = new FourWireClock(signal, WithoutChatter(read.Rises(), period), period);
        return clock.Count >= MinClocks && clock.Gaps().Any() ? clock : null;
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

    /// <summary>Whether a sample among the clocks lies between two that are one period apart.</summary>
    public bool IsRunningAt(long sample)
    {
        int next = ClocksBefore(sample);
        return IsEven(_rises[next] - _rises[next - 1], _period);
    }

    /// <summary>Whether a sample among the clocks lies in the first third of a period, with the clock high.</summary>
    public bool HasJustRisenAt(long sample)
    {
        long lastRise = _rises[ClocksBefore(sample + 1) - 1];
        return 3 * (sample - lastRise) < _period && Signal.IsHighAt(sample);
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

    private static bool IsEven(long interval, long period) =>
        Math.Abs(interval - period) <= Math.Max(1, PeriodTolerance * period);

    /// <summary>Intervals from all over the line. An odd stride meets every bit of a byte in turn.</summary>
    private static long[] SomeIntervals(long[] rises)
    {
        int stride = (rises.Length / IntervalsToJudge) | 1;
        var intervals = new long[(rises.Length - 1) / stride];
        for (int index = 0; index < intervals.Length; index++)
            intervals[index] = rises[(index * stride) + 1] - rises[index * stride];
        return intervals;
    }

    /// <summary>The rises from the first even byte to the last. The supply's chatter lies outside them.</summary>
    private static long[] WithoutChatter(long[] rises, long period)
    {
        int first = -1;
        int last = -1;
        int evenClocks = 1;
        for (int clock = 1; clock < rises.Length; clock++)
        {
            evenClocks = IsEven(rises[clock] - rises[clock - 1], period) ? evenClocks + 1 : 1;
            if (evenClocks < BitsPerByte)
                continue;
            last = clock;
            if (first < 0)
                first = clock + 1 - BitsPerByte;
        }

        return first < 0 ? [] : rises[first..(last + 1)];
    }

    /// <summary>The numbers of the clocks that come after more than a period.</summary>
    private IEnumerable<int> Gaps()
    {
        for (int clock = 1; clock < _rises.Length; clock++)
        {
            long interval = _rises[clock] - _rises[clock - 1];
            if (interval > _period && !IsEven(interval, _period))
                yield return clock;
        }
    }
}
