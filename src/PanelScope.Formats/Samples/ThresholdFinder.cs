namespace PanelScope.Formats;

/// <summary>
/// Finds a channel's threshold in bounded memory. How rare a voltage is says little, because a line may be active for
/// a tiny part of a capture. So pairs of levels are tried from the widest inwards, and the widest that behaves as a
/// signal is taken, unless a better one lies inside it.
/// </summary>
internal sealed class ThresholdFinder
{
    // As a share of the swing, on each side of the middle.
    private const double Hysteresis = 0.1;

    // The first pair that is tried leaves out one sample in this many at each end, up to a few.
    private const int SamplesPerOutlier = 1000;

    // Each window reaches at most this share as far as the last. Over a half, so that no level is stepped over.
    private const double WindowShrink = 0.7;

    // What a window leaves out is taken for outliers, and those are never more than a tenth of a capture.
    private const double MinShareInWindow = 0.9;

    // These bound the work on wild data. Real lines need a handful of each.
    private const int MaxWindows = 48;
    private const int MaxCutMoves = 16;

    // How far the threshold of a steady line keeps from its samples: a bin's width, and at least this many volts.
    private const double BinWidthShare = 0.01;
    private const double SteadyClearance = 0.1;

    private readonly VoltsHistogram _histogram = new();

    public void Add(float volts)
    {
        if (float.IsFinite(volts))
            _histogram.Add(volts);
    }

    /// <param name="given">The user's threshold in volts, which gets hysteresis too.</param>
    public Threshold Find(double? given)
    {
        VoltsBin[] bins = _histogram.Bins();
        if (bins.Length == 0)
            return given is { } level ? Threshold.Around(level, 0) : Threshold.Ttl;

        LevelPair? signal = FindSignal(bins);
        if (given is { } volts)
            return AroundGiven(volts, signal ?? SplitBetweenExtremes(bins));
        return signal is null ? ForSteadyLine(bins) : Threshold.Around(signal.Middle, signal.Swing * Hysteresis);
    }

    private static Threshold AroundGiven(double volts, LevelPair? levels)
    {
        if (levels is null)
            return Threshold.Around(volts, 0);

        // The hysteresis reaches at most halfway to the nearer level, so that this level still counts.
        double toNearerLevel = Math.Min(volts - levels.Low, levels.High - volts);
        double margin = Math.Min(levels.Swing * Hysteresis, toNearerLevel / 2);
        return Threshold.Around(volts, Math.Max(0, margin));
    }

    /// <summary>Reads the line as a logic input would read its usual voltage, and lets no sample change that.</summary>
    private static Threshold ForSteadyLine(VoltsBin[] bins)
    {
        double switchingVolts = Threshold.Ttl.Middle;
        bool isHigh = Median(bins) > switchingVolts;
        double nearest = isHigh ? bins[0].Volts : bins[^1].Volts;
        double clearance = Math.Max(SteadyClearance, Math.Abs(nearest) * BinWidthShare);
        double limit = isHigh ? nearest - clearance : nearest + clearance;
        bool staysOnItsSide = isHigh ? limit > switchingVolts : limit < switchingVolts;
        return staysOnItsSide ? Threshold.Ttl : Threshold.Around(limit, 0);
    }

    private static LevelPair? FindSignal(VoltsBin[] bins)
    {
        LevelPair? best = null;
        foreach (LevelPair? candidate in Candidates(bins))
        {
            if (candidate is null || !candidate.IsSignal())
                continue;
            if (best is null || candidate.Outweighs(best))
                best = candidate;
        }

        return best;
    }

    /// <summary>The median lies on one level, so the other is sought above and below it, ever nearer.</summary>
    private static IEnumerable<LevelPair?> Candidates(VoltsBin[] bins)
    {
        yield return SplitBetweenExtremes(bins);

        double median = Median(bins);
        double fewestSamples = MinShareInWindow * CountSamples(bins);
        VoltsBin[] window = bins;
        for (int tried = 0; tried < MaxWindows && window.Length > 1 && CountSamples(window) >= fewestSamples; tried++)
        {
            double reach = Math.Max(median - window[0].Volts, window[^1].Volts - median);
            yield return Settle(window, median + (reach / 2));
            yield return Settle(window, median - (reach / 2));
            window = Array.FindAll(window, bin => Math.Abs(bin.Volts - median) <= reach * WindowShrink);
        }
    }

    private static LevelPair? SplitBetweenExtremes(VoltsBin[] bins)
    {
        long sampleCount = CountSamples(bins);
        long leftOut = Math.Min(sampleCount / SamplesPerOutlier, LevelPair.MaxOutlierSamples);
        double lowest = VoltsAtRank(bins, leftOut);
        double highest = VoltsAtRank(bins, sampleCount - 1 - leftOut);
        return Settle(bins, (lowest + highest) / 2);
    }

    /// <summary>Moves a cut until it lies midway between the two levels that it makes, within the hysteresis.</summary>
    private static LevelPair? Settle(VoltsBin[] bins, double cut)
    {
        var pair = LevelPair.Split(bins, cut);
        for (int moves = 0; moves < MaxCutMoves && pair is not null; moves++)
        {
            if (Math.Abs(pair.Middle - cut) <= pair.Swing * Hysteresis)
                break;
            cut = pair.Middle;
            pair = LevelPair.Split(bins, cut);
        }

        return pair;
    }

    private static long CountSamples(VoltsBin[] bins) => bins.Sum(bin => bin.Count);

    private static double Median(VoltsBin[] bins) => VoltsAtRank(bins, CountSamples(bins) / 2);

    /// <summary>The volts of one sample, counting from 0 at the lowest.</summary>
    private static double VoltsAtRank(VoltsBin[] bins, long rank)
    {
        int bin = 0;
        long samplesSoFar = bins[bin].Count;
        while (samplesSoFar <= rank)
        {
            bin++;
            samplesSoFar += bins[bin].Count;
        }

        return bins[bin].Volts;
    }
}
