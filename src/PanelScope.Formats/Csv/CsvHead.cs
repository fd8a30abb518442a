using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScope.Formats;

/// <summary>Works out a <see cref="CsvLayout"/> from the first lines of a file, whatever titles and comments stand above its rows.</summary>
internal sealed partial class CsvHead
{
    private const int RowsLookedAt = 50;

    // A row with decimal commas splits at commas too, so those come last.
    private const string Separators = "\t;,";

    private static readonly Dictionary<string, decimal> TimeUnits = (
        from unit in ((decimal Seconds, string Names)[])
            [
                (1, "s sec second seconds"),
                (1e-3m, "ms milliseconds"),
                (1e-6m, "us µs μs microseconds"),
                (1e-9m, "ns nanoseconds"),
                (1e-12m, "ps picoseconds"),
            ]
        from name in unit.Names.Split(' ')
        select (name, unit.Seconds)
    ).ToDictionary();

    private readonly string _file;
    private readonly char _separator;
    private readonly int _first;
    private readonly string _preamble;
    private readonly string[][] _rows;
    private readonly string[]? _header;
    private readonly string[]? _units;

    private CsvHead(string file, string[] lines, int first, char separator)
    {
        (_file, _separator, _first, _preamble) = (file, separator, first, string.Join('\n', lines[..first]));
        _rows = [.. Table(lines[first..], separator).Take(RowsLookedAt)];
        (_header, _units) = Table(lines[..first], separator).ToArray() switch
        {
            [.., var names, var last]
                when (IsTimeHeader(names) && !IsTimeHeader(last))
                    || (
                        last is [_, var unit, ..]
                        && UnitWord().IsMatch(unit)
                        && names.Length >= _rows[0].Length
                        && !IsTimeHeader(last)
                    ) => (names, last),
            [.., var last] when last.Length >= _rows[0].Length || IsTimeHeader(last) => (last, null),
            _ => (null, null),
        };
    }

    public static CsvLayout Read(string file, string head, bool isWhole)
    {
        string[] lines = head.ReplaceLineEndings("\n").Split('\n');
        lines = isWhole ? lines : lines[..^1];
        if (lines.Take(RowsLookedAt).Any(DecodedHeader().IsMatch))
            throw new CaptureException(
                file,
                "it holds decoded data, not a waveform. Export the raw digital channels (in Logic: File, Export Raw Data)."
            );
        char? headed = null;
        foreach ((int number, string line) in lines.Index().Where(line => line.Item.Any(char.IsLetterOrDigit)))
        {
            // Beneath a header, a row with a flaw is still the first row. Passing over it would be a silent misread.
            if (
                headed is { } separator
                && !CsvLayout.IsComment(line)
                && CsvRows.Split(line, separator) is var cells
                && !IsTimeHeader(cells)
                && cells.Any(IsNumber)
            )
                return new CsvHead(file, lines, number, separator).Describe();
            headed = Separators
                .Cast<char?>()
                .FirstOrDefault(candidate =>
                    !CsvLayout.IsComment(line) && IsTimeHeader(CsvRows.Split(line, candidate!.Value))
                )
                ?? headed;
            if (
                headed is null
                && Separators.FirstOrDefault(candidate => IsBareRow(lines, number, candidate)) is not '\0' and var found
            )
                return new CsvHead(file, lines, number, found).Describe();
        }

        throw new CaptureException(
            file,
            headed is not null ? "it has a header, but no rows of numbers. Export it again."
                : lines.Length == 0
                    ? $"its first line is longer than {head.Length} characters, so it is no capture. Name a .sr, VCD or CSV file."
                : "it is no capture: its text is not VCD, and has no rows of numbers. Name a .sr, VCD or CSV file of times and levels."
        );
    }

    private static IEnumerable<string[]> Table(IEnumerable<string> lines, char separator) =>
        lines
            .Where(line => !CsvLayout.IsComment(line))
            .Select(line => CsvRows.Split(line, separator))
            .Where(cells => cells.Length > 0);

    private static bool IsNumber(string cell) => CsvNumbers.Time(cell) is not null || cell is "X" or "x";

    private static bool IsTimeHeader(string[] cells) => cells.Length > 1 && cells.Any(TimeHeader().IsMatch);

    // A title may be a bare number too, but a header follows it.
    private static bool IsBareRow(string[] lines, int number, char separator) =>
        (separator == ',' || lines[number].Contains(separator, StringComparison.Ordinal))
        && CsvRows.Split(lines[number], separator) is [_, ..] cells
        && cells.All(IsNumber)
        && (
            cells.Length > 1
            || !lines
                .Skip(number + 1)
                .Take(4)
                .Any(line => Separators.Any(other => IsTimeHeader(CsvRows.Split(line, other))))
        );

    private CsvLayout Describe()
    {
        int width = _header?.Length ?? _rows[0].Length;
        if (_rows[0].Length > width)
        {
            throw new CaptureException(
                _file,
                $"line {_first + 1}: the row has {_rows[0].Length} cells and its header {width}. "
                    + (
                        _separator == ','
                            ? "If its decimal mark is a comma too, save it with semicolons or decimal points."
                            : "Export it again."
                    )
            );
        }

        bool isSigrok =
            _preamble.Contains("libsigrok ", StringComparison.OrdinalIgnoreCase)
            && _preamble.Contains("Samplerate", StringComparison.OrdinalIgnoreCase);
        long? steppedRate = SteppedRate();
        bool countsSamples = steppedRate is not null || (_header is not null && SampleHeader().IsMatch(_header[0]));
        int? time =
            width == 1 ? null
            : countsSamples || TimeUnits.ContainsKey(_header?[0].ToLowerInvariant() ?? "") ? 0
            : Array.FindIndex(_header ?? [], TimeHeader().IsMatch) is >= 0 and int named ? named
            : _units is not null || (!isSigrok && _rows.Any(row => row[0] is not ("0" or "1"))) ? 0
            : null;
        if (_header is null && time is null && _rows.Length < 2)
            throw new CaptureException(
                _file,
                "it is no capture: it has no header, and only one row of numbers. Name a .sr, VCD or CSV file of times and levels."
            );

        ILookup<bool, int> columns = Enumerable
            .Range(0, width)
            .Where(column => column != time)
            .ToLookup(column => _rows.Any(row => column < row.Length && IsNumber(row[column])));
        int[] channels = [.. columns[true]];
        if (channels.Length == 0)
            throw new CaptureException(
                _file,
                $"line {_first + 1}: no column holds levels or volts as plain numbers. Export it again."
            );
        return new CsvLayout(_separator, _first, width, time, [.. channels.Zip(ChannelNames(channels))])
        {
            Unit =
                time is { } column && !countsSamples
                    ? UnitOf(_header?[column], _units?.ElementAtOrDefault(column))
                    : null,
            Rate = steppedRate
                ?? (
                    RateComment().Match(_preamble) is { Success: true } stated
                        ? Units.ParseRate(stated.Groups[1].Value.Replace(',', '.') + stated.Groups[2].Value)
                        : null
                ),
            CountsSamples = countsSamples,
            IsSigrok = isSigrok,
            Ignored = steppedRate is null
                ? [.. columns[false].Select(ignored => _header?[ignored] ?? "").Where(name => name.Length > 0)]
                : [],
        };
    }

    /// <summary>Rigol's scopes number their rows, and give the step beside the header.</summary>
    private long? SteppedRate() =>
        _units?.ElementAtOrDefault(
            Array.FindIndex(_header!, cell => cell.Equals("increment", StringComparison.OrdinalIgnoreCase))
        )
            is { } step
        && CsvNumbers.Time(step) is >= 1e-12m and <= 1 and decimal seconds
            ? (long)Math.Round(1 / seconds)
            : null;

    private decimal? UnitOf(string? header, string? unitRow)
    {
        string? word =
            header is null ? null
            : TimeUnits.ContainsKey(header.ToLowerInvariant()) ? header
            : TimeHeader().Match(header).Groups["unit"] is { Success: true } own ? own.Value
            : unitRow?.Trim('(', ')', '[', ']');
        return string.IsNullOrEmpty(word) ? null
            : TimeUnits.TryGetValue(word.ToLowerInvariant(), out decimal seconds) ? seconds
            : throw new CaptureException(
                _file,
                $"the time column's unit {TextFile.Quote(word)} is not known. Head it Time [s], [ms], [us] or [ns]."
            );
    }

    private IEnumerable<string> ChannelNames(int[] columns)
    {
        // sigrok heads its columns with their types, and names them in a comment.
        string[] listed = ChannelsComment()
            .Match(_preamble)
            .Groups[1]
            .Value.Split([.. Separators], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (
            listed.Length == columns.Length
            && columns.All(column => _header is null || UnitWord().IsMatch(_header[column]))
        )
            return listed.Select(name => name.Trim('"', ' '));

        // A leading apostrophe only kept a name from being a formula.
        return columns.Select(
            (column, place) =>
                _header?[column] is { Length: > 0 } name and not "logic"
                    ? name is ['\'', '=' or '+' or '-' or '@', ..]
                        ? name[1..]
                        : name
                    : place.ToString(CultureInfo.InvariantCulture)
        );
    }

    [GeneratedRegex(
        """^\W*(time\W*\w{0,2}\W*[,;\t]\W*(analyzer name|packet id|value\W*[,;\t]\W*parity|decoded)|name\W+type\W+start_time|id\W+time\W*ns)""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DecodedHeader();

    [GeneratedRegex(
        @"^(time|timestamp|zeit|t|x-axis)( ?[\[(] ?(?<unit>\w+) ?[\])]|( in |[_/ ])(?<unit>\w?s|\w*sec\w*))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TimeHeader();

    [GeneratedRegex(@"^(samples?|sequence|index)$", RegexOptions.IgnoreCase)]
    private static partial Regex SampleHeader();

    [GeneratedRegex(@"^[(\[]?(logic|m?v|volts?|v dc)[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitWord();

    [GeneratedRegex(@"sample ?rate[ :=,;\t""]+(\d+(?:[.,]\d+)?)\s*([kMG]?)", RegexOptions.IgnoreCase)]
    private static partial Regex RateComment();

    [GeneratedRegex(@"channels \(\d+/\d+\):(.*)", RegexOptions.IgnoreCase)]
    private static partial Regex ChannelsComment();
}
