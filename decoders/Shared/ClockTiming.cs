namespace PanelScope.Decoders;

/// <summary>Finds a clock too many from the times of a word's clocks, which shows it before their count can.</summary>
internal static class ClockTiming
{
    // Under four samples a bit, rounding alone makes the intervals as uneven as an extra clock does.
    private const int MinSamplesPerBit = 4;

    // An extra clock leaves an interval of half a period at most. The rest is room for rounding.
    private const double ShortInterval = 0.65;

    // An extra clock disturbs up to three intervals, which then last two periods. One early clock, even half a period
    // early, leaves them two and a half.
    private const int DisturbedIntervals = 3;
    private const double MaxDisturbedPeriods = 2.3;

    // A clock from a crystal keeps far closer than this share of its period, but for rounding to a sample.
    private const double EvenTolerance = 0.1;

    // An interval of this many periods is a pause, and says nothing of how even the clock is.
    private const int PausePeriods = 2;

    /// <summary>
    /// Whether one or two intervals are short. That is reason to wait for a further clock, but no proof of one.
    /// </summary>
    public static bool HasExtraClock(ReadOnlySpan<SpiBit> bits)
    {
        double mean = (bits[^1].Sample - bits[0].Sample) / (bits.Length - 1.0);
        if (mean < MinSamplesPerBit)
            return false;

        int shortIntervals = 0;
        for (int index = 0; index < bits.Length - 1; index++)
        {
            if (Interval(bits, index) < ShortInterval * mean)
                shortIntervals++;
        }

        return shortIntervals is 1 or 2;
    }

    /// <summary>
    /// Whether an otherwise even clock has three intervals in the time of two. A pause, a short pulse or an uneven
    /// clock never gives that.
    /// </summary>
    public static bool HasSqueezedInClock(ReadOnlySpan<SpiBit> bits)
    {
        if (!HasUnlikeIntervals(bits))
            return false;

        long period = MedianInterval(bits);
        if (period < MinSamplesPerBit)
            return false;

        for (int first = 0; first + DisturbedIntervals < bits.Length; first++)
        {
            int last = first + DisturbedIntervals;
            if (!IsSqueezed(bits[first..(last + 1)], period))
                continue;
            if (IsEven(bits[..(first + 1)], period) && IsEven(bits[last..], period))
                return true;
        }

        return false;
    }

    private static long Interval(ReadOnlySpan<SpiBit> bits, int index) => bits[index + 1].Sample - bits[index].Sample;

    /// <summary>Nearly every word fails this, and so is spared the search for its period.</summary>
    private static bool HasUnlikeIntervals(ReadOnlySpan<SpiBit> bits)
    {
        long shortest = long.MaxValue;
        long longest = 0;
        for (int index = 0; index < bits.Length - 1; index++)
        {
            long interval = Interval(bits, index);
            shortest = Math.Min(shortest, interval);
            longest = Math.Max(longest, interval);
        }

        return shortest < ShortInterval * longest;
    }

    private static long MedianInterval(ReadOnlySpan<SpiBit> bits)
    {
        Span<long> intervals = stackalloc long[bits.Length - 1];
        for (int index = 0; index < intervals.Length; index++)
            intervals[index] = Interval(bits, index);

        intervals.Sort();
        return intervals[intervals.Length / 2];
    }

    private static bool IsSqueezed(ReadOnlySpan<SpiBit> bits, long period)
    {
        long shortest = long.MaxValue;
        for (int index = 0; index < bits.Length - 1; index++)
            shortest = Math.Min(shortest, Interval(bits, index));

        long duration = bits[^1].Sample - bits[0].Sample;
        return duration < MaxDisturbedPeriods * period && shortest < ShortInterval * period;
    }

    private static bool IsEven(ReadOnlySpan<SpiBit> bits, long period)
    {
        double tolerance = Math.Max(1, EvenTolerance * period);
        for (int index = 0; index < bits.Length - 1; index++)
        {
            long interval = Interval(bits, index);
            bool isPause = interval >= PausePeriods * period;
            if (!isPause && Math.Abs(interval - period) > tolerance)
                return false;
        }

        return true;
    }
}
