namespace PanelScope;

/// <summary>What a capture says about the instrument, in a repairer's words. The gravest finding is first.</summary>
internal sealed record Verdict(IReadOnlyList<Finding> Findings)
{
    public string Summary => Findings[0].Title;

    /// <summary>The stacks that the findings' numbers refer to.</summary>
    public IReadOnlyList<DecoderStack> Stacks { get; init; } = [];

    /// <summary>
    /// Joins the verdicts on several stacks. A panel's comes first, since that is what a repairer asks about.
    /// </summary>
    public static Verdict OfStacks(IReadOnlyList<DecoderStack> stacks, IReadOnlyList<Verdict> verdicts)
    {
        IEnumerable<Finding> findings =
            from stack in Enumerable.Range(0, stacks.Count)
            orderby stacks[stack].Top.Instrument is null
            from finding in verdicts[stack].Findings
            select finding with
            {
                Stack = stack,
            };
        return new Verdict([.. findings]) { Stacks = stacks };
    }

    /// <summary>
    /// What to call a finding's stack, such as "#1, uart:rx=D0"; null if there is no other to tell it from.
    /// </summary>
    public string? NameOf(int? stack)
    {
        if (stack is not { } number || Stacks.Count <= 1)
            return null;
        return FormattableString.Invariant($"#{number}, {Stacks[number]}");
    }

    /// <summary>A finding's title, after the name of its stack if there are several.</summary>
    public string TitleOf(Finding finding) =>
        NameOf(finding.Stack) is { } stack ? $"{stack}: {finding.Title}" : finding.Title;

    /// <summary>
    /// A fault of the capture comes first, since it puts the others in doubt. Notes come after good news.
    /// </summary>
    public static Verdict Of(IEnumerable<Finding> findings) =>
        new([
            .. findings
                .OrderByDescending(finding => finding.IsOfTheCapture)
                .ThenByDescending(finding => finding.Severity),
        ]);
}
