namespace PanelScope;

/// <summary>The pace of a clock line, measured so that neither spikes nor pauses move it.</summary>
/// <param name="Phase">The usual samples of the shorter of its high and low times.</param>
/// <param name="Period">The samples of its faster periods.</param>
/// <param name="IsRegular">Whether it ticks like a clock, and not at random.</param>
internal readonly record struct ClockPulses(long Phase, long Period, bool IsRegular)
{
    // Spikes are the shortest pulses and pauses the longest. There can be many spikes, so this lies above the median.
    private const double UsualQuantile = 0.6;
    private const double FastQuantile = 0.1;

    // A pulse this many times shorter than the usual one is no part of a tick.
    private const int SpikeRatio = 3;

    // One byte has this many periods.
    private const int FewestPeriods = 7;

    // Most periods of a real clock lie within a third of the median, against about half of those of random chatter.
    private const double PeriodTolerance = 1.0 / 3;
    private const double RegularShare = 0.7;

    /// <summary>The longest pulse that can be a spike. A longer one would clock the panel too, and is damage.</summary>
    public long LongestSpike => Phase / SpikeRatio;

    public static ClockPulses Of(Trace clock)
    {
        var signal = new Signal(clock, IsInverted: false);
        long phase = Math.Min(
            signal.Widths(high: true).Quantile(UsualQuantile),
            signal.Widths(high: false).Quantile(UsualQuantile)
        );
        long[] periods = Periods(clock.WithoutPulsesUpTo(phase / SpikeRatio));
        long median = periods.Quantile(0.5);
        double tolerance = Math.Max(1, PeriodTolerance * median);
        bool isRegular =
            periods.Length >= FewestPeriods
            && periods.Share(period => Math.Abs(period - median) <= tolerance) >= RegularShare;
        return new ClockPulses(phase, periods.Quantile(FastQuantile), isRegular);
    }

    private static long[] Periods(Trace clock)
    {
        long[] rises = new Signal(clock, IsInverted: false).Rises();
        return [.. rises.Skip(1).Zip(rises, (later, earlier) => later - earlier)];
    }
}
