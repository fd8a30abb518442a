namespace PanelScope.Formats;

/// <summary>
/// Gathers the evidence on each column of a CSV file from its head, and makes a layout of what it shows.
/// </summary>
internal sealed class CsvLayoutFinder
{
    /// <summary>Enough to see a rounded time advance, and to get past a header that stands beside the data.</summary>
    private const int RowsExamined = 300;

    /// <summary>Fewer rows than this may have the same number of decimals by chance.</summary>
    private const int MinRowsOfFixedFormat = 8;

    private readonly CsvHead _head;
    private readonly CsvPreamble _preamble;
    private readonly string[][] _rows;
    private readonly string[]? _header;

    /// <summary>The second header row of an oscilloscope, such as "second,Volt". It comes only with a header.</summary>
    private readonly string[]? _unitsRow;
    private readonly CsvSideHeader _side;

    public CsvLayoutFinder(CsvHead head)
    {
        _head = head;
        _rows = ExaminedRows();

        string[][] above = [.. SplitRows(head.LinesAbove)];
        if (head.IsOurs)
        {
            // The last channels may have blank names.
            int blankCount = head.LinesAbove[^1].TrimEnd().EndsWith(',')
                ? Math.Max(0, _rows[0].Length - above[^1].Length)
                : 0;
            _header = [.. above[^1], .. Enumerable.Repeat("", blankCount)];
        }
        else if (above is [.., var names, var units] && AreHeaderAndUnits(names, units))
        {
            _header = names;
            _unitsRow = units;
        }
        else if (above is [.., var last] && (CoversAllColumns(last) || CsvHeadings.IsTimeHeader(last)))
        {
            _header = last;
        }

        _side = new CsvSideHeader(_header is null ? _rows : []);
        _preamble = new CsvPreamble([.. head.LinesAbove, .. _side.Lines], head.IsOurs);
    }

    private int Width => _side.Exists ? _rows.Max(row => row.Length) : (_header ?? _rows[0]).Length;

    /// <param name="columnsOption">What the user says that the columns hold.</param>
    public CsvLayout Find(string? columnsOption)
    {
        CheckWidth();
        CsvEvidence[] evidence = [.. Enumerable.Range(0, Width).Select(EvidenceOn)];
        CsvColumn?[] given = CsvColumnsOption.Parse(_head.File, columnsOption, Width);
        foreach (int position in _side.Positions)
            given[position] ??= new CsvColumn(position, CsvRole.Skipped);

        CsvColumn[] columns = new CsvColumnFinder(_head.File, evidence, given, _preamble).Find();
        CsvColumn? axis = columns.FirstOrDefault(column => column.Role == CsvRole.Time)
            ?? columns.FirstOrDefault(column => column.Role == CsvRole.Index);
        CsvColumn[] signals = [.. columns.Where(column => column.IsSignal)];
        CheckIsCapture(axis, signals);
        if (axis is not null)
            CheckMarks(evidence[axis.Position]);

        return new CsvLayout
        {
            Separator = _head.Separator,
            LinesBefore = _head.LinesAbove.Length,
            Columns = columns,
            Signals = CsvNames.Give(signals, _preamble),
            Axis = axis,
            TimesFall = axis?.Role == CsvRole.Time && evidence[axis.Position].Falls,
            LastCellDecimals = FixedDecimalsAt(Math.Max(signals[^1].Position, axis?.Position ?? 0)),
            Preamble = _preamble,
            RateOfRows = RateFromIncrement() ?? _preamble.RateOfRows(),
            Notes = [.. CsvNotes.OnAxis(axis, evidence[axis?.Position ?? signals[0].Position], _preamble)],
        };
    }

    /// <summary>An oscilloscope may begin with rows that have a time and no values. They show nothing.</summary>
    private string[][] ExaminedRows()
    {
        string[][] rows = [.. SplitRows(_head.RowLines).SkipWhile(row => row.Length == 1).Take(RowsExamined)];
        bool hasOneColumn = rows.Length == 0 || !_head.RowLines[0].Contains(_head.Separator, StringComparison.Ordinal);
        return hasOneColumn ? [.. SplitRows(_head.RowLines).Take(RowsExamined)] : rows;
    }

    private IEnumerable<string[]> SplitRows(string[] lines) =>
        lines
            .Where(line => !CsvSyntax.IsComment(line) || CsvHeadings.IsNumberSignHeader(line))
            .Select(line => CsvSyntax.Split(line, _head.Separator))
            .Where(cells => cells.Length > 0);

    private bool CoversAllColumns(string[] cells)
    {
        // A label above the blank that starts each row makes the line a setting.
        bool isSetting = cells[0].Length > 0 && CsvFirstRow.IsIndentedRow(_rows[0]);
        return cells.Length >= _rows[0].Length && !isSetting;
    }

    private bool AreHeaderAndUnits(string[] upper, string[] lower)
    {
        if (CsvHeadings.IsTimeHeader(lower))
            return false;
        if (CsvHeadings.IsTimeHeader(upper) || upper.Any(CsvHeadings.IsIncrement))
            return true;
        bool hasUnits = lower.Length > 1 ? CsvHeadings.IsChannelUnit(lower[1]) : CsvHeadings.IsTimeUnit(lower[0]);
        return hasUnits && CoversAllColumns(upper) && _rows[0].Length > 1;
    }

    private CsvEvidence EvidenceOn(int position) =>
        new(position, _rows, _head.Separator)
        {
            Heading = _header?[position] ?? _side.NameOf(position),
            UnitBeneath = _unitsRow?.ElementAtOrDefault(position)?.Trim('(', ')', '[', ']') ?? "",
        };

    private void CheckWidth()
    {
        // The time and an index come on top of the channels.
        const int MaxAxes = 2;
        if (Width > Limits.Channels + MaxAxes)
            throw Problem($"it has more than {Limits.Channels} columns. Export fewer channels.");

        int cells = _rows[0].Length;
        if (cells <= Width)
            return;
        string remedy =
            _head.Separator == ','
                ? "If its decimal mark is a comma too, save it with semicolons or decimal points."
                : "Export it again.";
        throw FirstRowProblem($"the row has {cells} cells and its header {Width}. {remedy}");
    }

    private void CheckIsCapture(CsvColumn? axis, CsvColumn[] signals)
    {
        if (_header is null && axis is null && _rows.Length < 2)
        {
            throw Problem(
                "it is no capture: it has no header, and only one row of numbers. "
                    + "Name a .sr, VCD or CSV file of times and levels."
            );
        }

        if (signals.Length == 0)
        {
            throw FirstRowProblem(
                "no column holds levels or volts as plain numbers. "
                    + $"Export the raw channels, or say what the columns hold, as in {Term.Columns.With("time,hex")}."
            );
        }
    }

    /// <summary>A program that puts commas between cells seldom puts them before decimals too.</summary>
    private void CheckMarks(CsvEvidence axis)
    {
        if (axis.HasAmbiguousMark && _head.Separator == ',')
        {
            throw FirstRowProblem(
                "its times are ambiguous: their comma may stand before decimals or after thousands. "
                    + "Save it with decimal points and no thousands marks."
            );
        }
    }

    /// <summary>A file that numbers its rows may give their step in the row of units, under Increment.</summary>
    private long? RateFromIncrement()
    {
        if (_header is null || _unitsRow is null)
            return null;
        int position = Array.FindIndex(_header, CsvHeadings.IsIncrement);
        return CsvPreamble.RateOfStep(CsvNumbers.Time(_unitsRow.ElementAtOrDefault(position)));
    }

    private int? FixedDecimalsAt(int position)
    {
        int[] decimals =
        [
            .. _rows.Where(row => position < row.Length).Select(row => CsvNumbers.Decimals(row[position])),
        ];
        bool isFixed = decimals.Length >= MinRowsOfFixedFormat && decimals.All(count => count == decimals[0]);
        return isFixed ? decimals[0] : null;
    }

    private CaptureException Problem(string problem) => new(_head.File, problem);

    private CaptureException FirstRowProblem(string problem) =>
        Problem($"line {_head.LinesAbove.Length + 1}: {problem}");
}
