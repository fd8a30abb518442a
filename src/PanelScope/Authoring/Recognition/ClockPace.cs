namespace PanelScope.Authoring;

/// <summary>
/// The pace of a clock line. It is taken only from steady ticks, so neither spikes nor pauses move it.
/// </summary>
/// <param name="Phase">The usual samples of the shorter of its high and low times.</param>
/// <param name="Period">The samples of its faster periods.</param>
public readonly record struct ClockPace(long Phase, long Period)
{
    // Five of the eight ticks of a byte are steady, and about one in ten of random chatter.
    private const double SteadyShareOfTraffic = 0.35;

    // A clock that never pauses has hardly a period that is not steady.
    private const double FreeRunningShare = 0.98;

    // A tick is steady if the periods before and after it are within a quarter of its own. Random pulses seldom are.
    private const double Tolerance = 0.25;

    // One byte has five such ticks.
    private const int FewestTicks = 5;
    private const double FastQuantile = 0.1;

    // Pulses this much narrower than their spacing are spikes that happen to be evenly spread.
    private const int MostPhasesInAPeriod = 64;

    // A pulse this many times shorter than the usual one is no part of a tick.
    private const int SpikeRatio = 3;

    /// <summary>The longest pulse that can be a spike. A longer one would clock the panel too, and is damage.</summary>
    public long LongestSpike => Phase / SpikeRatio;

    /// <summary>Null if the line does not tick steadily anywhere.</summary>
    public static ClockPace? Of(Trace clock)
    {
        // Crosstalk can split nearly every period. It lasts one sample, which a real pulse does only if the rest do.
        ClockPace? withoutCrosstalk = OfSteadyTicks(clock.WithoutPulsesUpTo(1).Widths());
        ClockPace? asRecorded = OfSteadyTicks(clock.Widths());
        bool isRealAtOneSample = asRecorded?.Period < SpikeRatio * 2;
        return isRealAtOneSample ? asRecorded : withoutCrosstalk ?? asRecorded;
    }

    /// <summary>Whether a line is a clock that never pauses.</summary>
    internal static bool RunsFreely(Trace trace) => SteadyShare(trace) >= FreeRunningShare;

    /// <summary>Whether a line ticks as a clock does, and not as chatter.</summary>
    internal static bool IsTraffic(Trace trace) => SteadyShare(trace) >= SteadyShareOfTraffic;

    /// <summary>The share of a line's periods that are steady.</summary>
    public static double SteadyShare(Trace clock)
    {
        long[] widths = clock.Widths();
        return Ticks(widths).Share(tick => IsSteady(widths, tick));
    }

    private static ClockPace? OfSteadyTicks(long[] widths)
    {
        int[] steady = [.. Ticks(widths).Where(tick => IsSteady(widths, tick))];
        if (steady.Length < FewestTicks)
            return null;
        long phase = steady.Select(tick => Math.Min(widths[tick], widths[tick + 1])).Quantile(0.5);
        long period = steady.Select(tick => PeriodAt(widths, tick)).Quantile(FastQuantile);
        return period <= MostPhasesInAPeriod * phase ? new ClockPace(phase, period) : null;
    }

    /// <summary>The place among the widths at which each period begins that has another on both sides.</summary>
    private static IEnumerable<int> Ticks(long[] widths)
    {
        for (int tick = 2; tick + 3 < widths.Length; tick += 2)
            yield return tick;
    }

    private static bool IsSteady(long[] widths, int tick)
    {
        long period = PeriodAt(widths, tick);
        double tolerance = Math.Max(1, Tolerance * period);
        return Math.Abs(PeriodAt(widths, tick - 2) - period) <= tolerance
            && Math.Abs(PeriodAt(widths, tick + 2) - period) <= tolerance;
    }

    private static long PeriodAt(long[] widths, int tick) => widths[tick] + widths[tick + 1];
}
