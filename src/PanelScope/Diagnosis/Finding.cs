namespace PanelScope;

/// <summary>One conclusion, with all its repeats folded in.</summary>
/// <param name="Code">A fixed name for scripts.</param>
/// <param name="Severity">How much it matters.</param>
/// <param name="Title">The conclusion, in one sentence.</param>
/// <param name="Evidence">The times and counts it rests on.</param>
/// <param name="Advice">What to check next.</param>
public sealed record Finding(string Code, Severity Severity, string Title, string Evidence, string Advice)
{
    /// <summary>Which of <see cref="Analysis.Stacks"/> it is about, from 0; null if no bus was found.</summary>
    public int? Stack { get; internal init; }

    /// <summary>How often it happened.</summary>
    public long Count { get; init; } = 1;

    /// <summary>The sample of its first occurrence, if it has one.</summary>
    public long? First { get; init; }

    /// <summary>The sample of its last occurrence, if it has one.</summary>
    public long? Last { get; init; }

    /// <summary>Whether it is a flaw of the recording that puts the other findings in doubt.</summary>
    public bool IsOfTheCapture { get; init; }

    /// <summary>Whether the bus cannot be called good beside it, although it may be only a warning.</summary>
    public bool RulesOutGood
    {
        get => field || Severity == Severity.Fault;
        init;
    }

    internal string SeverityName =>
        Severity switch
        {
            Severity.Note => "note",
            Severity.Good => "good",
            Severity.Warning => "warning",
            _ => "fault",
        };

    /// <summary>This finding, with the count and times of some occurrences.</summary>
    public Finding Covering(Tally tally) => this with { Count = tally.Count, First = tally.First, Last = tally.Last };

    /// <summary>This finding, as something that begins at one sample.</summary>
    public Finding At(long sample) => this with { First = sample, Last = sample };
}

/// <summary>How much a finding matters, from the least to the most.</summary>
public enum Severity
{
    /// <summary>Worth knowing, and no sign of a fault.</summary>
    Note,

    /// <summary>Something is shown to work.</summary>
    Good,

    /// <summary>Something may be wrong, or the capture cannot tell.</summary>
    Warning,

    /// <summary>Something is wrong.</summary>
    Fault,
}
