namespace PanelScope;

/// <summary>Any number of like occurrences, in fixed memory.</summary>
internal sealed class Tally
{
    public long Count { get; private set; }

    public long First { get; private set; }

    public long Last { get; private set; }

    /// <summary>What the first one said.</summary>
    public string Example { get; private set; } = "";

    public bool IsEmpty => Count == 0;

    /// <summary>The mean samples from one to the next. It needs two.</summary>
    public long Spacing => (Last - First) / (Count - 1);

    /// <summary>Such as "once" or "60 times".</summary>
    public string HowOften => Count == 1 ? "once" : Units.Count(Count, "time");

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
