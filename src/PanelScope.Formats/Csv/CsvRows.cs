using nietras.SeparatedValues;

namespace PanelScope.Formats;

/// <summary>One pass over the rows of a CSV file, checked.</summary>
internal sealed class CsvRows : IDisposable
{
    /// <summary>A tick is a picosecond, of which <see cref="Limits.Samples"/> make 53 days.</summary>
    public const long TicksPerSecond = 1_000_000_000_000;

    private readonly TextFile _file;
    private readonly CsvLayout _layout;
    private readonly LineBlocks _blocks;
    private readonly decimal _ticksPerUnit;
    private readonly decimal _maxElapsedUnits;
    private decimal? _firstTime;
    private SepReader? _blockReader;
    private long _linesBeforeBlock;
    private long _line;

    public CsvRows(TextFile file, CsvLayout layout)
    {
        _file = file;
        _layout = layout;
        _ticksPerUnit = TicksPerUnit(layout);
        _maxElapsedUnits = Limits.Samples / _ticksPerUnit;
        _line = layout.LinesBefore;
        Values = new float[layout.Channels.Count];

        TextReader text = file.Open();
        for (int skipped = 0; skipped < layout.LinesBefore; skipped++)
            text.ReadLine();
        _blocks = new LineBlocks(file, text, layout.LinesBefore);
    }

    /// <summary>The row's number, from 0.</summary>
    public long Index { get; private set; } = -1;

    /// <summary>Its time since the first row, or its sample number if the file has no times.</summary>
    public long Ticks { get; private set; }

    /// <summary>A level or volts for each channel; NaN where there is no data.</summary>
    public float[] Values { get; }

    public bool MoveNext()
    {
        while (MoveToNextLine() is { } reader)
        {
            SepReader.Row row = reader.Current;
            _line = _linesBeforeBlock + row.RowIndex + 1;
            int cellCount = CsvSyntax.CountCells(row);
            if (cellCount == 0 || CsvSyntax.IsComment(row))
                continue;

            CheckCellCount(cellCount);
            ReadValues(row);
            Index++;
            Ticks = _layout.TimeColumn is { } timeColumn ? ReadTicks(row[timeColumn].Span) : Index;
            return true;
        }

        return false;
    }

    public CaptureException Problem(string problem) => _file.Problem(_line, problem);

    public void Dispose()
    {
        _blockReader?.Dispose();
        _blocks.Dispose();
    }

    private static decimal TicksPerUnit(CsvLayout layout)
    {
        // Sample numbers stay as they are, and so do sigrok's times when it does not say what they count.
        if (layout.CountsSamples || (layout.IsSigrok && layout.SecondsPerUnit is null))
            return 1;
        return (layout.SecondsPerUnit ?? 1) * TicksPerSecond;
    }

    /// <summary>The reader whose current row is the next line, or null at the end of the file.</summary>
    private SepReader? MoveToNextLine()
    {
        // Each block has its own reader. Given the whole file, Sep's buffer grows to tens of megabytes on short rows.
        while (_blockReader is null || !_blockReader.MoveNext())
        {
            if (_blocks.Next() is not { } block)
                return null;
            _blockReader?.Dispose();
            _blockReader = CsvSyntax.OpenReader(block.Text, _layout.Separator);
            _linesBeforeBlock = block.LinesBefore;
        }

        return _blockReader;
    }

    /// <summary>A row may leave out remarks at its end, but not a channel or the time.</summary>
    private void CheckCellCount(int count)
    {
        int lastNeededColumn = Math.Max(_layout.Channels[^1].Column, _layout.TimeColumn ?? 0);
        if (count > lastNeededColumn && count <= _layout.Width)
            return;
        throw Problem(
            $"the row has {Units.Count(count, "cell")}, where the others have {_layout.Width}. "
                + "Mend or remove it, or export the file again."
        );
    }

    private void ReadValues(SepReader.Row row)
    {
        for (int channel = 0; channel < Values.Length; channel++)
        {
            ReadOnlySpan<char> cell = row[_layout.Channels[channel].Column].Span;
            if (CsvNumbers.Value(cell) is not { } value)
                throw Problem($"{TextFile.Quote(cell)} is no level or voltage. Mend it, or export the file again.");
            Values[channel] = value;
        }
    }

    private long ReadTicks(ReadOnlySpan<char> cell)
    {
        if (CsvNumbers.Time(cell) is not { } time)
        {
            throw Problem(
                $"{TextFile.Quote(cell)} is no time. "
                    + "If a spreadsheet changed it, export the file again and leave it unopened."
            );
        }

        _firstTime ??= time;
        decimal elapsedUnits = time - _firstTime.Value;
        if (elapsedUnits < 0)
            throw TimeRunsBackwards(cell);
        if (elapsedUnits > _maxElapsedUnits)
        {
            throw Problem(
                $"the time {TextFile.Quote(cell)} is more than 53 days after the first. Check the unit in the header."
            );
        }

        long nearestTick = (long)((elapsedUnits * _ticksPerUnit) + 0.5m);
        if (nearestTick < Ticks)
            throw TimeRunsBackwards(cell);
        return nearestTick;
    }

    private CaptureException TimeRunsBackwards(ReadOnlySpan<char> cell) =>
        Problem($"time runs backwards, to {TextFile.Quote(cell)}. Sort the rows by time, or export the file again.");
}
