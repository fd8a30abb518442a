namespace PanelScope.Authoring;

/// <summary>Any number of like occurrences, in fixed memory.</summary>
public sealed class Tally
{
    /// <summary>How many there were.</summary>
    public long Count { get; private set; }

    /// <summary>The sample of the first.</summary>
    public long First { get; private set; }

    /// <summary>The sample of the latest.</summary>
    public long Last { get; private set; }

    /// <summary>What the first one said.</summary>
    internal string Example { get; private set; } = "";

    /// <summary>Whether there was none.</summary>
    public bool IsEmpty => Count == 0;

    /// <summary>The mean samples from one to the next. It needs two.</summary>
    internal long Spacing => (Last - First) / (Count - 1);

    /// <summary>Such as "once" or "60 times".</summary>
    internal string HowOften => Count == 1 ? "once" : Units.Count(Count, "time");

    /// <summary>Counts one more, with what it said.</summary>
    public void Add(long sample, string example = "")
    {
        if (Count == 0)
        {
            First = sample;
            Example = example;
        }

        Count++;
        Last = sample;
    }

    /// <summary>Such as "once, at 12 ms" or "60 times, from 1 ms to 591 ms".</summary>
    public string When(long rate)
    {
        string first = Units.Time((double)First / rate);
        string last = Units.Time((double)Last / rate);
        return Count == 1 ? $"{HowOften}, at {first}" : $"{HowOften}, from {first} to {last}";
    }
}
