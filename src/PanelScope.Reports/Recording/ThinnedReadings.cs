namespace PanelScope.Reports;

/// <summary>Keeps a bounded number of readings, spread evenly over however many there are.</summary>
internal sealed class ThinnedReadings
{
    // Far more points than a plot has pixels.
    private const int MaxKept = 10_000;

    private List<Reading> _kept = [];

    public IReadOnlyList<Reading> Kept => _kept;

    public long Seen { get; private set; }

    /// <summary>One reading in this many is kept.</summary>
    public int Stride { get; private set; } = 1;

    public void Add(Reading reading)
    {
        if (Seen % Stride == 0)
            _kept.Add(reading);
        Seen++;
        if (_kept.Count < MaxKept)
            return;

        _kept = [.. _kept.Where((_, index) => index % 2 == 0)];
        Stride *= 2;
    }
}
