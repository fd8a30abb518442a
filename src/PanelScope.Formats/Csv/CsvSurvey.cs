namespace PanelScope.Formats;

/// <summary>What one reading of all the rows shows: which columns are analog, and whether rows are samples or changes.</summary>
internal sealed class CsvSurvey
{
    private readonly float[] _before;
    private readonly long[] _changedAt;
    private long _shortestStep = long.MaxValue;
    private long _longestStep;
    private bool _hasIdleRows;

    public CsvSurvey(CsvRows rows, bool hasRealTimes)
    {
        int count = rows.Values.Length;
        (IsAnalog, FirstValues, _changedAt) = (
            new bool[count],
            [.. Enumerable.Repeat(float.NaN, count)],
            [.. Enumerable.Repeat(-1L, count)]
        );
        _before = [.. FirstValues];
        while (rows.MoveNext())
        {
            // The first and last rows may lie off the grid, so each is added once the next has come.
            if (Rows > 1)
            {
                Grid.Add(LastTicks);
                (FirstChange, _hasIdleRows) = (FirstChange ?? LastTicks, _hasIdleRows || !EndsInChange);
            }

            if (Rows++ > 0)
                (_shortestStep, _longestStep) = (
                    Math.Min(_shortestStep, rows.Ticks - LastTicks),
                    Math.Max(_longestStep, rows.Ticks - LastTicks)
                );
            (LastStep, LastTicks, EndsInChange) = (rows.Ticks - LastTicks, rows.Ticks, false);
            for (int column = 0; column < count; column++)
                Add(rows, column, hasRealTimes);
        }

        if (Rows is 2 or 3 || (Rows is > 3 and < 9 && EndsInChange))
        {
            Grid.Add(LastTicks);
            FirstChange ??= LastTicks;
        }
    }

    public GridFinder Grid { get; } = new(CsvRows.TicksPerSecond, noise: 2);

    public long Rows { get; }

    public long? FirstChange { get; }

    public long LastTicks { get; }

    public long LastStep { get; }

    public bool EndsInChange { get; private set; }

    public bool[] IsAnalog { get; }

    /// <summary>The first value of each column that is not X.</summary>
    public float[] FirstValues { get; }

    public bool HasGaps { get; private set; }

    /// <summary>Whether each row is one sample, although rounding may make the steps uneven.</summary>
    public bool IsEvenlySampled =>
        Rows > 2 && (_hasIdleRows || IsAnalog.Contains(true)) && _longestStep < 1.9 * _shortestStep;

    /// <summary>Whether a step is more than one unit over another, which rounding cannot explain.</summary>
    public bool SkipsSamples(long unit) => _longestStep - _shortestStep > unit;

    private void Add(CsvRows rows, int column, bool hasRealTimes)
    {
        float value = rows.Values[column];
        HasGaps |= float.IsNaN(value);
        if (float.IsNaN(value) || value == _before[column])
            return;
        IsAnalog[column] |= value is not (0 or 1);
        if (float.IsNaN(_before[column]))
            FirstValues[column] = value;
        else if (hasRealTimes && _changedAt[column] == rows.Ticks)
            throw rows.Problem(
                "a channel changes twice at one time, so the times have lost digits, as in a spreadsheet. Export the file again and leave it unopened."
            );
        else
            _changedAt[column] = rows.Ticks;
        (_before[column], EndsInChange) = (value, true);
    }
}
