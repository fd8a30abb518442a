using System.Globalization;

namespace PanelScope.Formats;

/// <summary>Works out what each column of a CSV file holds, from its first rows and the lines above them.</summary>
internal sealed class CsvLayoutFinder
{
    /// <summary>Enough to tell a column of numbers from one of remarks, and times from levels.</summary>
    private const int RowsExamined = 50;

    private readonly string _file;
    private readonly char _separator;
    private readonly int _linesBefore;
    private readonly CsvPreamble _preamble;
    private readonly string[][] _rows;
    private readonly string[]? _header;

    /// <summary>The second header row of an oscilloscope, such as "second,Volt". It comes only with a header.</summary>
    private readonly string[]? _unitsRow;

    /// <param name="file">What messages call the file.</param>
    /// <param name="lines">The lines at its start.</param>
    /// <param name="firstRow">The index of the line that holds the first row.</param>
    /// <param name="separator">Between cells.</param>
    public CsvLayoutFinder(string file, string[] lines, int firstRow, char separator)
    {
        _file = file;
        _separator = separator;
        _linesBefore = firstRow;
        _preamble = new CsvPreamble(lines[..firstRow]);
        _rows = [.. SplitRows(lines[firstRow..]).Take(RowsExamined)];

        string[][] above = [.. SplitRows(lines[..firstRow])];
        if (above is [.., var names, var units] && AreHeaderAndUnits(names, units))
        {
            _header = names;
            _unitsRow = units;
        }
        else if (above is [.., var last] && (CoversAllColumns(last) || CsvHeadings.IsTimeHeader(last)))
        {
            _header = last;
        }
    }

    private int Width => (_header ?? _rows[0]).Length;

    public CsvLayout Find()
    {
        CheckWidthOfFirstRow();
        long? incrementRate = RateFromIncrement();
        bool countsSamples =
            incrementRate is not null || (_header is not null && CsvHeadings.IsSampleNumber(_header[0]));
        int? timeColumn = FindTimeColumn(countsSamples);
        if (_header is null && timeColumn is null && _rows.Length < 2)
        {
            throw Problem(
                "it is no capture: it has no header, and only one row of numbers. "
                    + "Name a .sr, VCD or CSV file of times and levels."
            );
        }

        int[] otherColumns = [.. Enumerable.Range(0, Width).Where(column => column != timeColumn)];
        int[] channelColumns = [.. otherColumns.Where(HoldsNumbers)];
        if (channelColumns.Length == 0)
            throw FirstRowProblem("no column holds levels or volts as plain numbers. Export it again.");

        return new CsvLayout
        {
            Separator = _separator,
            LinesBefore = _linesBefore,
            Width = Width,
            Channels = NameChannels(channelColumns),
            TimeColumn = timeColumn,
            CountsSamples = countsSamples,
            SecondsPerUnit = timeColumn is null || countsSamples ? null : SecondsPerUnit(timeColumn.Value),
            Rate = incrementRate ?? _preamble.SampleRate(),
            IsSigrok = _preamble.IsSigrok,

            // Rigol's Start and Increment columns are empty by design, and not worth a note.
            IgnoredColumns = incrementRate is null ? HeadingsOf(otherColumns.Except(channelColumns)) : [],
        };
    }

    private IEnumerable<string[]> SplitRows(string[] lines) =>
        lines
            .Where(line => !CsvSyntax.IsComment(line))
            .Select(line => CsvSyntax.Split(line, _separator))
            .Where(cells => cells.Length > 0);

    private bool CoversAllColumns(string[] cells) => cells.Length >= _rows[0].Length;

    private bool AreHeaderAndUnits(string[] upper, string[] lower)
    {
        if (CsvHeadings.IsTimeHeader(lower))
            return false;
        if (CsvHeadings.IsTimeHeader(upper))
            return true;
        return lower.Length > 1 && CsvHeadings.IsChannelUnit(lower[1]) && CoversAllColumns(upper);
    }

    private void CheckWidthOfFirstRow()
    {
        int cells = _rows[0].Length;
        if (cells <= Width)
            return;
        string remedy =
            _separator == ','
                ? "If its decimal mark is a comma too, save it with semicolons or decimal points."
                : "Export it again.";
        throw FirstRowProblem($"the row has {cells} cells and its header {Width}. {remedy}");
    }

    /// <summary>Rigol's oscilloscopes number their rows, and give the step under the heading Increment.</summary>
    private long? RateFromIncrement()
    {
        if (_header is null || _unitsRow is null)
            return null;
        int column = Array.FindIndex(_header, heading =>
            heading.Equals("increment", StringComparison.OrdinalIgnoreCase)
        );
        decimal? seconds = CsvNumbers.Time(_unitsRow.ElementAtOrDefault(column));

        // The rate must be at least 1 Hz, and a sample at least one tick.
        const decimal SecondsPerTick = 1m / CsvRows.TicksPerSecond;
        return seconds is >= SecondsPerTick and <= 1 ? (long)Math.Round(1 / seconds.Value) : null;
    }

    private int? FindTimeColumn(bool countsSamples)
    {
        if (Width == 1)
            return null;
        if (countsSamples)
            return 0;

        if (_header is not null)
        {
            // sigrok may head its time column with nothing but the unit.
            if (CsvHeadings.SecondsPerUnit(_header[0]) is not null)
                return 0;
            int headedTime = Array.FindIndex(_header, CsvHeadings.IsTime);
            if (headedTime >= 0)
                return headedTime;
        }

        if (_unitsRow is not null)
            return 0;

        // In sigrok's CSV, a first column that is not headed as time is a channel, which may be analog.
        if (_preamble.IsSigrok)
            return null;
        bool firstColumnHoldsLevels = _rows.All(row => row[0] is "0" or "1");
        return firstColumnHoldsLevels ? null : 0;
    }

    private bool HoldsNumbers(int column) => _rows.Any(row => column < row.Length && CsvNumbers.IsNumber(row[column]));

    private decimal? SecondsPerUnit(int timeColumn)
    {
        if (_header is null)
            return null;
        string? unitBeneath = _unitsRow?.ElementAtOrDefault(timeColumn)?.Trim('(', ')', '[', ']');
        string? unit = CsvHeadings.TimeUnitIn(_header[timeColumn]) ?? unitBeneath;
        if (string.IsNullOrEmpty(unit))
            return null;
        if (CsvHeadings.SecondsPerUnit(unit) is { } seconds)
            return seconds;
        throw Problem(
            $"the time column's unit {TextFile.Quote(unit)} is not known. Head it Time [s], [ms], [us] or [ns]."
        );
    }

    private List<CsvChannel> NameChannels(int[] columns)
    {
        // sigrok heads its columns with their types, and names them in a comment.
        string[] listedNames = _preamble.ChannelNames();
        bool headerHasNames = _header is not null && !columns.All(column => CsvHeadings.IsChannelUnit(_header[column]));
        bool usesListedNames = listedNames.Length == columns.Length && !headerHasNames;

        var channels = new List<CsvChannel>();
        foreach ((int channel, int column) in columns.Index())
        {
            string? name = usesListedNames ? listedNames[channel] : NameInHeader(column);
            channels.Add(new CsvChannel(column, name ?? channel.ToString(CultureInfo.InvariantCulture)));
        }

        return channels;
    }

    private string? NameInHeader(int column)
    {
        string? heading = _header?[column];
        if (heading is null or "" or "logic")
            return null;

        // Such an apostrophe only kept the name from being taken for a formula.
        return heading is ['\'', '=' or '+' or '-' or '@', ..] ? heading[1..] : heading;
    }

    private string[] HeadingsOf(IEnumerable<int> columns)
    {
        if (_header is null)
            return [];
        return [.. columns.Select(column => _header[column]).Where(heading => heading.Length > 0)];
    }

    private CaptureException Problem(string problem) => new(_file, problem);

    private CaptureException FirstRowProblem(string problem) => Problem($"line {_linesBefore + 1}: {problem}");
}
