namespace PanelScope;

/// <summary>What the instrument itself shows: resets, keys, shutdown and its own error messages.</summary>
internal static class PanelRules
{
    public const string SwitchedDark = "switched-dark";

    // A repairer may well switch on twice in one capture.
    private const int ResetsInALoop = 3;
    private const double StuckSeconds = 2;
    private const int StuckPresses = 10;
    private const double FasterThanAFinger = 0.25;

    public static IEnumerable<Finding> Find(Evidence evidence)
    {
        long rate = evidence.Rate;
        if (evidence.Events.GetValueOrDefault(EventName.PowerOn) is { Count: >= ResetsInALoop } resets)
        {
            yield return resets.ToFinding(
                "reset-loop",
                Severity.Fault,
                "Power-on repeats: the instrument is in a reset loop.",
                $"{resets.Example}: {resets.When(rate)}, about every "
                    + $"{evidence.Time((resets.Last - resets.First) / (resets.Count - 1))}.",
                "Check the supply for sag and ripple, then the reset circuit and the watchdog."
            );
        }

        if (StuckKey(evidence) is { } stuck)
            yield return stuck;
        if (evidence.ErrorTexts is { Count: > 0 } texts)
        {
            yield return texts.ToFinding(
                "error-text",
                Severity.Warning,
                $"The display shows an error: \"{texts.Example}\".",
                $"Error text appears {texts.When(rate)}.",
                "Look the message up in the service manual."
            );
        }

        if (evidence.ErrorIndicators is { Count: > 0 } lamps)
        {
            yield return lamps.ToFinding(
                "error-indicator",
                Severity.Note,
                $"The {lamps.Example} indicator lights.",
                $"It comes on {lamps.When(rate)}.",
                "Read the error queue from the menu or the remote interface."
            );
        }

        if (evidence.Events.GetValueOrDefault(EventName.Shutdown) is { } shutdowns)
        {
            yield return shutdowns.ToFinding(
                "shutdown",
                Severity.Note,
                "The CPU shuts the panel down.",
                $"Sent {shutdowns.When(rate)}.",
                "If nobody switched off then, check the power key and the power-fail circuit."
            );
        }

        if (evidence.LastScreen is { Screen.Brightness: 0 } dark)
        {
            yield return new Finding(
                SwitchedDark,
                Severity.Warning,
                "The CPU has switched the display dark.",
                $"It is dark by command at {evidence.Time(dark.Start)}, and stays so.",
                "The display may be sound: find out why the CPU blanks it."
            )
            {
                First = dark.Start,
                Last = dark.Start,
            };
        }
    }

    private static Finding? StuckKey(Evidence evidence)
    {
        const string Advice = "If nobody held it, clean the key and check its row and column for a short.";
        (string key, long start, long samples, bool wasReleased) = evidence.LongestHold;
        if (samples >= (wasReleased ? 5 : 1) * StuckSeconds * evidence.Rate)
        {
            return new Finding(
                "stuck-key",
                Severity.Warning,
                $"The {key} key seems stuck.",
                $"It goes down at {evidence.Time(start)} and stays down for {evidence.Time(samples)}"
                    + $"{(wasReleased ? "" : ", to the end of the capture")}.",
                Advice
            )
            {
                First = start,
                Last = start,
            };
        }

        (key, Tally presses) = evidence.LongestRun;
        return
            presses.Count >= StuckPresses
            && (
                evidence.Stack.Top.Instrument!.ReportsKeyRelease
                || presses.Last - presses.First < FasterThanAFinger * evidence.Rate * presses.Count
            )
            ? presses.ToFinding(
                "stuck-key",
                Severity.Warning,
                $"The {key} key seems stuck.",
                $"It is reported {presses.When(evidence.Rate)}, with nothing between.",
                Advice
            )
            : null;
    }
}
