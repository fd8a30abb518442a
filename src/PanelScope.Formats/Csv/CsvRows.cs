using nietras.SeparatedValues;

namespace PanelScope.Formats;

/// <summary>One pass over the rows of a CSV file, checked.</summary>
internal sealed class CsvRows : IDisposable
{
    public const long TicksPerSecond = 1_000_000_000_000;

    private readonly TextFile _file;
    private readonly CsvLayout _layout;
    private readonly LineBlocks _blocks;
    private readonly decimal _ticksPerUnit;
    private readonly decimal _latest;
    private decimal? _origin;
    private SepReader? _reader;
    private long _linesBefore;
    private long _line;

    public CsvRows(TextFile file, CsvLayout layout)
    {
        (_file, _layout, Values) = (file, layout, new float[layout.Channels.Count]);
        _ticksPerUnit =
            layout.CountsSamples || (layout.IsSigrok && layout.Unit is null) ? 1 : (layout.Unit ?? 1) * TicksPerSecond;
        _latest = Limits.Samples / _ticksPerUnit;
        TextReader text = file.Open();
        for (; _line < layout.LinesBefore; _line++)
            text.ReadLine();
        _blocks = new LineBlocks(file, text, _line);
    }

    /// <summary>The row's number, from 0.</summary>
    public long Index { get; private set; } = -1;

    /// <summary>Its time since the first row, or its sample number if the file counts samples.</summary>
    public long Ticks { get; private set; }

    /// <summary>A level or volts for each channel; NaN where there is no data.</summary>
    public float[] Values { get; }

    /// <summary>The cells of one line, without the empty ones that a spreadsheet pads it with.</summary>
    public static string[] Split(string line, char separator)
    {
        using SepReader reader = Options(separator).FromText(line);
        List<string> cells = reader.MoveNext()
            ?
            [
                .. Enumerable
                    .Range(0, reader.Current.ColCount)
                    .Select(column => reader.Current[column].ToString().Trim()),
            ]
            : [];
        return [.. cells.Take(cells.FindLastIndex(cell => cell.Length > 0) + 1)];
    }

    public bool MoveNext()
    {
        while (TryReadLine())
        {
            SepReader.Row row = _reader!.Current;
            _line = _linesBefore + row.RowIndex + 1;
            int width = row.ColCount;
            while (width > 0 && row[width - 1].Span.IsWhiteSpace())
                width--;
            if (
                width == 0
                || (!row[0].Span.IsEmpty && CsvLayout.IsComment(row[0].Span))
                || (row[0].Span.IsEmpty && row.Span is [';', ' ', ..])
            )
                continue;
            Read(row, width);
            return true;
        }

        return false;
    }

    public CaptureException Problem(string problem) => _file.Problem(_line, problem);

    public void Dispose()
    {
        _reader?.Dispose();
        _blocks.Dispose();
    }

    private static SepReaderOptions Options(char separator) =>
        Sep.New(separator)
            .Reader(options =>
                options with
                {
                    HasHeader = false,
                    DisableColCountCheck = true,
                    Unescape = true,
                    Trim = SepTrim.All,
                }
            );

    // Given the whole file, Sep's buffer would grow to tens of megabytes on rows as short as these.
    private bool TryReadLine()
    {
        while (_reader?.MoveNext() != true)
        {
            if (_blocks.Next() is not var (text, linesBefore))
                return false;
            _reader?.Dispose();
            (_reader, _linesBefore) = (Options(_layout.Separator).FromText(text), linesBefore);
        }

        return true;
    }

    private void Read(SepReader.Row row, int width)
    {
        if (width > _layout.Width || width <= _layout.Channels[^1].Column || width <= _layout.TimeColumn)
            throw Problem(
                $"the row has {Units.Count(width, "cell")}, where the others have {_layout.Width}. Mend or remove it, or export the file again."
            );
        for (int channel = 0; channel < Values.Length; channel++)
        {
            ReadOnlySpan<char> cell = row[_layout.Channels[channel].Column].Span;
            Values[channel] = CsvNumbers.Value(cell)
                ?? throw Problem($"{TextFile.Quote(cell)} is no level or voltage. Mend it, or export the file again.");
        }

        Index++;
        Ticks = _layout.TimeColumn is { } time ? ReadTime(row[time].Span) : Index;
    }

    private long ReadTime(ReadOnlySpan<char> text)
    {
        decimal time = CsvNumbers.Time(text)
            ?? throw Problem(
                $"{TextFile.Quote(text)} is no time. If a spreadsheet changed it, export the file again and leave it unopened."
            );
        decimal since = time - (_origin ??= time);
        if (since > _latest)
            throw Problem(
                $"the time {TextFile.Quote(text)} is more than 53 days after the first. Check the unit in the header."
            );
        long ticks = since < 0 ? -1 : (long)((since * _ticksPerUnit) + 0.5m);
        return ticks >= Ticks
            ? ticks
            : throw Problem(
                $"time runs backwards, to {TextFile.Quote(text)}. Sort the rows by time, or export the file again."
            );
    }
}
