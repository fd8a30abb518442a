namespace PanelScope;

/// <summary>Tells what a bus with no panel on top carries, and of the things on it that are no damage.</summary>
internal static class PlainBusRule
{
    public static void Apply(Evidence evidence, FindingList findings)
    {
        if (evidence.Traffic.Events(EventName.NeverAcknowledged) is { IsEmpty: false } addresses)
            findings.Add(NeverAcknowledged(addresses, carriesData: evidence.Traffic.Frames > 0));
        if (evidence.Traffic.Events(EventName.PartialWords) is { IsEmpty: false } partial)
            findings.Add(PartialWords(partial));
        findings.Add(Traffic(evidence, isGood: findings.AllowGood && !evidence.Traffic.IsEmpty));
        if (evidence.Traffic.Events(EventName.Break) is { IsEmpty: false } breaks)
            findings.Add(Breaks(breaks, evidence.Rate));
        if (evidence.Traffic.Events(EventName.CutFrame) is { IsEmpty: false } cuts)
            findings.Add(Cuts(cuts, evidence.Rate));
    }

    private static Finding Traffic(Evidence evidence, bool isGood)
    {
        bool hasWords = evidence.Stack.Top.IsPlainBus;
        string carried = hasWords
            ? $"{Units.Count(evidence.Traffic.Frames, "word")}."
            : "Its annotations are listed as events.";
        return new Finding(
            FindingCode.NoPanel,
            isGood ? Severity.Good : Severity.Note,
            $"This is {evidence.Stack.Top.Name} traffic, of no panel that is known.",
            carried + BusRate.Describe(evidence),
            "Press one key at a time while recording, and compare the captures with diff."
        );
    }

    /// <summary>Firmware often looks for parts that are not fitted, so this matters only if no data flows.</summary>
    private static Finding NeverAcknowledged(Tally addresses, bool carriesData)
    {
        string others = addresses.Count == 1 ? "" : $" The timeline names {addresses.Count - 1} more.";
        return new Finding(
            FindingCode.NeverAcknowledged,
            carriesData ? Severity.Note : Severity.Warning,
            "An address is called, and no device ever acknowledges it.",
            $"{addresses.Example}.{others}",
            "If a device is fitted at that address, check its supply, its reset and its address pins."
        )
        {
            Count = addresses.Count,
            RulesOutGood = !carriesData,
        };
    }

    private static Finding PartialWords(Tally partial) =>
        new Finding(
            FindingCode.PartialWords,
            Severity.Note,
            "The transfers are not made of whole words, so the bytes shown may be shifted.",
            $"{partial.Example}.",
            $"If you know the chip's word length, give it with wordsize in {Term.Stacks}."
        )
        {
            RulesOutGood = true,
        }.Covering(partial);

    private static Finding Breaks(Tally breaks, long rate) =>
        new Finding(
            FindingCode.Break,
            Severity.Note,
            "A line leaves its level of rest for longer than a frame: a break.",
            $"Seen {breaks.When(rate)}.",
            "Many protocols send one on purpose, and a sender in reset gives one too, so this need be no fault."
        ).Covering(breaks);

    private static Finding Cuts(Tally cuts, long rate) =>
        new Finding(
            FindingCode.CutFrame,
            Severity.Note,
            $"{cuts.Example}.",
            $"An edge of the capture cuts a frame {cuts.When(rate)}. That is no fault of the bus.",
            "To have every frame whole, start recording before the traffic does, and stop after it."
        ).Covering(cuts);
}
