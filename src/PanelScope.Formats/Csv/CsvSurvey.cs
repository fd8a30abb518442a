namespace PanelScope.Formats;

/// <summary>
/// What one pass over all the rows shows: which columns are analog, and whether the rows are samples or changes.
/// </summary>
internal sealed class CsvSurvey
{
    /// <summary>The ticks by which the floating point of the program that wrote a time may have moved it.</summary>
    private const int FloatingPointNoise = 2;

    /// <summary>Rounding makes even steps differ a little, but one skipped sample doubles a step.</summary>
    private const double MaxEvenStepRatio = 1.9;

    /// <summary>Up to this many rows, those between the first and the last hold no step to show a grid.</summary>
    private const int MaxRowsWithoutInnerStep = 3;

    /// <summary>Up to this many rows, the grid is too uncertain to do without a change in the last row.</summary>
    private const int MaxRowsOfShortFile = 8;

    private readonly bool _hasExactTimes;
    private readonly float[] _lastValues;
    private readonly long[] _lastChangeTicks;
    private long _shortestStep = long.MaxValue;
    private long _longestStep;
    private bool _hasRowsWithoutChange;

    /// <param name="rows">Read to their end.</param>
    /// <param name="hasExactTimes">Whether two changes of a channel at one time show that the file is damaged.</param>
    public CsvSurvey(CsvRows rows, bool hasExactTimes)
    {
        int channelCount = rows.Values.Length;
        _hasExactTimes = hasExactTimes;
        _lastValues = [.. Enumerable.Repeat(float.NaN, channelCount)];
        _lastChangeTicks = [.. Enumerable.Repeat(-1L, channelCount)];
        FirstValues = [.. Enumerable.Repeat(float.NaN, channelCount)];
        IsAnalog = new bool[channelCount];

        while (rows.MoveNext())
            AddRow(rows);
        if (GridNeedsLastRow())
            AddLastTimeToGrid();
    }

    public GridFinder Grid { get; } = new(CsvRows.TicksPerSecond, FloatingPointNoise);

    public long RowCount { get; private set; }

    /// <summary>The earliest time that <see cref="Grid"/> was given.</summary>
    public long? FirstChange { get; private set; }

    public long LastTicks { get; private set; }

    /// <summary>The ticks between the last two rows.</summary>
    public long LastStep { get; private set; }

    /// <summary>Whether any channel changes in the last row.</summary>
    public bool EndsInChange { get; private set; }

    /// <summary>For each channel, whether it has any value but 0 and 1.</summary>
    public bool[] IsAnalog { get; }

    /// <summary>For each channel, its first value that is not X.</summary>
    public float[] FirstValues { get; }

    /// <summary>Whether any value is X.</summary>
    public bool HasGaps { get; private set; }

    /// <summary>Whether each row is one sample, although rounding may make the steps uneven.</summary>
    public bool IsEvenlySampled
    {
        get
        {
            // A file of changes has no volts, and no row in which nothing changes.
            bool holdsSamples = _hasRowsWithoutChange || IsAnalog.Contains(true);
            bool hasEvenSteps = RowCount > 2 && _longestStep < MaxEvenStepRatio * _shortestStep;
            return holdsSamples && hasEvenSteps;
        }
    }

    /// <summary>Whether a step is more than one unit over another, which rounding cannot explain.</summary>
    public bool SkipsSamples(long ticksPerUnit) => _longestStep - _shortestStep > ticksPerUnit;

    private void AddRow(CsvRows rows)
    {
        // The first and last rows may lie off the grid, so a row is added to it only once the next has come.
        if (RowCount > 1)
        {
            AddLastTimeToGrid();
            _hasRowsWithoutChange |= !EndsInChange;
        }

        LastStep = rows.Ticks - LastTicks;
        if (RowCount > 0)
        {
            _shortestStep = Math.Min(_shortestStep, LastStep);
            _longestStep = Math.Max(_longestStep, LastStep);
        }

        RowCount++;
        LastTicks = rows.Ticks;
        EndsInChange = false;
        for (int channel = 0; channel < _lastValues.Length; channel++)
            AddValue(rows, channel);
    }

    private void AddValue(CsvRows rows, int channel)
    {
        float value = rows.Values[channel];
        if (float.IsNaN(value))
        {
            HasGaps = true;
            return;
        }

        if (value == _lastValues[channel])
            return;

        if (float.IsNaN(_lastValues[channel]))
            FirstValues[channel] = value;
        else
            AddChange(rows, channel);
        IsAnalog[channel] |= value is not (0 or 1);
        _lastValues[channel] = value;
        EndsInChange = true;
    }

    private void AddChange(CsvRows rows, int channel)
    {
        if (_hasExactTimes && _lastChangeTicks[channel] == rows.Ticks)
        {
            throw rows.Problem(
                "a channel changes twice at one time, so the times have lost digits, as in a spreadsheet. "
                    + "Export the file again and leave it unopened."
            );
        }

        _lastChangeTicks[channel] = rows.Ticks;
    }

    private bool GridNeedsLastRow() =>
        RowCount switch
        {
            <= 1 => false,
            <= MaxRowsWithoutInnerStep => true,
            <= MaxRowsOfShortFile => EndsInChange,
            _ => false,
        };

    private void AddLastTimeToGrid()
    {
        Grid.Add(LastTicks);
        FirstChange ??= LastTicks;
    }
}
