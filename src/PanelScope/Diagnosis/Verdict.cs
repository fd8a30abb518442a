namespace PanelScope;

/// <summary>What a capture says about the instrument, in a repairer's words. </summary>
public sealed record Verdict
{
    internal Verdict(IReadOnlyList<Finding> findings) => Findings = findings;

    /// <summary>The conclusions, of which there is at least one. The gravest is first.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The first finding, in one sentence.</summary>
    public string Summary => Findings[0].Title;

    /// <summary>
    /// If spikes were ignored, the seconds with which <see cref="Capture.Deglitch"/> ignores the same. It is null if
    /// real pulses are as short.
    /// </summary>
    public decimal? Deglitch { get; internal init; }

    /// <summary>The stacks that the findings' numbers refer to.</summary>
    internal IReadOnlyList<DecoderStack> Stacks { get; init; } = [];

    /// <inheritdoc cref="Summary"/>
    public override string ToString() => Summary;

    /// <summary>
    /// Joins the verdicts on several stacks. A panel's comes first, since that is what a repairer asks about.
    /// </summary>
    internal static Verdict OfStacks(IReadOnlyList<DecoderStack> stacks, IReadOnlyList<Verdict> verdicts)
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
    internal string? NameOf(int? stack)
    {
        if (stack is not { } number || Stacks.Count <= 1)
            return null;
        return FormattableString.Invariant($"#{number}, {Stacks[number]}");
    }

    /// <summary>A finding's title, after the name of its stack if there are several.</summary>
    internal string TitleOf(Finding finding) =>
        NameOf(finding.Stack) is { } stack ? $"{stack}: {finding.Title}" : finding.Title;

    /// <summary>
    /// A fault of the capture comes first, since it puts the others in doubt. Notes come after good news.
    /// </summary>
    internal static Verdict Of(IEnumerable<Finding> findings) =>
        new([
            .. findings
                .OrderByDescending(finding => finding.IsOfTheCapture)
                .ThenByDescending(finding => finding.Severity),
        ]);
}
