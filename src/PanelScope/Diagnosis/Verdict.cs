namespace PanelScope;

/// <summary>What a capture says about the instrument, in a repairer's words. The gravest finding is first.</summary>
internal sealed record Verdict(IReadOnlyList<Finding> Findings)
{
    public string Summary => Findings[0].Title;

    /// <summary>A fault of the capture comes first, since it puts the others in doubt. Notes come after good news.</summary>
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
