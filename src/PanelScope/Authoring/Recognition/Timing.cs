namespace PanelScope.Authoring;

/// <summary>Measures rates from edges, finer than one sample.</summary>
public static class Timing
{
    // Wide enough for a clock that a program makes, and too narrow for a period with a pause in it.
    private const double UsualTolerance = 0.3;

    /// <summary>The share of some values that pass a test; 0 if there are none.</summary>
    public static double Share<T>(this IEnumerable<T> values, Func<T, bool> test)
    {
        int all = 0;
        int passed = 0;
        foreach (T value in values)
        {
            all++;
            if (test(value))
                passed++;
        }

        return all == 0 ? 0 : (double)passed / all;
    }

    /// <summary>The value that a share of the others lie below; 0 if there are none.</summary>
    public static long Quantile(this IEnumerable<long> values, double share)
    {
        long[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted.Length == 0 ? 0 : sorted[(int)(share * (sorted.Length - 1))];
    }

    /// <summary>
    /// The usual samples from one clock to the next, and the share of its intervals that are about that long.
    /// </summary>
    public static (double Samples, double Regularity) ClockPeriod(Trace clock)
    {
        long[] rises = new Signal(clock, false).Rises();
        long[] intervals = [.. rises.Skip(1).Select((rise, before) => rise - rises[before])];
        long median = intervals.Quantile(0.5);
        long[] usual = Array.FindAll(intervals, interval =>
            Math.Abs(interval - median) <= Math.Max(1, UsualTolerance * median)
        );
        return usual.Length == 0
            ? (0, 0)
            : (usual.Average(interval => (double)interval), (double)usual.Length / intervals.Length);
    }
}
