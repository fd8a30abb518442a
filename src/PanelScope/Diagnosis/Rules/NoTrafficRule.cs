namespace PanelScope;

/// <summary>A pass with nothing to judge. Only in a whole capture does that say something of the instrument.</summary>
internal static class NoTrafficRule
{
    // A line that only follows the supply or a reset moves no more often.
    private const int MaxEdgesOfASilentLine = 3;

    public static Finding? Find(Evidence evidence)
    {
        if (!evidence.Traffic.IsEmpty || evidence.Faults.Codes.Any())
            return null;
        if (ResetLoopRule.Holds(evidence) || UnmetRequestRule.Holds(evidence))
            return null;
        if (evidence.IsWindow && evidence.Capture.Samples != 0)
            return EmptyWindow(evidence);

        bool isSilent = evidence.Lines.All.All(line => line.Watch.Edges <= MaxEdgesOfASilentLine);
        return isSilent ? SilentBus(evidence) : null;
    }

    private static Finding EmptyWindow(Evidence evidence)
    {
        string stretch = evidence.Lines.Start is { } start
            ? $"It reaches from {evidence.Time(start)} to {evidence.Time(evidence.End)}."
            : "There are no samples in that stretch.";
        return new Finding(
            FindingCode.EmptyWindow,
            Severity.Warning,
            "No frame starts in this part of the capture, so it says nothing of the bus.",
            stretch,
            $"Widen {Term.From} and {Term.To}, or leave them out."
        );
    }

    private static Finding SilentBus(Evidence evidence)
    {
        string title = evidence.Instrument is null ? "The bus is silent." : "Neither the CPU nor the panel speaks.";
        long lastEdge = evidence.Lines.All.Select(line => line.Watch.LastEdge).DefaultIfEmpty().Max();
        return SilentBusRule.Judge(title, Levels(evidence), evidence.Seconds(evidence.End - lastEdge));
    }

    private static string Levels(Evidence evidence)
    {
        if (evidence.Lines.Start is null)
            return "There are no samples.";

        Tally supplyOn = evidence.Traffic.Events(EventName.SupplyOn);
        IEnumerable<string> levels = evidence.Lines.All.Select(line =>
            $"{line.Name} {(line.IsStill && supplyOn.IsEmpty ? "stays" : "ends")} {line.RecordedLevel}"
        );
        string supply = supplyOn.IsEmpty ? "" : $"The supply comes on {supplyOn.When(evidence.Rate)}. ";

        bool isAsking = evidence.Lines.WithRole(LineRole.Request) is { Watch.IsHigh: false };
        bool hasSupply = evidence.Lines.Clock is { Watch.IsHigh: true };
        string hint = isAsking && hasSupply ? " That is how a CPU waits for a panel that never gets ready." : "";
        return $"{supply}{string.Join(", ", levels)}.{hint}";
    }
}
