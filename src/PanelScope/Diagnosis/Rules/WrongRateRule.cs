namespace PanelScope;

/// <summary>Finds a serial line that runs fast or slow. A bus with a clock line works at any rate.</summary>
internal static class WrongRateRule
{
    // The usual allowance for one end of a serial link.
    private const double Tolerance = 0.03;

    // Over the ten bits before a stop bit this adds up to half a bit, so a receiver at the right rate misreads.
    private const double FatalDeviation = 0.05;

    // csharpier-ignore
    private static readonly string[] Symptoms =
    [
        FaultCode.Parity, FaultCode.Framing, FaultCode.NoAck, FaultCode.BadAck, FaultCode.BadFrame, FaultCode.Truncated,
    ];

    public static void Apply(Evidence evidence, FindingList findings)
    {
        List<SerialRate> rates = BusRate.OfSerialLines(evidence);
        List<SerialRate> wrong = rates.FindAll(rate => rate.IsSurelyOffBy(Tolerance));
        if (wrong.Count == 0)
            return;

        // A plain bus has no nominal rate but the decoder's, so by itself a difference is no fault.
        bool isFatal = evidence.Instrument is not null && wrong.Exists(rate => rate.IsSurelyOffBy(FatalDeviation));
        bool hasSymptoms = findings.UnexplainedCodes.Intersect(Symptoms).Any();
        IEnumerable<string> measurements = rates.Select(rate => $"{rate.Line.Name} measures {BusRate.Describe(rate)}.");
        var finding = new Finding(
            FindingCode.WrongRate,
            isFatal || hasSymptoms ? Severity.Fault : Severity.Warning,
            Title(wrong),
            string.Join(' ', measurements),
            WhatToCheck(evidence, wrong, isOtherLineRight: rates.Count > wrong.Count)
        );
        findings.AddCause(finding, Symptoms);
    }

    private static string Title(List<SerialRate> wrong)
    {
        if (wrong is [var only])
            return $"The baud rate of {Sender(only)} is too {Direction(only)}.";

        bool areAlike = wrong.TrueForAll(rate => Direction(rate) == Direction(wrong[0]));
        return areAlike ? $"The baud rate of both sides is too {Direction(wrong[0])}." : "Both baud rates are wrong.";
    }

    private static string Direction(SerialRate rate) => rate.Deviation > 0 ? "high" : "low";

    private static string Sender(SerialRate rate) =>
        rate.Line.BusLine?.Role switch
        {
            LineRole.CpuData => "the CPU",
            LineRole.PanelData => "the panel",
            _ => $"the sender on {rate.Line.Wire.Channel.Name}",
        };

    private static string WhatToCheck(Evidence evidence, List<SerialRate> wrong, bool isOtherLineRight)
    {
        // A line at the right rate shows that the capture's time is right.
        if (isOtherLineRight)
            return $"Check the crystal or resonator of {Sender(wrong[0])}, and the capacitors beside it.";

        string settings = evidence.Instrument is null ? "sample rate and the decoder's baudrate are" : "sample rate is";
        return $"Check that the capture's {settings} right, then the sender's crystal or resonator.";
    }
}
