using System.Numerics;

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

    private readonly CsvLayout _layout;
    private bool _lastRowChanges;

    /// <summary>Those of the last plain row.</summary>
    private ulong _levels;

    private CsvSurvey(CsvLayout layout)
    {
        _layout = layout;
        Signals = [.. layout.Signals.Select(_ => new CsvSignalSurvey())];
    }

    /// <summary>Null unless the rows are plain. It has a change for each row, and a line for each signal.</summary>
    public ParsedText? Parsed { get; private set; }

    /// <summary>The ticks that the first row has in <see cref="Parsed"/>. All others count from that row.</summary>
    public long ParsedOrigin { get; private set; }

    /// <summary>For each of the layout's signals.</summary>
    public CsvSignalSurvey[] Signals { get; }

    public GridFinder Grid { get; } = new(CsvRows.TicksPerSecond, FloatingPointNoise);

    /// <summary>From the first row that has values to the last.</summary>
    public long RowCount { get; private set; }

    /// <summary>The earliest time that <see cref="Grid"/> was given.</summary>
    public long? FirstChange { get; private set; }

    public long LastTicks { get; private set; }

    /// <summary>The ticks between the last two rows.</summary>
    public long LastStep { get; private set; }

    public long ShortestStep { get; private set; } = long.MaxValue;

    public long LongestStep { get; private set; }

    /// <summary>The rows that have the same time as the one before.</summary>
    public long RepeatedTimes { get; private set; }

    /// <summary>The rows between the first and the last in which nothing changes.</summary>
    public long RowsWithoutChange { get; private set; }

    /// <summary>Whether any channel changes at the time of the last row.</summary>
    public bool EndsInChange { get; private set; }

    /// <summary>The first line at which a signal changes for the second time at one time.</summary>
    public long? LineOfLostPulse { get; private set; }

    /// <summary>Whether a row between others has no values at all.</summary>
    public bool HasEmptyRows { get; private set; }

    /// <inheritdoc cref="CsvRows.Cut"/>
    public CsvCut? Cut { get; private set; }

    /// <inheritdoc cref="CsvRows.FooterLine"/>
    public long? FooterLine { get; private set; }

    /// <inheritdoc cref="CsvRows.LateText"/>
    public IReadOnlySet<int> LateText { get; private set; } = new HashSet<int>();

    public bool HasVolts => Enumerable.Range(0, Signals.Length).Any(IsAnalog);

    /// <summary>Whether each row is one sample, although rounding may make the steps uneven.</summary>
    public bool IsEvenlySampled
    {
        get
        {
            // A file of changes has no volts, and no row in which nothing changes.
            bool holdsSamples = RowsWithoutChange > 0 || HasVolts;
            bool hasEvenSteps = RowCount > 2 && LongestStep < MaxEvenStepRatio * ShortestStep;
            return holdsSamples && hasEvenSteps;
        }
    }

    public static CsvSurvey Of(TextFile file, CsvLayout layout)
    {
        CsvSurvey survey = OfPlainRows(file, layout) ?? OfAnyRows(file, layout);
        if (survey.GridNeedsLastRow())
            survey.AddLastTimeToGrid();
        return survey;
    }

    public bool IsAnalog(int signal) =>
        _layout.Signals[signal].Role switch
        {
            CsvRole.Volts => true,
            CsvRole.LevelOrVolts or CsvRole.Undecided => Signals[signal].HasOtherThanLevels,
            _ => false,
        };

    /// <summary>Whether a step is more than one unit over another, which rounding cannot explain.</summary>
    public bool SkipsSamples(long ticksPerUnit) => LongestStep - ShortestStep > ticksPerUnit;

    private static CsvSurvey? OfPlainRows(TextFile file, CsvLayout layout)
    {
        if (CsvPiece.FactoryFor(file, layout) is not { } newPiece)
            return null;
        var survey = new CsvSurvey(layout);
        survey.Parsed = ParsedText.TryParse(file, newPiece, survey.TryAddPiece);
        return survey.Parsed is null ? null : survey;
    }

    private static CsvSurvey OfAnyRows(TextFile file, CsvLayout layout)
    {
        var survey = new CsvSurvey(layout);
        using var rows = new CsvRows(file, layout, layout.Signals);
        while (rows.MoveNext())
            survey.AddRow(rows);

        survey.Cut = rows.Cut;
        survey.FooterLine = rows.FooterLine;
        survey.LateText = rows.LateText;
        return survey;
    }

    /// <summary>False if a pulse is lost. Its message needs a line number, which only the careful reader has.</summary>
    private bool TryAddPiece(CsvPiece piece)
    {
        foreach (TextChange row in piece.Changes.Span)
        {
            if (RowCount == 0)
                AddFirstPlainRow(row);
            else
                AddPlainRow(row.Ticks - ParsedOrigin, row.Levels);
        }

        return !Signals.Any(signal => signal.HasLostPulse);
    }

    private void AddFirstPlainRow(TextChange row)
    {
        ParsedOrigin = row.Ticks;
        _levels = row.Levels;
        AddTime(index: 0, ticks: 0);
        for (int signal = 0; signal < Signals.Length; signal++)
            Signals[signal].Add((row.Levels >> signal) & 1, ticks: 0);
        EndRow(changes: true);
    }

    private void AddPlainRow(long ticks, ulong levels)
    {
        AddTime(index: RowCount, ticks);

        // Each turn clears the lowest bit that is set.
        for (ulong flipped = levels ^ _levels; flipped != 0; flipped &= flipped - 1)
            Signals[BitOperations.TrailingZeroCount(flipped)].Flip(ticks);
        EndRow(changes: levels != _levels);
        _levels = levels;
    }

    private void AddRow(CsvRows rows)
    {
        AddTime(rows.Index, rows.Ticks);
        bool changes = false;
        for (int signal = 0; signal < Signals.Length; signal++)
        {
            if (!Signals[signal].Add(rows.Values[signal], rows.Ticks))
                continue;
            changes = true;
            if (Signals[signal].HasLostPulse)
                LineOfLostPulse ??= rows.Line;
        }

        EndRow(changes);
    }

    private void AddTime(long index, long ticks)
    {
        // The first and last rows may lie off the grid, so a row is added to it only once the next has come.
        if (RowCount > 1)
        {
            AddLastTimeToGrid();
            RowsWithoutChange += _lastRowChanges ? 0 : 1;
        }

        if (RowCount > 0)
            AddStep(index, ticks);
        RowCount = index + 1;
        LastTicks = ticks;
    }

    private void EndRow(bool changes)
    {
        _lastRowChanges = changes;
        EndsInChange = changes || (EndsInChange && LastStep == 0);
    }

    private void AddStep(long index, long ticks)
    {
        LastStep = ticks - LastTicks;
        long stepCount = index + 1 - RowCount;
        if (stepCount > 1)
        {
            HasEmptyRows = true;
            LastStep /= stepCount;
        }

        ShortestStep = Math.Min(ShortestStep, LastStep);
        LongestStep = Math.Max(LongestStep, LastStep);
        if (LastStep == 0)
            RepeatedTimes++;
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
