namespace PanelScope;

/// <summary>Says what a channel does without claiming to know its protocol.</summary>
internal static class Activity
{
    // Six periods. Fewer can be even by chance.
    private const int MinEdgesOfARhythm = 12;

    // A free-running signal keeps its period throughout. Bytes of eight clocks keep it seven times in eight.
    private const double FreeRunningRegularity = 0.98;
    private const double BurstRegularity = 0.75;

    // A crystal's pulses differ by a sample, and by this share of the period through jitter.
    private const double MaxJitter = 0.02;

    // A clock is high for about half of the time.
    private const double MinClockDuty = 0.3;
    private const double MaxClockDuty = 0.7;

    private const int RateDigits = 4;

    /// <summary>What each channel does, in a sentence.</summary>
    public static string Describe(Survey survey, long? rate)
    {
        IEnumerable<string> channels = survey.Traces.Select(trace => $"{trace.Channel.Name}: {Describe(trace, rate)}");
        return $"{string.Join("; ", channels)}.";
    }

    public static string Describe(Trace trace, long? rate)
    {
        if (trace.Count == 0)
            return $"stays {Level(trace.StartsHigh)}";
        if (trace.Count == 1)
            return $"goes {Level(!trace.StartsHigh)} once, at {Time(trace.Edges[0], rate)}";

        var signal = new Signal(trace, IsInverted: false);
        long[] highs = [.. signal.Widths(high: true)];
        long[] pulses = [.. highs, .. signal.Widths(high: false)];
        (double period, double regularity) = Timing.ClockPeriod(trace);
        if (trace.Count < MinEdgesOfARhythm || regularity <= BurstRegularity)
            return $"irregular pulses from {Time(pulses.Min(), rate)} up, mostly {Level(signal.IdlesHigh)}";

        bool neverRests = regularity > FreeRunningRegularity && pulses.Max() < 2 * period;
        return neverRests
            ? DescribeFreeRunning(highs, period, rate)
            : $"bursts of pulses {Pace(period, rate)}, idle {Level(signal.IdlesHigh)}";
    }

    public static string Level(bool isHigh) => isHigh ? "high" : "low";

    private static string DescribeFreeRunning(long[] highs, double period, long? rate)
    {
        string pace = Pace(period, rate);
        long spread = highs.Quantile(0.95) - highs.Quantile(0.05);
        if (spread > 1 + (MaxJitter * period))
            return $"pulses of varying width {pace}, like PWM";

        double duty = highs.Average() / period;
        if (duty is > MinClockDuty and < MaxClockDuty)
            return $"a clock {pace}";
        return FormattableString.Invariant($"pulses {pace}, {duty * 100:0}% high");
    }

    private static string Time(double samples, long? rate) =>
        rate is { } hertz ? Units.Time(samples / hertz) : FormattableString.Invariant($"{samples:0.#} samples");

    private static string Pace(double period, long? rate) =>
        rate is { } hertz ? $"at {Units.Rate(Units.Round(hertz / period, RateDigits))}" : $"every {Time(period, rate)}";
}
