namespace PanelScope.Decoders;

/// <summary>Where the edges of a frame lie, counted from its start bit's fall.</summary>
/// <param name="Width">The samples in a bit.</param>
/// <param name="RiseDelay">
/// How much later than a fall a rise shows, as through a weak pull-up or an optocoupler.
/// </param>
internal readonly record struct UartGrid(double Width, double RiseDelay = 0)
{
    /// <summary>The longest low pulse in a frame: a start bit, nine data bits and parity.</summary>
    public const int LongestLowBits = 11;

    // A receiver reads the middle of a bit, so it works only while the delay stays clear of a half.
    private const double MostDelayInBits = 0.42;

    // Jitter that a transmitter timed by software may have. Sampling adds up to one sample.
    private const double JitterInBits = 0.2;

    // With fewer samples to a bit, widths say nothing, unless a simulator made them exact.
    private const double FewestSamples = 1.9;

    // Pulses of one length differ by less than this factor, and those of one and two bits by more.
    private const double ClusterSpread = 1.3;

    // Guesses this close read the same frames.
    private const double SameWidthShare = 0.015;
    private const double SameDelayInBits = 0.08;

    // The shortest pulses are usually one bit. The second quantile looks past a line's rubbish.
    private static readonly double[] ShortQuantiles = [0.02, 0.2];

    /// <summary>How far, in bits, an edge may lie from its place.</summary>
    public double Tolerance => Math.Min(0.5, JitterInBits + (1 / Width));

    public bool IsPlausible => (Width >= FewestSamples || Width == 1) && Math.Abs(RiseDelay) <= MostDelayInBits * Width;

    public double BitsToFall(long samples) => samples / Width;

    public double BitsToRise(long samples) => (samples - RiseDelay) / Width;

    public double BitsOfHigh(long samples) => (samples + RiseDelay) / Width;

    /// <summary>The grids that a line's shortest pulses suggest.</summary>
    public static List<UartGrid> Guess(UartPulses pulses)
    {
        // The level after the last pulse is cut, so its width says nothing.
        long[] lows = [.. Enumerable.Range(0, pulses.Count).Select(pulses.LowWidth)];
        long[] highs = [.. Enumerable.Range(0, pulses.Count - 1).Select(pulses.HighWidthAfter)];
        Array.Sort(lows);
        Array.Sort(highs);
        var grids = new List<UartGrid>();
        foreach (UartGrid rough in ShortQuantiles.SelectMany(quantile => RoughGuesses(lows, highs, quantile)))
        {
            if (!rough.IsPlausible)
                continue;
            UartGrid grid = rough.FittedTo(lows);
            if (grid.IsPlausible && !grids.Exists(grid.IsCloseTo))
                grids.Add(grid);
        }

        return grids;
    }

    private static IEnumerable<UartGrid> RoughGuesses(long[] lows, long[] highs, double quantile)
    {
        long shortLow = lows[(int)(quantile * lows.Length)];
        long shortHigh = highs[(int)(quantile * highs.Length)];
        if (Math.Min(shortLow, shortHigh) == 1)
            yield return new UartGrid(1);

        // Few bytes may have no lone bit, and a line that only sends zeros has no pulse but one of nine bits.
        double low = ClusterMean(lows, shortLow);
        double high = ClusterMean(highs, shortHigh);
        yield return new UartGrid(Math.Min(low, high));
        yield return new UartGrid(Math.Min(low, high) / 2);
        yield return new UartGrid(low);
        yield return new UartGrid(low / 9);

        // A slow rise cancels in the sum of a low and a high pulse, and in the difference of two low ones.
        yield return new UartGrid((low + high) / 2, (low - high) / 2);
        long longerLow = Array.Find(lows, width => width > ClusterEnd(shortLow));
        if (longerLow > 0)
        {
            double step = ClusterMean(lows, longerLow) - low;
            yield return new UartGrid(step, low - step);
        }
    }

    private static double ClusterEnd(long shortest) => (ClusterSpread * shortest) + 1;

    private static double ClusterMean(long[] widths, long shortest) =>
        widths.Where(width => width >= shortest && width <= ClusterEnd(shortest)).Average();

    /// <summary>Short pulses correct a guess enough to count the bits in longer ones.</summary>
    private UartGrid FittedTo(long[] lows)
    {
        if (Width == 1)
            return this;

        UartGrid grid = this;
        foreach (int longest in (int[])[2, 4, LongestLowBits])
        {
            double samples = 0;
            double bits = 0;
            foreach (long low in lows)
            {
                double count = Math.Round(grid.BitsToRise(low));
                if (count < 1 || count > longest)
                    continue;
                samples += low - RiseDelay;
                bits += count;
            }

            if (bits > 0)
                grid = grid with { Width = samples / bits };
        }

        return grid;
    }

    private bool IsCloseTo(UartGrid other) =>
        Math.Abs(other.Width - Width) <= SameWidthShare * Width
        && Math.Abs(other.RiseDelay - RiseDelay) <= SameDelayInBits * Width;
}
