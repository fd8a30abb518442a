namespace PanelScope;

/// <summary>
/// The length of a bit on one serial line. It is measured from fall to fall and from rise to rise within a frame, so
/// that neither slow rises nor the rests between frames count.
/// </summary>
/// <param name="BitSamples">The samples in a bit.</param>
/// <param name="Uncertainty">The share by which rounding edges to samples may have moved it.</param>
internal sealed record BaudMeasurement(double BitSamples, double Uncertainty)
{
    // Two bytes' worth. Fewer intervals can fit a wrong rate by chance.
    private const int MinIntervals = 6;

    // An interval fits if it is within a sample and this share of a bit of whole bits. Chance fits about a third.
    private const double MaxMisfitBits = 0.15;
    private const double MinFittingShare = 0.8;

    // Intervals of two bits are counted right from a guess that is a fifth off, and correct it for the longer ones.
    private static readonly int[] MostBitsOfEachRound = [2, 3, 4, int.MaxValue];

    /// <summary>Null if the line has too few edges, or they fit no rate near the guess.</summary>
    /// <param name="trace">A line that rests high.</param>
    /// <param name="guess">The samples in a bit, to within a fifth.</param>
    /// <param name="bitsBeforeStop">A frame's start, data and parity bits.</param>
    public static BaudMeasurement? Of(Trace trace, double guess, int bitsBeforeStop)
    {
        double bitSamples = guess;
        foreach (int mostBits in MostBitsOfEachRound)
        {
            List<long> intervals = LikeEdgeIntervals(trace, bitSamples, bitsBeforeStop);
            bitSamples = Refine(bitSamples, intervals, mostBits);
        }

        List<long> all = LikeEdgeIntervals(trace, bitSamples, bitsBeforeStop);
        List<long> fitting = all.FindAll(interval => Fits(interval, bitSamples));
        if (fitting.Count < MinIntervals || fitting.Count < MinFittingShare * all.Count)
            return null;

        // Each interval is up to a sample off, either way.
        double uncertainty = Math.Sqrt(fitting.Count) / fitting.Sum();
        return new BaudMeasurement(Refine(bitSamples, fitting, int.MaxValue), uncertainty);
    }

    private static bool Fits(long interval, double bitSamples) =>
        Math.Abs(Math.IEEERemainder(interval, bitSamples)) <= 1 + (MaxMisfitBits * bitSamples);

    private static double Refine(double bitSamples, List<long> intervals, int mostBits)
    {
        // A low and a high pulse lie between like edges.
        const int FewestBits = 2;
        double allSamples = 0;
        double allBits = 0;
        foreach (long interval in intervals)
        {
            double bits = Math.Round(interval / bitSamples);
            if (bits < FewestBits || bits > mostBits)
                continue;
            allSamples += interval;
            allBits += bits;
        }

        return allBits > 0 ? allSamples / allBits : bitSamples;
    }

    private static List<long> LikeEdgeIntervals(Trace trace, double bitSamples, int bitsBeforeStop)
    {
        // A frame's last fall begins its last bit before the stop bit. The next frame's comes two bits later.
        double frameSamples = bitsBeforeStop * bitSamples;

        var intervals = new List<long>();
        ReadOnlySpan<long> edges = trace.Edges;
        long? frameStart = null;
        for (int fall = trace.StartsHigh ? 0 : 1; fall + 1 < edges.Length; fall += 2)
        {
            if (frameStart is null || edges[fall] - frameStart >= frameSamples)
            {
                frameStart = edges[fall];
                continue;
            }

            int rise = fall + 1;
            intervals.Add(edges[fall] - edges[fall - 2]);
            intervals.Add(edges[rise] - edges[rise - 2]);
        }

        return intervals;
    }
}
