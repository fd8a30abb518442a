namespace PanelScope;

/// <summary>A multiplexed display is lit only while the CPU refreshes it, so it goes dark when that stops.</summary>
internal static class RefreshStoppedRule
{
    // A display that misses a few refreshes flickers. After this many, it is dark.
    private const int MissedRefreshes = 10;

    // When the supply fails, the CPU is held in reset until the capacitors have run down.
    private const double RunDownSeconds = 1;

    public static void Apply(Evidence evidence, FindingList findings)
    {
        if (evidence.Instrument?.RefreshSeconds is not { } refreshSeconds || evidence.Traffic.Whole.IsEmpty)
            return;
        if (findings.Has(FindingCode.LineStuck) || findings.Has(FindingCode.ResetLoop))
            return;

        // Damaged frames are refreshes too, and have a finding of their own.
        // A clock that stirs as the supply goes is none.
        long lastClock = evidence.Power.StoppedAt is null ? evidence.Lines.Clock?.Watch.LastEdge ?? 0 : 0;
        long stop = Math.Max(evidence.Traffic.LastFrameEnd, lastClock);
        bool isStartingAgain = evidence.Power.LastStart > evidence.Traffic.Whole.Last;
        long silence = evidence.RunningEnd - stop;
        double allowed = evidence.Power.StoppedAt is null ? MissedRefreshes * refreshSeconds : RunDownSeconds;
        if (isStartingAgain || evidence.Seconds(silence) < allowed)
            return;

        var finding = new Finding(
            FindingCode.RefreshStopped,
            evidence.EndsEarly ? Severity.Warning : Severity.Fault,
            "The CPU stops refreshing the display, which is then dark.",
            $"Nothing comes for {evidence.Time(silence)} after {evidence.Time(stop)}, where a refresh is due every "
                + $"{Units.Time(refreshSeconds)}.",
            $"The display may be sound. {Advice.CheckCpu}"
        )
        {
            RulesOutGood = true,
        };
        findings.AddCause(finding.At(stop), evidence.Faults.DamageOnlyFrom(evidence.Traffic.Whole.Last));
    }
}
