namespace PanelScope;

/// <summary>Measures how fast a bus runs: each serial line by itself, or the clock.</summary>
internal static class BusRate
{
    private const int Digits = 4;

    // Two rises give one period.
    private const int MinClockEdges = 4;

    /// <summary>The baud rate that the decoder is set to; null on a bus with a clock.</summary>
    public static double? SetBaudRate(DecoderStack stack) => stack.Bottom.PlainBus?.BitRate?.Invoke(stack.Layers[0]);

    /// <summary>The serial lines that carry enough to be measured.</summary>
    public static List<SerialRate> OfSerialLines(Evidence evidence)
    {
        DecoderStack stack = evidence.Stack;
        if (SetBaudRate(stack) is not { } set || stack.Bottom.PlainBus?.BitsBeforeStop is not { } countBits)
            return [];

        double nominal = evidence.Instrument?.NominalBitRate ?? set;
        var rates = new List<SerialRate>();
        foreach (WiredLine line in evidence.Lines.Serial)
        {
            var measured = BaudMeasurement.Of(line.Watch.Trace, evidence.Rate / set, countBits(stack.Layers[0]));
            if (measured is not null)
                rates.Add(new SerialRate(line, evidence.Rate / measured.BitSamples, nominal, measured.Uncertainty));
        }

        return rates;
    }

    /// <summary>The samples in a period of the clock; null if there is none, or it hardly moves.</summary>
    public static double? ClockPeriod(Evidence evidence)
    {
        if (evidence.Lines.Clock is not { Watch.Edges: >= MinClockEdges } clock)
            return null;
        double period = Timing.ClockPeriod(clock.Watch.Trace).Samples;
        return period > 0 ? period : null;
    }

    /// <summary>A sentence with a space before it, or nothing if the rate could not be measured.</summary>
    public static string Describe(Evidence evidence)
    {
        if (ClockPeriod(evidence) is { } period)
            return $" The clock measures {Units.Rate(Units.Round(evidence.Rate / period, Digits))}.";

        SerialRate? surest = OfSerialLines(evidence).MinBy(rate => rate.Uncertainty);
        return surest is null ? "" : $" The baud rate measures {Describe(surest)}.";
    }

    /// <summary>Such as "187400, -0.1% from the nominal 187500".</summary>
    public static string Describe(SerialRate rate)
    {
        double baud = Units.Round(rate.Baud, Digits);
        double percent = rate.Deviation * 100;
        return FormattableString.Invariant($"{baud:0}, {percent:+0.0;-0.0;0.0}% from the nominal {rate.Nominal:0}");
    }
}

/// <summary>The measured baud rate of one line.</summary>
/// <param name="Line">The line.</param>
/// <param name="Baud">What was measured.</param>
/// <param name="Nominal">The instrument's rate or, on a plain bus, the decoder's.</param>
/// <param name="Uncertainty">The share by which the measurement may be off.</param>
internal sealed record SerialRate(WiredLine Line, double Baud, double Nominal, double Uncertainty)
{
    /// <summary>The share by which it is fast, or below 0, slow.</summary>
    public double Deviation => (Baud / Nominal) - 1;

    public bool IsSurelyOffBy(double share) => Math.Abs(Deviation) - Uncertainty > share;
}
