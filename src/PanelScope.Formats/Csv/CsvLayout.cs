using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScope.Formats;

/// <summary>How a CSV file is laid out, as far as its first lines tell.</summary>
/// <param name="Separator">Between cells.</param>
/// <param name="LinesBefore">The lines of titles, comments and headers before the first row.</param>
/// <param name="Names">Of the channels.</param>
/// <param name="HasTime">Whether the first column is a time or a sample number.</param>
/// <param name="Unit">The seconds in one of that column's units, if its header says.</param>
/// <param name="Rate">A sample rate that a comment states.</param>
internal sealed partial record CsvLayout(char Separator, int LinesBefore, IReadOnlyList<string> Names, bool HasTime, decimal? Unit, long? Rate)
{
    private static readonly Dictionary<string, decimal> TimeUnits = new(StringComparer.OrdinalIgnoreCase)
    {
        ["s"] = 1, ["sec"] = 1, ["second"] = 1, ["seconds"] = 1, ["ms"] = 1e-3m, ["milliseconds"] = 1e-3m, ["us"] = 1e-6m, ["µs"] = 1e-6m, ["μs"] = 1e-6m,
        ["microseconds"] = 1e-6m, ["ns"] = 1e-9m, ["nanoseconds"] = 1e-9m, ["ps"] = 1e-12m, ["picoseconds"] = 1e-12m,
    };

    /// <summary>Whether the first column counts samples.</summary>
    public bool CountsSamples { get; init; }

    /// <summary>Whether sigrok wrote it: one row a sample, whatever its time column says.</summary>
    public bool IsSigrok { get; init; }

    public static CsvLayout Find(string file, string head, bool isWhole)
    {
        string[] lines = head.ReplaceLineEndings("\n").Split('\n');
        lines = isWhole ? lines : lines[..^1];
        if (lines.Take(50).Any(DecodedHeader().IsMatch))
            throw new CaptureException(file, "it holds decoded data, not a waveform. Export the raw digital channels (in Logic: File, Export Raw Data).");
        foreach ((int number, string line) in lines.Index())
        {
            // A row with decimal commas splits at commas too, so those come last.
            foreach (char separator in "\t;,")
            {
                if ((line.Contains(separator, StringComparison.Ordinal) || separator == ',') && IsRow(Cells(line, separator)) && !IsTitle(lines, number, separator))
                    return Describe(file, lines, number, separator);
            }
        }

        throw new CaptureException(file, lines.Length == 0 ? $"its first line is longer than {head.Length} characters, so it is no capture. Name a .sr, VCD or CSV file."
            : "it is no capture: its text is not VCD, and has no rows of numbers. Name a .sr, VCD or CSV file of times and levels.");
    }

    public static bool IsComment(ReadOnlySpan<char> line) => line.TrimStart("\" ") is [';' or '#', ..] || line.StartsWith("META ") || line.StartsWith("FRAME-");

    private static bool IsRow(string[] cells) => cells.Length > 0 && CsvNumbers.Time(cells[0]) is not null && cells.Skip(1).All(cell => CsvNumbers.Value(cell) is not null);

    // A title may be a bare number or date, but a header follows it.
    private static bool IsTitle(string[] lines, int number, char separator) =>
        Cells(lines[number], separator).Length == 1 && lines.Skip(number + 1).Take(4).Any(line => "\t;,".Any(other => Cells(line, other) is [var first, _, ..] && TimeHeader().IsMatch(first)));

    private static CsvLayout Describe(string file, string[] lines, int first, char separator)
    {
        int width = Cells(lines[first], separator).Length;
        string[][] above = [.. lines[..first].Where(line => !IsComment(line)).Select(line => Cells(line, separator)).Where(cells => cells.Length > 0)];
        (string[]? header, string[]? units) = above switch
        {
            [.., var names, var last] when names.Length >= width && last.Skip(1).Take(width - 1).All(UnitWord().IsMatch) && last.Length >= width && width > 1 => (names, last),
            [.., var last] when last.Length >= width || (last.Length > 1 && TimeHeader().IsMatch(last[0])) => (last, null),
            _ => (null, null),
        };

        // Rigol's scopes number their rows, and give the step beside the header.
        int increment = Array.FindIndex(header ?? [], cell => cell.Equals("increment", StringComparison.OrdinalIgnoreCase));
        long? rate = increment > 0 && units?.ElementAtOrDefault(increment) is { } step && CsvNumbers.Time(step) is >= 1e-12m and <= 1 and decimal seconds ? (long)Math.Round(1 / seconds) : null;
        if (header is not null && header.Length != width && rate is null)
        {
            throw new CaptureException(file, $"line {first + 1}: the row has {width} cells and its header {header.Length}. "
                + (width > header.Length && separator == ',' ? "If its decimal mark is a comma too, save it with semicolons or decimal points." : "Export it again."));
        }

        string preamble = string.Join('\n', lines[..first]);
        bool isSigrok = preamble.Contains("libsigrok ", StringComparison.OrdinalIgnoreCase) && preamble.Contains("Samplerate", StringComparison.OrdinalIgnoreCase);
        bool countsSamples = rate is not null || (header is not null && SampleHeader().IsMatch(header[0]));
        bool hasTime = width > 1 && (countsSamples || units is not null || (header is not null && (TimeHeader().IsMatch(header[0]) || TimeUnits.ContainsKey(header[0])))
            || (!isSigrok && lines[first..].Select(line => Cells(line, separator)).Any(cells => cells is [not ("0" or "1"), ..])));
        if (header is null && !isSigrok && !hasTime && lines[first..].Count(line => line.Length > 0) < 2)
            throw new CaptureException(file, "it is no capture: it has no header, and only one row of numbers. Name a .sr, VCD or CSV file of times and levels.");
        return new CsvLayout(separator, first, ChannelNames(header?[..width], preamble, hasTime ? 1 : 0, width), hasTime, hasTime ? UnitOf(file, header?[0], units?[0]) : null,
            rate ?? (RateComment().Match(preamble) is { Success: true } stated ? Units.ParseRate(stated.Groups[1].Value.Replace(',', '.') + stated.Groups[2].Value) : null))
        { CountsSamples = countsSamples, IsSigrok = isSigrok };
    }

    private static decimal? UnitOf(string file, string? header, string? unitRow)
    {
        string? word = header is null ? null : TimeUnits.ContainsKey(header) ? header : unitRow?.Trim('(', ')', '[', ']') ?? (UnitInHeader().Match(header) is { Success: true } match ? match.Groups[1].Value : null);
        if (word is null || TimeUnits.TryGetValue(word, out _) || SampleHeader().IsMatch(word))
            return word is not null && TimeUnits.TryGetValue(word, out decimal seconds) ? seconds : null;
        throw new CaptureException(file, $"the time column's unit {TextFile.Quote(word)} is not known. Head it Time [s], [ms], [us] or [ns].");
    }

    private static string[] ChannelNames(string[]? header, string preamble, int skipped, int width)
    {
        // sigrok heads its columns with their types, and names them in a comment.
        string[]? names = header?[skipped..];
        if (names?.All(UnitWord().IsMatch) != false && ChannelsComment().Match(preamble) is { Success: true } listed
            && listed.Groups[1].Value.Split([',', ';', '\t'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is var known && known.Length == width - skipped)
        {
            return [.. known.Select(name => name.Trim('"', ' '))];
        }

        // A leading apostrophe only kept a name from being a formula.
        return [.. Enumerable.Range(0, width - skipped).Select(column => names?[column] is { Length: > 0 } name && name != "logic"
            ? name is ['\'', '=' or '+' or '-' or '@', ..] ? name[1..] : name
            : column.ToString(CultureInfo.InvariantCulture))];
    }

    private static string[] Cells(string line, char separator) => CsvRows.Split(line, separator);

    [GeneratedRegex("""^\W*(time\W*\w{0,2}\W*[,;\t]\W*(analyzer name|packet id|value\W*[,;\t]\W*parity|decoded)|name\W+type\W+start_time|id\W+time\W*ns)""", RegexOptions.IgnoreCase)]
    private static partial Regex DecodedHeader();

    [GeneratedRegex(@"^(time|timestamp|zeit|t|x-axis)($|[\s\[(_/])", RegexOptions.IgnoreCase)]
    private static partial Regex TimeHeader();

    [GeneratedRegex(@"^(samples?|sequence|index)$", RegexOptions.IgnoreCase)]
    private static partial Regex SampleHeader();

    [GeneratedRegex(@"^[(\[]?(logic|m?v|volts?|v dc)[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitWord();

    [GeneratedRegex(@"[\[(_/ ]\s*([^\[\]()_/ ]+)\s*[\])]?$")]
    private static partial Regex UnitInHeader();

    [GeneratedRegex(@"sample ?rate[ :=,;\t""]+(\d+(?:[.,]\d+)?)\s*([kMG]?)", RegexOptions.IgnoreCase)]
    private static partial Regex RateComment();

    [GeneratedRegex(@"channels \(\d+/\d+\):(.*)", RegexOptions.IgnoreCase)]
    private static partial Regex ChannelsComment();
}
