namespace PanelScope.Formats;

/// <summary>How the rows of a CSV file map to samples, and how long the capture is.</summary>
internal sealed class CsvTiming
{
    /// <summary>An oscilloscope's rounded times give its rate to about this many digits.</summary>
    private const int RateDigits = 6;

    private readonly TextFile _file;
    private readonly CsvLayout _layout;
    private readonly CsvSurvey _survey;
    private readonly long? _givenRate;
    private readonly long? _statedRate;
    private Placement _placement;
    private TimeGrid? _grid;

    public CsvTiming(TextFile file, CsvLayout layout, CsvSurvey survey, long? givenRate)
    {
        _file = file;
        _layout = layout;
        _survey = survey;
        _givenRate = givenRate;
        _statedRate = layout.Preamble.SampleRate();

        if (!layout.HasTimes)
            PlaceBySampleNumber();
        else if (IsSigrokWithAllSamples())
            PlaceByRow(givenRate ?? _statedRate);
        else
            PlaceFromTimes();
    }

    private enum Placement
    {
        ByRow,
        BySampleNumber,
        ByTime,
    }

    public long? Rate { get; private set; }

    public long Samples { get; private set; }

    /// <summary>Whether the rows are changes, on the coarsest grid that fits them.</summary>
    public bool IsFitted { get; private set; }

    /// <summary>The grid, if the times had to show it.</summary>
    public TimeGrid? FoundGrid { get; private set; }

    public List<string> Notes { get; } = [];

    public long SampleOf(long row, long ticks) =>
        _placement switch
        {
            Placement.ByRow => row,
            Placement.BySampleNumber => ticks,
            _ => _grid!.SampleOf(ticks),
        };

    /// <summary>What <see cref="SampleOf"/> does, for ticks that start at an origin. Null if it goes by row.</summary>
    public TimeGrid? GridFrom(long origin) =>
        _placement switch
        {
            Placement.ByRow => null,
            Placement.BySampleNumber => new TimeGrid(
                TicksPerSecond: 1,
                Rate: 1,
                origin,
                AnchorSample: 0,
                IsFound: false
            ),
            _ => _grid! with { Anchor = _grid.Anchor + origin },
        };

    /// <summary>
    /// sigrok writes a row for each sample, whatever its time column says, unless it was told to dedup.
    /// </summary>
    private bool IsSigrokWithAllSamples()
    {
        long ticksPerUnit = _layout.Axis?.Unit is { } seconds ? (long)(seconds * CsvRows.TicksPerSecond) : 1;
        return _layout.Preamble.IsSigrok && !_survey.SkipsSamples(ticksPerUnit);
    }

    private void PlaceByRow(long? rate)
    {
        _placement = Placement.ByRow;
        Rate = rate;
        Samples = _survey.RowCount;
        NoteMissingRows();
    }

    private void PlaceBySampleNumber()
    {
        if (_layout.Axis is not null)
            RefuseLostPulse();

        _placement = Placement.BySampleNumber;
        Rate = _givenRate ?? _layout.RateOfRows ?? _statedRate;
        Samples = _survey.LastTicks + 1;
        bool holdsChanges = _survey.LongestStep > 1 && !_survey.IsEvenlySampled && !_survey.HasVolts;
        if (!holdsChanges)
            NoteMissingRows();
        else if (_survey.EndsInChange || _survey.Cut is not null)
            Samples = LengthOfChanges(ticksPerSecond: Rate ?? CsvRows.TicksPerSecond, leastTail: 0);
    }

    private void PlaceFromTimes()
    {
        CheckUnitOfTime();
        long? roundedRate = CsvRoundedTimes.FindRate(_survey, () => new CsvRows(_file, _layout, signals: []));
        CheckDirection(isEven: roundedRate is not null || _survey.IsEvenlySampled);
        if (roundedRate is { } rate)
        {
            PlaceByRow(_givenRate ?? _layout.RateOfRows ?? rate);
            Notes.Add(
                "its times are rounded, so the rows are taken to be evenly spaced, "
                    + $"at {Units.ExactRate(Rate ?? rate)}. {Term.SampleRate} sets another rate."
            );
            return;
        }

        if (!_layout.Preamble.IsSigrok)
            RefuseLostPulse();
        PlaceOnGrid(_survey.Grid.Find(start: 0, _survey.FirstChange, _givenRate ?? CredibleStatedRate()));
    }

    private void PlaceOnGrid(TimeGrid grid)
    {
        // An oscilloscope may round its times too coarsely to show the grid, but each row is one step of it.
        long steps = _survey.RowCount - 1;
        double rowsPerSecond = (double)steps * CsvRows.TicksPerSecond / _survey.LastTicks;
        bool gridMissesRows = grid.IsFound && grid.SampleOf(_survey.LastTicks) != steps;
        bool isEven = _survey.IsEvenlySampled;
        if (isEven && gridMissesRows && rowsPerSecond >= 1)
        {
            long rate = (long)Math.Round(Units.Round(rowsPerSecond, RateDigits));
            FoundGrid = grid with { Rate = rate };
            PlaceByRow(rate);
            return;
        }

        _placement = Placement.ByTime;
        _grid = grid;
        FoundGrid = grid;
        Rate = grid.Rate;
        IsFitted = grid.IsFound && !isEven;
        if (isEven)
        {
            Samples = grid.SampleOf(_survey.LastTicks) + 1;
            NoteMissingRows();
        }
        else
        {
            Samples = LengthOfChanges(CsvRows.TicksPerSecond, CsvTail.Least(_survey));
        }
    }

    private long LengthOfChanges(long ticksPerSecond, long leastTail)
    {
        long lastSample = SampleOf(row: 0, _survey.LastTicks);

        // Nothing is known of what followed a cut, so no level is held beyond it.
        if (_survey.Cut is not null || _file.IsCut)
            return Math.Max(lastSample + 1, SampleOf(row: 0, _survey.Cut?.Ticks ?? 0));
        if (!_survey.HasVolts && StatedLength() is { } stated && stated > lastSample)
            return stated;

        // A last row that changes nothing only marks the end.
        if (!_survey.EndsInChange)
            return Math.Max(1, lastSample);

        // Volts change in every row, so their steps say nothing of bits.
        long tail = _survey.HasVolts ? leastTail : Math.Max(leastTail, CsvTail.ForLastByte(_survey, ticksPerSecond));
        NoteLongTail((double)tail / ticksPerSecond);
        return SampleOf(row: 0, _survey.LastTicks + tail) + 1;
    }

    private void NoteLongTail(double seconds)
    {
        // A shorter one hardly shows in the capture's length.
        const double MinSecondsWorthNote = 0.01;
        if (seconds < MinSecondsWorthNote)
            return;
        Notes.Add(
            $"it stops at its last change, so the levels are held for {Units.Time(seconds)} more to let a byte end. "
                + "A last row that changes nothing would mark the true end."
        );
    }

    /// <summary>In samples of the rate in use.</summary>
    private long? StatedLength()
    {
        if (_layout.Preamble.SampleCount() is not { } count)
            return null;
        if (_placement == Placement.BySampleNumber)
            return count;
        if (_statedRate is not { } statedRate || Rate is not { } rate)
            return null;
        return (long)Int128.Min((Int128)count * rate / statedRate, Limits.Samples);
    }

    /// <summary>
    /// An oscilloscope may state its converter's rate, and save more rows than that by interpolating.
    /// </summary>
    private long? CredibleStatedRate()
    {
        if (_statedRate is not { } rate || !_survey.IsEvenlySampled)
            return _statedRate;

        const double MinSamplesPerRow = 0.75;
        double samplesPerRow = (double)_survey.LastTicks / CsvRows.TicksPerSecond * rate / (_survey.RowCount - 1);
        if (samplesPerRow >= MinSamplesPerRow)
            return rate;
        Notes.Add($"its rows lie closer than its stated rate of {Units.ExactRate(rate)}, so their times are used.");
        return null;
    }

    private void CheckUnitOfTime()
    {
        if (_layout.Axis?.Unit is not null)
            return;
        if (_layout.Preamble.IsSigrok)
            throw Problem("its time column has no unit and leaves out samples. Export it again without dedup.");

        string columnsBefore = string.Concat(Enumerable.Repeat("auto,", _layout.Axis?.Position ?? 0));
        Notes.Add(
            "its time column names no unit, so seconds are assumed. "
                + $"{Term.Columns.With($"{columnsBefore}time:ms")} gives another."
        );
    }

    private void CheckDirection(bool isEven)
    {
        if (!_layout.TimesFall)
            return;
        if (!isEven)
            throw Problem("time runs backwards, by uneven steps. Sort the rows by time, or export the file again.");
        Notes.Add("its times fall evenly, and the rows are read in their order. If the last came first, sort them.");
    }

    private void RefuseLostPulse()
    {
        if (_survey.LineOfLostPulse is not { } line)
            return;
        throw _file.Problem(
            line,
            "a channel changes twice at one time, so the times have lost digits, as in a spreadsheet. "
                + "Export the file again and leave it unopened."
        );
    }

    /// <summary>
    /// It is no proof of damage, because an instrument may state its memory's length and save a part.
    /// </summary>
    private void NoteMissingRows()
    {
        if (_layout.Preamble.SampleCount() is { } stated && stated > _survey.RowCount && _survey.Cut is null)
            Notes.Add($"it states {stated} samples and holds {_survey.RowCount}. If that is too few, export it again.");
    }

    private CaptureException Problem(string problem) => new(_file.File.Name, problem);
}
