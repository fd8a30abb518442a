namespace PanelScope;

/// <summary>Finds a display that the CPU itself leaves dark, which is then no sign of a bad display.</summary>
internal static class DarkDisplayRule
{
    // A CPU may blank the display this long before it shuts down, and leave it blank this long after it starts.
    private const double OrderlySeconds = 2;

    // A display that blinks is dark for about as long each time.
    private const int BlinkFactor = 2;

    // Text follows a clear within a few frames, so a capture that ends sooner has only cut the two apart.
    private const double RewriteSeconds = 0.005;

    public static Finding? Find(Evidence evidence)
    {
        if (evidence.Screens is not { DarkSince: { } since, Current: { } screen })
            return null;

        bool isSwitchedOff = screen.Brightness == 0;
        bool hadText = !evidence.Screens.Texts.IsEmpty || evidence.Traffic.HasWrittenText;
        long duration = evidence.RunningEnd - since;
        if (!isSwitchedOff && (!hadText || evidence.Seconds(duration) < RewriteSeconds))
            return null;
        if (IsPassing(evidence, since, duration))
            return null;

        string how = isSwitchedOff ? "dark by command" : "blank";
        string until = evidence.Power.StoppedAt is null ? "that remain" : "until the instrument is switched off";
        return new Finding(
            FindingCode.SwitchedDark,
            Severity.Warning,
            isSwitchedOff ? "The CPU has switched the display dark." : "The CPU leaves the display blank.",
            $"It is {how} at {evidence.Time(since)}, and stays so for the {evidence.Time(duration)} {until}.",
            "The display may be sound: find out why the CPU blanks it. If that time is short, record for longer."
        )
        {
            RulesOutGood = true,
        }.At(since);
    }

    private static bool IsPassing(Evidence evidence, long since, long duration)
    {
        if (duration <= BlinkFactor * evidence.Screens.LongestBlink)
            return true;
        if (evidence.Power.StoppedAt is not null)
            return evidence.Seconds(duration) < OrderlySeconds;

        // It is still starting if it has shown no text since, and has had little time to.
        if (evidence.Power.LastStart is not { } start || start < evidence.Screens.Texts.Last)
            return false;
        return evidence.Seconds(evidence.End - Math.Max(start, since)) < OrderlySeconds;
    }
}
