namespace PanelScope;

/// <summary>Notes that the supply goes off. The capture cannot tell whether somebody switched it.</summary>
internal static class SupplyOffRule
{
    public static Finding? Find(Evidence evidence)
    {
        Tally losses = evidence.Traffic.Events(EventName.SupplyOff);
        if (losses.IsEmpty || ResetLoopRule.Holds(evidence))
            return null;

        return new Finding(
            FindingCode.SupplyOff,
            Severity.Note,
            "The supply goes off.",
            $"The lines fall with it {losses.When(evidence.Rate)}.",
            "If nobody switched off then, check the supply and the analyzer's clips."
        ).Covering(losses);
    }
}
