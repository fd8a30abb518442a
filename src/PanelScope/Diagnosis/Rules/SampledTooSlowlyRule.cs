namespace PanelScope;

/// <summary>Blames the capture where a bit has too few samples to be read safely.</summary>
internal static class SampledTooSlowlyRule
{
    // With four samples, the one that is read lies at least a quarter of a bit from either edge.
    private const double SafeSamples = 4;

    // Below these, bits can be misread with no fault to show it. A clock needs a sample in each half, and some room.
    private const double MinSerialSamples = 3;
    private const double MinClockSamples = 2.5;

    private const double AdvisedSamples = 10;

    public static Finding? Find(Evidence evidence)
    {
        bool readsCleanly = evidence.Faults.DamageCount == 0 && !evidence.Traffic.IsEmpty;
        if (SamplesInABit(evidence, readsCleanly) is not { } samples || samples >= SafeSamples)
            return null;

        double needed = evidence.Lines.Clock is null ? MinSerialSamples : MinClockSamples;
        if (readsCleanly && samples >= needed)
            return null;

        // A fitted grid loses nothing. Only where bits do not lie on it can it be the rate of a slow analyzer.
        if (evidence.Capture.HasFittedGrid && (readsCleanly || double.IsInteger(samples)))
            return null;

        double advised = Units.Round(AdvisedSamples * evidence.Rate / samples, digits: 1);
        string rate = Units.Rate(evidence.Rate);
        return new Finding(
            FindingCode.SampledTooSlowly,
            Severity.Warning,
            "The capture was sampled too slowly, so faults in it may not be the instrument's.",
            FormattableString.Invariant($"At {rate} a bit has {samples:0.#} samples, and {SafeSamples} are needed."),
            Advice.RecordAgainAt(Math.Max(advised, evidence.Instrument?.AdvisedSampleRate ?? 0))
        )
        {
            IsOfTheCapture = true,
        };
    }

    private static double? SamplesInABit(Evidence evidence, bool readsCleanly)
    {
        if (BusRate.SetBaudRate(evidence.Stack) is { } baud)
            return evidence.Rate / baud;

        // Spikes that stay on the clock would pass for its period.
        bool hasSpikes = evidence.Lines.Clock is { DoubtfulSpikes.IsEmpty: false };
        double? measured = hasSpikes ? null : BusRate.ClockPeriod(evidence);
        if (readsCleanly)
            return measured;

        // A clock that is sampled far too slowly loses pulses, and then seems slower than it is.
        double? documented = evidence.Rate / evidence.Instrument?.NominalBitRate;
        return documented is null || measured < documented ? measured : documented;
    }
}
