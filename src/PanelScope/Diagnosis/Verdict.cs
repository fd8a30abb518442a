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
    public string? NameOf(int? stack) =>
        stack is { } number && Stacks.Count > 1 ? FormattableString.Invariant($"#{number}, {Stacks[number]}") : null;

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

/// <summary>One conclusion, with all its repeats folded in.</summary>
/// <param name="Code">A fixed name for scripts.</param>
/// <param name="Severity">How much it matters.</param>
/// <param name="Title">The conclusion, in one sentence.</param>
/// <param name="Evidence">The times and counts it rests on.</param>
/// <param name="Advice">What to check next.</param>
internal sealed record Finding(string Code, Severity Severity, string Title, string Evidence, string Advice)
{
    /// <summary>Which of the pass's stacks it is about, from 0; null if no bus was found.</summary>
    public int? Stack { get; init; }

    public long Count { get; init; } = 1;

    /// <summary>The sample of its first occurrence, if it has one.</summary>
    public long? First { get; init; }

    public long? Last { get; init; }

    /// <summary>Whether it is about the recording and not the instrument.</summary>
    public bool IsOfTheCapture { get; init; }

    public string SeverityName =>
        Severity switch
        {
            Severity.Note => "note",
            Severity.Good => "good",
            Severity.Warning => "warning",
            _ => "fault",
        };
}

internal enum Severity
{
    Note,
    Good,
    Warning,
    Fault,
}
