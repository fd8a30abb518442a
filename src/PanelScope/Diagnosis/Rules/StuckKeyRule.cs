namespace PanelScope;

/// <summary>Finds a key that stays down, or repeats in a way that no finger would.</summary>
internal static class StuckKeyRule
{
    // A press lasts a fraction of a second, but somebody may hold a key for several on purpose.
    private const double StillDownSeconds = 2;
    private const double HeldOnPurposeSeconds = 10;

    private const int MinRepeats = 10;

    // A finger taps about eight times a second at best.
    private const double FastestTapSeconds = 0.125;

    public static Finding? Find(Evidence evidence, Instrument instrument)
    {
        Finding? held = instrument.ReportsKeyRelease ? FindHold(evidence) : null;
        return held ?? FindRepeats(evidence, instrument);
    }

    private static Finding? FindHold(Evidence evidence)
    {
        // The release may lie just beyond a window.
        double limit = evidence.EndsEarly ? HeldOnPurposeSeconds : StillDownSeconds;
        if (evidence.Keys.OpenHold(evidence.End) is { } open && evidence.Seconds(open.Samples) >= limit)
            return Held(evidence, open, evidence.EndsEarly ? " or more" : ", to the end of the capture");
        if (evidence.Keys.LongestEndedHold is { } ended && evidence.Seconds(ended.Samples) >= HeldOnPurposeSeconds)
            return Held(evidence, ended, ending: "");
        return null;
    }

    private static Finding Held(Evidence evidence, KeyHold hold, string ending)
    {
        string down = $"It goes down at {evidence.Time(hold.Start)} and stays down for {evidence.Time(hold.Samples)}";
        return Stuck(hold.Key, $"{down}{ending}.").At(hold.Start);
    }

    private static Finding? FindRepeats(Evidence evidence, Instrument instrument)
    {
        if (evidence.Keys.LongestIgnoredRun is not { Presses.Count: >= MinRepeats } run)
            return null;

        // Where releases are reported, a finger would have caused some.
        bool couldBeAFinger = evidence.Seconds(run.Presses.Spacing) >= FastestTapSeconds;
        if (couldBeAFinger && !instrument.ReportsKeyRelease)
            return null;

        string seen = $"It is reported {run.Presses.When(evidence.Rate)}, and the display does not follow.";
        return Stuck(run.Key, seen).Covering(run.Presses);
    }

    private static Finding Stuck(string key, string seen) =>
        new(
            FindingCode.StuckKey,
            Severity.Warning,
            $"The {key} key seems stuck.",
            seen,
            "If nobody held it, clean the key and check its row and column for a short."
        );
}
