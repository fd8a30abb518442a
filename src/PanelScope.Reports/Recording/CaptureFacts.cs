namespace PanelScope.Reports;

/// <summary>What a write-up says about the capture itself.</summary>
internal static class CaptureFacts
{
    public static IEnumerable<(string Name, string Value)> Of(Report report)
    {
        Capture capture = report.Capture;
        string duration = Units.Time(report.Seconds(capture.Samples ?? report.To));
        yield return ("File", $"{report.FileName} ({capture.Format})");
        yield return ("Sample rate", Units.ExactRate(report.Rate));
        yield return ("Length", $"{duration}, {capture.Samples} samples");

        if (report.From > 0 || report.To < capture.Samples)
            yield return ("Shown", $"{report.Time(report.From)} to {report.Time(report.To)}");
        foreach (DecoderStack stack in report.Stacks)
            yield return (stack.Top.Name, DescribeWiring(stack));
        foreach (string note in capture.Notes)
            yield return ("Assumed", note);
        foreach (DecoderStack stack in report.Stacks)
        {
            if (stack.Top.Instrument is { } instrument)
                yield return ("Protocol", $"From {instrument.Credit}. The drawing's layout is our own.");
        }
    }

    private static string DescribeWiring(DecoderStack stack) =>
        string.Join(", ", stack.Wiring.Select(wire => $"{SignalName(stack, wire.Key)} on {wire.Value}"));

    /// <summary>The name on the schematic, where there is one, of what a decoder's channel reads.</summary>
    private static string SignalName(DecoderStack stack, string channel)
    {
        BusLine? line = stack.Top.Instrument?.Lines.FirstOrDefault(line => line.Channel == channel);
        return line?.Signal ?? channel;
    }
}
