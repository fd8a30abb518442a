namespace PanelScope;

/// <summary>How short a pulse must be, on each line of a stack, to be a spike.</summary>
/// <param name="Longest">For each line, the samples of the longest pulse to ignore; 0 for none.</param>
/// <param name="Bit">The samples that a real bit lasts at least.</param>
internal sealed record SpikeLimits(long[] Longest, double Bit)
{
    public bool IgnoresNothing => Array.TrueForAll(Longest, limit => limit == 0);

    public SpikeLimits With(int line, long limit)
    {
        long[] changed = [.. Longest];
        changed[line] = limit;
        return this with { Longest = changed };
    }
}
