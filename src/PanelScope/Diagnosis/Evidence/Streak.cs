namespace PanelScope;

/// <summary>Finds the longest run of occurrences that follow one another closely.</summary>
/// <param name="maxGap">The most samples from one to the next of a run.</param>
internal sealed class Streak(long maxGap)
{
    private Tally _current = new();

    public Tally Longest { get; private set; } = new();

    public void Add(long sample)
    {
        if (sample - _current.Last > maxGap)
            Break();
        _current.Add(sample);
        if (_current.Count > Longest.Count)
            Longest = _current;
    }

    /// <summary>The next occurrence begins a new run.</summary>
    public void Break() => _current = new Tally();
}
