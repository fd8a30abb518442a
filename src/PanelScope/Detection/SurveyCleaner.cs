namespace PanelScope;

/// <summary>
/// Takes out of a survey what looks like spikes, or like chatter of the supply. Nothing is yet known of the bus, so
/// this can be wrong, and the recognisers are asked about the survey as recorded too.
/// </summary>
internal static class SurveyCleaner
{
    // Crosstalk and ringing last for nanoseconds, which a slow analyzer stretches to a sample or two.
    private const double LongestSpikeSeconds = 1e-6;
    private const int LongestSpikeSamples = 2;

    // A spike stands alone: the pulses on both sides of it are this many times as long.
    private const int NeighbourRatio = 3;
    private const double AloneShare = 0.6;

    // A line has woken once it stays high this long, and must have lain low as long as a fifth of it before.
    private const double SteadySeconds = 0.005;
    private const double LowSeconds = 0.001;

    // One bounce makes three edges. A single clean edge misleads nobody.
    private const int EdgesOfABounce = 3;
    private const int EdgesOfAPulse = 2;

    private const int EdgesOfAByte = 16;

    /// <summary>Null if there is nothing to take out.</summary>
    public static Survey? Clean(Survey survey)
    {
        if (survey.KnownSampleRate is not { } rate)
            return null;

        // Chatter can hide spikes from the count, and a spike can make the only traffic look like chatter before it.
        long bound = Math.Max(LongestSpikeSamples, (long)(LongestSpikeSeconds * rate));
        Trace[] powered = [.. survey.Traces.Select(trace => WithoutPowerDown(trace, rate))];
        long longestSpike = LongestSpike([.. powered.Select(trace => WithoutPowerUp(trace, powered, rate))], bound);
        if (longestSpike == 0)
            longestSpike = LongestSpike(powered, bound);

        // Beside a bus's clock that is as fast, pulses of that length are bits.
        if (Array.Exists(powered, trace => IsFastBusClock(trace, longestSpike)))
            longestSpike = 0;
        Trace[] calm = [.. powered.Select(trace => WithoutSpikes(trace, longestSpike))];
        Trace[] traces = [.. calm.Select(trace => WithoutPowerUp(trace, calm, rate))];
        return traces.SequenceEqual(survey.Traces) ? null : survey.With(traces);
    }

    // A spare channel may carry a fast clock, which says nothing about the bus and is left as it is.
    private static Trace WithoutSpikes(Trace trace, long longest)
    {
        if (IsFastClock(trace, longest))
            return trace;

        // The shorter ones go first, since the longer may be pieces that those cut from a real pulse.
        Trace calm = trace.WithoutPulsesUpTo(longest / 2).WithoutPulsesUpTo(longest);

        // A trace can fill in the middle of a spike, whose first edge would then pass for a lasting change.
        bool mayEndInASpike = longest > 0 && calm.IsFull && calm.Count > 0 && calm.End - calm.Edges[^1] <= longest;
        return mayEndInASpike ? calm.WithEdges(..^1) : calm;
    }

    private static bool IsFastBusClock(Trace trace, long longestSpike) =>
        IsFastClock(trace, longestSpike) && !ClockPace.RunsFreely(trace);

    private static bool IsFastClock(Trace trace, long longestSpike) =>
        longestSpike > 0
        && ClockPace.Of(trace)?.Phase <= longestSpike
        && LongestSpikeOn(trace.Widths(), longestSpike) == 0;

    /// <summary>The width of the shortest kind of spike on any line, or 0. Longer lone pulses may be strobes.</summary>
    private static long LongestSpike(Trace[] traces, long bound)
    {
        long[] widths = [.. traces.Select(trace => LongestSpikeOn(trace.Widths(), bound)).Where(width => width > 0)];
        long shortest = widths.DefaultIfEmpty().Min();
        return widths.Where(width => width <= 2 * shortest).DefaultIfEmpty().Max();
    }

    private static long LongestSpikeOn(long[] widths, long bound)
    {
        long shortest = widths.DefaultIfEmpty(long.MaxValue).Min();
        if (shortest > bound)
            return 0;

        // Sampling spreads one length over two, and a pulse of twice the length still has the same cause.
        long longest = Math.Min(bound, 2 * shortest);
        int[] places = [.. Enumerable.Range(0, widths.Length).Where(place => widths[place] <= longest)];
        bool IsLong(int place, long spike) =>
            place < 0 || place >= widths.Length || widths[place] >= NeighbourRatio * spike;

        // A spike right after a real edge cuts off a second short pulse.
        bool IsClear(int place, int step) =>
            IsLong(place + step, widths[place])
            || (widths[place + step] <= longest && IsLong(place + (2 * step), longest));
        bool StandsAlone(int place) =>
            IsClear(place, -1)
            && IsClear(place, 1)
            && (IsLong(place - 1, widths[place]) || IsLong(place + 1, widths[place]));
        return places.Share(StandsAlone) >= AloneShare ? places.Max(place => widths[place]) : 0;
    }

    private static Trace WithoutPowerUp(Trace trace, Trace[] all, long rate)
    {
        if (trace.StartsHigh || trace.Count < EdgesOfABounce || trace.Edges[0] - trace.Start < LowSeconds * rate)
            return trace;

        int count = 1;
        while (count < trace.Count && trace.Edges[count] - trace.Edges[count - 1] < SteadySeconds * rate)
            count++;
        bool endsHigh = count % 2 == 1;
        bool isBrief = trace.Edges[count - 1] - trace.Edges[0] <= PowerDown.LongestSeconds * rate;

        // With no pulse after it, the burst may be all the traffic that there is.
        bool isLone = trace.Count - count < EdgesOfAPulse;
        if (!endsHigh || count < EdgesOfABounce || !isBrief || isLone)
            return trace;

        // A data line that is left high after its first bytes looks the same, but a clock runs beside it.
        bool isClocked = Array.Exists(all, other =>
            other.Channel != trace.Channel && IsBusClockDuring(other, trace.Edges[0], trace.Edges[count - 1])
        );
        return isClocked ? trace : trace.WithEdges(count..);
    }

    private static bool IsBusClockDuring(Trace trace, long start, long end)
    {
        // A clock that never rests, such as a spare channel's, has nothing to do with the burst.
        Trace during = trace.WithEdges(trace.CountUpTo(start)..trace.CountUpTo(end));
        return during.Count >= EdgesOfAByte && ClockPace.IsTraffic(during) && !ClockPace.RunsFreely(trace);
    }

    private static Trace WithoutPowerDown(Trace trace, long rate)
    {
        var line = new Signal(trace, IsInverted: false);
        bool endsLow =
            trace.Count > 0 && !line.IsHighAfter(trace.Count) && trace.End - trace.Edges[^1] >= LowSeconds * rate;
        if (!endsLow || !line.IdlesHigh)
            return trace;

        // The first fall of the chatter is the last one that follows a steady high.
        int first = trace.Count - 1;
        while (first >= 2 && trace.Edges[first] - trace.Edges[first - 1] < SteadySeconds * rate)
            first -= 2;
        return first >= 2 && trace.Count - first >= EdgesOfABounce ? trace.WithEdges(..first) : trace;
    }
}
