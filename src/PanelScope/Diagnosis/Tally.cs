namespace PanelScope;

/// <summary>Any number of like occurrences, in fixed memory.</summary>
internal sealed class Tally
{
    public long Count { get; private set; }

    public long First { get; private set; }

    public long Last { get; private set; }

    /// <summary>What the first one said.</summary>
    public string Example { get; private set; } = "";

    public void Add(long sample, string example = "")
    {
        if (Count++ == 0)
            (First, Example) = (sample, example);
        Last = sample;
    }

    /// <summary>Such as "once, at 12 ms" or "60 times, from 1 ms to 591 ms".</summary>
    public string When(long rate) =>
        Count == 1
            ? $"once, at {Units.Time((double)First / rate)}"
            : FormattableString.Invariant(
                $"{Count} times, from {Units.Time((double)First / rate)} to {Units.Time((double)Last / rate)}"
            );

    public Finding ToFinding(string code, Severity severity, string title, string evidence, string advice) =>
        new(code, severity, title, evidence, advice)
        {
            Count = Count,
            First = First,
            Last = Last,
        };
}
