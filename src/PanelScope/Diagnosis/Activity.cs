namespace PanelScope;

/// <summary>Says what a channel does without claiming to know its protocol.</summary>
internal static class Activity
{
    public static string Describe(Trace trace, long? rate)
    {
        var signal = new Signal(trace, false);
        string Time(double samples) =>
            rate is { } hertz ? Units.Time(samples / hertz) : FormattableString.Invariant($"{samples:0.#} samples");
        string Rate(double period) =>
            rate is { } hertz ? $"at {Units.Rate(Units.Round(hertz / period, 4))}" : $"every {Time(period)}";
        if (trace.Count < 2)
            return trace.Count == 0
                ? $"stays {(trace.StartsHigh ? "high" : "low")}"
                : $"goes {(trace.StartsHigh ? "low" : "high")} once, at {Time(trace.Edges[0])}";

        (double period, double regularity) = Timing.ClockPeriod(trace);
        long[] highs = [.. signal.Widths(high: true)];
        if (trace.Count >= 12 && regularity > 0.98 && highs.Concat(signal.Widths(high: false)).Max() < 2 * period)
        {
            bool isSteady = highs.Quantile(0.95) - highs.Quantile(0.05) <= 1 + (0.02 * period);
            double duty = highs.Average() / period;
            return !isSteady ? $"pulses of varying width {Rate(period)}, like PWM"
                : duty is > 0.3 and < 0.7 ? $"a clock {Rate(period)}"
                : FormattableString.Invariant($"pulses {Rate(period)}, {duty * 100:0}% high");
        }

        return trace.Count >= 12 && regularity > 0.75
            ? $"bursts of pulses {Rate(period)}, idle {(signal.IdlesHigh ? "high" : "low")}"
            : $"irregular pulses from {Time(highs.Concat(signal.Widths(high: false)).Min())} up, mostly "
                + $"{(signal.IdlesHigh ? "high" : "low")}";
    }
}
