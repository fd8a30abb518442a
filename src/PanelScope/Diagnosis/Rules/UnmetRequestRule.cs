namespace PanelScope;

/// <summary>The CPU asks to speak on a request line, and the panel does not get ready, so no clock follows.</summary>
internal static class UnmetRequestRule
{
    // A handshake takes about 1 ms. No source gives a time-out, so this is far longer than any pause that is known.
    private const double HangSeconds = 0.5;

    // A busy panel may miss a request, and perhaps its repeat.
    private const int MinGivenUp = 3;

    public static bool Holds(Evidence evidence) => Find(evidence) is not null;

    public static void Apply(Evidence evidence, FindingList findings)
    {
        if (findings.Has(FindingCode.PanelSilent) || Find(evidence) is not { } finding)
            return;

        // The frame in which the panel died stops short.
        findings.AddCause(finding, evidence.Faults.DamageOnlyFrom(evidence.Traffic.Whole.Last));
    }

    private static Finding? Find(Evidence evidence)
    {
        // A line that never moves may be a spare channel, and detection would have left it out.
        if (evidence.Lines.WithRole(LineRole.Request) is not { IsStill: false } request)
            return null;

        long lastClock = evidence.Lines.Clock?.Watch.LastEdge ?? 0;
        return FindGivenUp(evidence, request, lastClock)
            ?? FindHang(evidence, request, lastClock)
            ?? FindOutage(evidence, request);
    }

    private static Finding? FindGivenUp(Evidence evidence, WiredLine request, long lastClock)
    {
        Tally givenUp = evidence.Lines.Requests.GivenUpSince(lastClock);
        long longestWait = evidence.Lines.Requests.LongestWaitSince(lastClock);
        if (givenUp.Count < MinGivenUp && evidence.Seconds(longestWait) < HangSeconds)
            return null;

        string seen = $"The CPU asks on {request.Name} and gives up {givenUp.When(evidence.Rate)}. No clock follows.";
        return NeverReady(evidence, seen).Covering(givenUp);
    }

    private static Finding? FindHang(Evidence evidence, WiredLine request, long lastClock)
    {
        long since = Math.Max(request.Watch.LastEdge, lastClock);
        long wait = evidence.RunningEnd - since;
        if (request.Watch.IsHigh || evidence.Seconds(wait) < HangSeconds)
            return null;

        string seen = $"From {evidence.Time(since)} the CPU asks on {request.Name} for {evidence.Time(wait)}";
        return NeverReady(evidence, $"{seen}, and no clock follows.").At(since);
    }

    private static Finding? FindOutage(Evidence evidence, WiredLine request)
    {
        // Before the first frame, the panel may still be starting.
        Tally outage = evidence.Lines.Requests.LongestOutage;
        Tally frames = evidence.Traffic.Whole;
        bool followsTraffic = !frames.IsEmpty && frames.First < outage.First;
        bool followsAStart = evidence.Power.LastStart > frames.First;
        if (outage.Count < MinGivenUp || !followsTraffic || followsAStart)
            return null;

        return new Finding(
            FindingCode.PanelSilent,
            Severity.Fault,
            "The panel misses some of the CPU's calls.",
            $"The CPU asks on {request.Name} and gives up {outage.When(evidence.Rate)}. Then the traffic goes on.",
            Advice.CheckPanel
        ).Covering(outage);
    }

    private static Finding NeverReady(Evidence evidence, string seen)
    {
        if (evidence.EndsEarly)
        {
            const string Title = "The CPU still waits for the panel where this part of the capture ends.";
            string widen = $"Leave out {Term.To}, to see whether the traffic goes on.";
            return new Finding(FindingCode.PanelSilent, Severity.Warning, Title, seen, widen) { RulesOutGood = true };
        }

        string title = evidence.Traffic.Whole.IsEmpty
            ? "The CPU calls and the panel never answers."
            : "The panel stops answering.";
        return new Finding(FindingCode.PanelSilent, Severity.Fault, title, seen, Advice.CheckPanel);
    }
}
