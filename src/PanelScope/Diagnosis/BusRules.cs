namespace PanelScope;

/// <summary>Who speaks and who answers, and how much of it is damaged.</summary>
internal static class BusRules
{
    private const string CheckPanel = "Check the panel's supply, reset and clock, then the cable and its connectors.";
    private const string CheckCpu =
        "Check the main board's supply, reset and clock, then the cable and its connectors.";
    private const string CheckSignal =
        "Check the analyzer's ground clip first, then the cable, its connectors and the supply's ripple.";

    public static IEnumerable<Finding> Find(Evidence evidence, string stillChannels) =>
        [.. Silences(evidence, stillChannels), .. Faults(evidence)];

    private static IEnumerable<Finding> Silences(Evidence evidence, string stillChannels)
    {
        (Tally byCpu, Tally byPanel, Tally answered) = (
            evidence.Ignored[(int)Side.Cpu],
            evidence.Ignored[(int)Side.Panel],
            evidence.Answered
        );
        if (byCpu.Count > 0)
        {
            string title =
                answered.Count == 0 && evidence.Texts.Count == 0 ? "The CPU calls and the panel never answers."
                : answered.Count == 0 ? "The CPU sends text, and the panel never answers."
                : answered.Last < byCpu.First ? "The panel stops answering."
                : "The panel misses some of the CPU's calls.";
            yield return byCpu.ToFinding(
                "panel-silent",
                Severity.Fault,
                title,
                $"No answer {byCpu.When(evidence.Rate)}.{stillChannels}",
                CheckPanel
            );
        }

        // A live CPU would have called too, and the panel's line would carry the answers.
        if (
            byPanel.Count == 0
            && answered.Count == 0
            && evidence.Spoken[(int)Side.Cpu].Count == 0
            && evidence.Events.ContainsKey(EventName.PowerOn)
        )
            byPanel = evidence.Spoken[(int)Side.Panel];
        if (byPanel.Count > 0)
        {
            string title =
                answered.Count == 0
                    ? "The panel speaks and the CPU never answers."
                    : "The CPU misses some of the panel's calls.";
            yield return byPanel.ToFinding(
                "cpu-silent",
                Severity.Fault,
                title,
                $"No answer {byPanel.When(evidence.Rate)}.{stillChannels}",
                CheckCpu
            );
        }
    }

    private static IEnumerable<Finding> Faults(Evidence evidence)
    {
        foreach ((string code, Tally tally) in evidence.Faults)
        {
            if (code == FaultCode.NoAck && evidence.Ignored.Any(ignored => ignored.Count > 0))
                continue;
            (Severity severity, string title, string advice) = code switch
            {
                FaultCode.Parity => (Severity.Fault, "Bytes arrive with parity errors.", CheckSignal),
                FaultCode.Framing => (
                    Severity.Fault,
                    "Bytes arrive without their stop bit.",
                    $"Compare the measured rate with the nominal. {CheckSignal}"
                ),
                FaultCode.BitSlip => (
                    Severity.Fault,
                    "Clock pulses are missing or extra.",
                    $"Look at the clock line for ringing or slow edges. {CheckSignal}"
                ),
                FaultCode.NoAck => (Severity.Fault, "Some bytes get no answer.", CheckPanel),
                FaultCode.BadAck => (Severity.Fault, "Some answers are wrong.", CheckPanel),
                FaultCode.Truncated => (
                    Severity.Fault,
                    "Frames stop short.",
                    "Look for a reset or a dip of the supply at those times."
                ),
                FaultCode.UnknownCommand => (
                    Severity.Note,
                    "Some commands are not in the published protocol.",
                    "Other firmware may send them, so this need be no fault."
                ),
                FaultCode.Settings => (
                    Severity.Warning,
                    "The decoder's settings do not fit this bus.",
                    "Leave out -P, and they are found."
                ),
                _ => (Severity.Fault, "Some bytes make no frame.", CheckSignal),
            };
            string unit = evidence.Stack.Top.Instrument is null ? "word" : "frame";
            string per100 = FormattableString.Invariant($"{100.0 * tally.Count / evidence.Frames:0.##}");
            string share = evidence.Frames == 0 ? "" : $", in {Units.Count(evidence.Frames, unit)} ({per100} per 100)";
            yield return tally.ToFinding(
                code,
                severity,
                title,
                $"Seen {tally.When(evidence.Rate)}{share}. {(tally.Count > 1 ? "The first: " : "")}{tally.Example}.",
                advice
            );
        }
    }
}
