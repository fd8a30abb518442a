namespace PanelScope;

/// <summary>Finds a line that holds one level although the traffic needs it to move.</summary>
internal static class StuckLineRule
{
    // Hundreds of bytes' time on a panel's serial line, and longer than a reset holds it.
    private const double StuckSerialSeconds = 0.25;

    // Data that goes on with no clock: several bytes of it, and far more than the line ever did between two clocks.
    private const int MinUnclockedEdges = 32;
    private const int UnclockedFactor = 4;

    private const string FindTheEnd =
        "Check the clip, then measure the line with the cable unplugged to see which end holds it.";

    public static void Apply(Evidence evidence, FindingList findings)
    {
        // The finding of a silent side already tells what its line does.
        if (findings.HasFault(FindingCode.PanelSilent) || findings.HasFault(FindingCode.CpuSilent))
            return;

        Finding? stuck = FindNeverMoving(evidence) ?? FindStoppedClock(evidence) ?? FindStoppedSerialLine(evidence);
        if (stuck is not null)
            findings.AddCause(stuck, evidence.Faults.DamageOnlyFrom(evidence.Traffic.Whole.Last));
    }

    private static Finding? FindNeverMoving(Evidence evidence)
    {
        if (evidence.IsWindow || !evidence.Traffic.Whole.IsEmpty || evidence.Lines.Clock is not { } clock)
            return null;
        if (evidence.Lines.All.All(line => line.IsStill))
            return null;

        // With no clock, the other lines have no reason to move.
        WiredLine? stuck = clock.IsStill ? clock : evidence.Lines.All.FirstOrDefault(IsNeededAndStill);
        if (stuck is null)
            return null;

        return new Finding(
            FindingCode.LineStuck,
            Severity.Fault,
            $"{stuck.Name} is stuck {stuck.RecordedLevel}, or its clip is off.",
            "It never changes, while other lines do.",
            FindTheEnd
        ).At(stuck.Watch.LastEdge);
    }

    // Detection leaves out an optional line that never moves, so wiring one must change nothing.
    private static bool IsNeededAndStill(WiredLine line) =>
        line.IsStill && (!line.Role.IsOptional || line.BusLine?.Role == LineRole.CpuData);

    private static Finding? FindStoppedClock(Evidence evidence)
    {
        if (evidence.Lines.Clock is not { IsStill: false } clock)
            return null;

        // Data that chatters as the supply goes has no clock either, but then leaves every line low.
        if (evidence.Lines.All.All(line => !line.Watch.IsHigh))
            return null;

        WiredLine? data = evidence.Lines.All.FirstOrDefault(line => GoesOnWithout(line, clock));
        if (data is null)
            return null;

        long since = clock.Watch.LastEdge;
        string edges = Units.Count(data.EdgesAfter(clock), "more edge");
        return new Finding(
            FindingCode.LineStuck,
            Severity.Fault,
            $"{clock.Name} is stuck {clock.RecordedLevel}, or its clip came off.",
            $"It never changes after {evidence.Time(since)}, while {data.Name} makes {edges}.",
            FindTheEnd
        ).At(since);
    }

    private static bool GoesOnWithout(WiredLine line, WiredLine clock)
    {
        long needed = Math.Max(MinUnclockedEdges, UnclockedFactor * line.MostEdgesBetweenClocks);
        return line.BusLine?.Role == LineRole.CpuData && line.EdgesAfter(clock) >= needed;
    }

    private static Finding? FindStoppedSerialLine(Evidence evidence)
    {
        WiredLine? stuck = evidence.Lines.Serial.FirstOrDefault(line => HasStopped(evidence, line));
        if (stuck is null)
            return null;

        long since = stuck.Watch.LastEdge;
        return new Finding(
            FindingCode.LineStuck,
            Severity.Fault,
            $"{stuck.Name} is stuck {stuck.RecordedLevel}.",
            $"It leaves its level of rest at {evidence.Time(since)}, and never comes back.",
            FindTheEnd
        ).At(since);
    }

    private static bool HasStopped(Evidence evidence, WiredLine line)
    {
        if (line.IsStill || line.Watch.IsHigh)
            return false;

        // A whole frame after it shows that the supply is still there.
        bool othersGoOn = evidence.Traffic.Whole.Last > line.Watch.LastEdge;
        return othersGoOn || evidence.Seconds(evidence.RunningEnd - line.Watch.LastEdge) >= StuckSerialSeconds;
    }
}
