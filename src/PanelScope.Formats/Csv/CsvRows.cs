using nietras.SeparatedValues;

namespace PanelScope.Formats;

/// <summary>One pass over the text of a CSV file's rows, checked.</summary>
internal sealed class CsvRows : CsvRowSource
{
    /// <summary>A tick is a picosecond, of which <see cref="Limits.Samples"/> make 53 days.</summary>
    public const long TicksPerSecond = 1_000_000_000_000;

    private readonly TextFile _file;
    private readonly CsvLayout _layout;
    private readonly CsvLines _lines;
    private readonly CsvColumn[] _wanted;
    private readonly double[] _voltsPerUnit;
    private readonly int[] _signalPositions;
    private readonly int _width;
    private readonly int[] _emptyPositions;
    private readonly int _lastPositionInUse;
    private readonly decimal _ticksPerUnit;
    private readonly decimal _maxElapsedUnits;
    private decimal? _firstTime;

    /// <param name="file">The file.</param>
    /// <param name="layout">Its layout.</param>
    /// <param name="signals">Those of the layout whose values are wanted.</param>
    public CsvRows(TextFile file, CsvLayout layout, IReadOnlyList<CsvColumn> signals)
        : base(signals.Count)
    {
        _file = file;
        _layout = layout;
        _wanted = [.. signals];
        _voltsPerUnit = [.. signals.Select(signal => (double)(signal.Unit ?? 1))];
        _signalPositions = [.. layout.Signals.Select(signal => signal.Position)];
        _width = layout.Columns.Count;
        _emptyPositions =
        [
            .. layout.Columns.Where(column => column.Role == CsvRole.Nothing).Select(column => column.Position),
        ];
        _lastPositionInUse = layout.LastPositionInUse;
        _ticksPerUnit = TicksPerUnit(layout);
        _maxElapsedUnits = Limits.Samples / _ticksPerUnit;
        _lines = new CsvLines(file, layout);
    }

    public long Line => _lines.Number;

    /// <summary>Set at the end if the last row is cut short.</summary>
    public CsvCut? Cut { get; private set; }

    /// <summary>Set at the end if text follows the rows: its first line.</summary>
    public long? FooterLine { get; private set; }

    /// <summary>
    /// The positions of columns that showed nothing in the first rows, and have something left out since.
    /// </summary>
    public HashSet<int> LateText { get; } = [];

    public override bool MoveNext()
    {
        while (_lines.MoveNext())
        {
            SepReader.Row row = _lines.Current;
            if (row.ColCount <= _lastPositionInUse || _lines.CellCount > _width)
                return EndAtOddRow(row, WrongCellCount());
            if (_lines.LacksLineEnd && IsLastCellCut(row))
                return EndAtOddRow(row, "the row is cut short. Export the file again.");

            if (HasValues(row))
                return ReadRow(row);
            if (Index >= 0)
                Index++;
        }

        return false;
    }

    public override void Dispose() => _lines.Dispose();

    public static decimal TicksPerUnit(CsvLayout layout)
    {
        // Sample numbers stay as they are, and so do sigrok's times when it does not say what they count.
        decimal? secondsPerUnit = layout.Axis?.Unit;
        if (!layout.HasTimes || (layout.Preamble.IsSigrok && secondsPerUnit is null))
            return 1;
        return (secondsPerUnit ?? 1) * TicksPerSecond;
    }

    private static string WrongValue(CsvColumn signal, ReadOnlySpan<char> cell)
    {
        string expected = signal switch
        {
            { IsPod: true } => $"number of {signal.BitNames?.Count ?? CsvColumn.MaxPodBits} bits",
            { Role: CsvRole.Level } => "level",
            _ => "level or voltage",
        };
        return $"{TextFile.Quote(cell)} is no {expected}. "
            + $"Mend it, or say with {Term.Columns} what {signal.Label} holds.";
    }

    private string WrongCellCount() =>
        $"the row has {Units.Count(_lines.CellCount, "cell")}, where the others have {_width}. "
        + "Mend or remove it, or export the file again.";

    /// <summary>
    /// A number that has lost digits is still a number, so only the format of the others shows the cut.
    /// </summary>
    private bool IsLastCellCut(SepReader.Row row)
    {
        if (row.ColCount - 1 > _lastPositionInUse)
            return false;
        ReadOnlySpan<char> cell = row[_lastPositionInUse].Span;
        return cell.IsEmpty || (!CsvNumbers.IsNoData(cell) && CsvNumbers.Decimals(cell) < _layout.LastCellDecimals);
    }

    private bool HasValues(SepReader.Row row)
    {
        foreach (int position in _signalPositions)
        {
            if (!row[position].Span.IsEmpty)
                return true;
        }

        return false;
    }

    private bool ReadRow(SepReader.Row row)
    {
        for (int signal = 0; signal < _wanted.Length; signal++)
        {
            CsvColumn column = _wanted[signal];
            ReadOnlySpan<char> cell = row[column.Position].Span;
            if (ValueOf(column, cell) is not { } value)
                return EndAtOddRow(row, WrongValue(column, cell));
            Values[signal] = value * _voltsPerUnit[signal];
        }

        long ticks = Index + 1;
        if (_layout.Axis is { } axis)
        {
            ReadOnlySpan<char> cell = row[axis.Position].Span;
            if (CsvNumbers.Time(cell, axis.ThousandsMark) is not { } time)
                return EndAtOddRow(row, WrongTime(cell));
            ticks = TicksOf(time) ?? throw Problem(TimeOutOfPlace(time, cell));
        }

        WatchEmptyColumns(row);
        Index++;
        Ticks = ticks;
        return true;
    }

    private double? ValueOf(CsvColumn column, ReadOnlySpan<char> cell)
    {
        double? value = CsvNumbers.Value(cell, column);
        if (value is not null || column.Role != CsvRole.Undecided)
            return value;
        LateText.Add(column.Position);
        return double.NaN;
    }

    private void WatchEmptyColumns(SepReader.Row row)
    {
        foreach (int position in _emptyPositions)
        {
            if (position < _lines.CellCount && !row[position].Span.IsEmpty)
                LateText.Add(position);
        }
    }

    /// <summary>
    /// Ends the pass at a row that cannot be read, if that is the cut last one or text beneath the rows.
    /// </summary>
    /// <returns>False, for no more rows.</returns>
    private bool EndAtOddRow(SepReader.Row row, string problem)
    {
        long line = Line;
        bool isText = IsText(row);
        bool isCut = !isText && (_lines.LacksLineEnd || row.ColCount <= _lastPositionInUse);
        long? cutTicks = isCut ? TicksOfCutRow(row) : null;
        if (Index < 0 || !(isText || isCut))
            throw Problem(problem);

        while (_lines.MoveNext())
        {
            if (isCut || !IsText(_lines.Current))
                throw _file.Problem(line, problem);
        }

        if (isCut)
            Cut = new CsvCut(line, cutTicks);
        else
            FooterLine = line;
        return false;
    }

    private bool IsText(SepReader.Row row)
    {
        int firstInUse = Math.Min(_layout.Signals[0].Position, _layout.Axis?.Position ?? int.MaxValue);
        ReadOnlySpan<char> cell = row[Math.Min(firstInUse, row.ColCount - 1)].Span;
        bool reachesData = firstInUse < row.ColCount;
        return reachesData && !cell.IsEmpty && char.IsLetter(cell[0]) && !CsvNumbers.IsNoData(cell);
    }

    /// <summary>The time of a cut row is whole if a separator follows it.</summary>
    private long? TicksOfCutRow(SepReader.Row row)
    {
        if (_layout.Axis is not { } axis || axis.Position >= row.ColCount - 1)
            return null;
        return CsvNumbers.Time(row[axis.Position].Span, axis.ThousandsMark) is { } time ? TicksOf(time) : null;
    }

    /// <summary>Null if it lies before the last row's, or beyond the limit.</summary>
    private long? TicksOf(decimal time)
    {
        decimal elapsedUnits = Elapsed(time);
        if (elapsedUnits < 0 || elapsedUnits > _maxElapsedUnits)
            return null;
        long nearestTick = (long)((elapsedUnits * _ticksPerUnit) + 0.5m);
        return nearestTick < Ticks ? null : nearestTick;
    }

    private decimal Elapsed(decimal time)
    {
        _firstTime ??= time;
        return _layout.TimesFall ? _firstTime.Value - time : time - _firstTime.Value;
    }

    private static string WrongTime(ReadOnlySpan<char> cell) =>
        $"{TextFile.Quote(cell)} is no time. If a spreadsheet changed it, export the file again and leave it unopened.";

    private string TimeOutOfPlace(decimal time, ReadOnlySpan<char> cell)
    {
        if (Elapsed(time) > _maxElapsedUnits)
            return $"the time {TextFile.Quote(cell)} is more than 53 days after the first. "
                + "Check the unit in the header.";
        return $"time runs backwards, to {TextFile.Quote(cell)}. Sort the rows by time, or say with {Term.Columns} "
            + $"what {_layout.Axis?.Label} holds.";
    }

    private CaptureException Problem(string problem) => _file.Problem(Line, problem);
}

/// <summary>A last row that is cut short.</summary>
/// <param name="Line">Its number in the file.</param>
/// <param name="Ticks">Its time, if that is whole. The levels before it are known to hold until then.</param>
internal sealed record CsvCut(long Line, long? Ticks);
