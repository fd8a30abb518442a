namespace PanelScope;

/// <summary>Measures rates from edges, finer than one sample.</summary>
internal static class Timing
{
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
        long[] usual = Array.FindAll(intervals, interval => Math.Abs(interval - median) <= Math.Max(1, 0.3 * median));
        return usual.Length == 0
            ? (0, 0)
            : (usual.Average(interval => (double)interval), (double)usual.Length / intervals.Length);
    }

    /// <summary>
    /// The samples in a bit of a line without a clock that idles high, from a guess that is right within a quarter or
    /// so.
    /// </summary>
    public static double BitWidth(Signal line, double guess)
    {
        // Short pulses correct the guess enough to count the bits in longer ones. A long high pulse may end in idle
        // time.
        foreach (int longest in (int[])[1, 2, 4, 9])
        {
            double samples = 0,
                bits = 0;
            for (int i = 1; i < line.Trace.Count; i++)
            {
                long width = line.Trace.Edges[i] - line.Trace.Edges[i - 1];
                double count = Math.Round(width / guess);
                if (count >= 1 && count <= longest && (longest <= 2 || !line.IsHighAfter(i)))
                    (samples, bits) = (samples + width, bits + count);
            }

            guess = bits > 0 ? samples / bits : guess;
        }

        return guess;
    }
}
