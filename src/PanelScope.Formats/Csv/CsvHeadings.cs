using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScope.Formats;

/// <summary>What the words that analyzers and oscilloscopes put above their columns mean.</summary>
internal static partial class CsvHeadings
{
    /// <summary>"D1-D0" may be the difference of two lines. No pod is that small.</summary>
    private const int MinPodBits = 3;

    /// <summary>Whether a row of cells heads a time column and at least one other.</summary>
    public static bool IsTimeHeader(string[] cells) =>
        cells.Length > 1 && cells.Any(IsTime) && !cells.Any(cell => TimeOfDay().IsMatch(cell));

    /// <summary>Whether a line that looks like a comment is a header, whose index is headed by a number sign.</summary>
    public static bool IsNumberSignHeader(string line) => NumberSignHeader().IsMatch(line);

    public static bool IsTimeUnit(string cell) => SecondsPerUnit(cell.Trim('(', ')', '[', ']')) is not null;

    public static bool IsIncrement(string heading) => heading.Equals("increment", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it is what an instrument calls an input, such as CH1.</summary>
    public static bool IsChannel(string heading) => ChannelHeading().IsMatch(heading);

    /// <summary>Whether it suggests several lines in one number.</summary>
    public static bool IsPod(string heading) => PodHeading().IsMatch(heading) || BitNamesIn(heading) is not null;

    /// <summary>The kind of pod that a heading such as "Data[Hex]" states.</summary>
    public static CsvRole? StatedPodRole(string heading) =>
        StatedBase().Match(heading).Groups["base"].Value.ToLowerInvariant() switch
        {
            "hex" => CsvRole.HexPod,
            "dec" => CsvRole.DecimalPod,
            "bin" => CsvRole.BinaryPod,
            _ => null,
        };

    public static string PodNameIn(string heading) => StatedBase().Replace(heading, "");

    /// <summary>The bits that a heading such as "D7-D0" or "bus[3:0]" names, from the lowest up.</summary>
    public static string[]? BitNamesIn(string heading)
    {
        Match range = BitRange().Match(PodNameIn(heading));
        if (!range.Success)
            return null;

        int first = int.Parse(range.Groups["first"].Value, CultureInfo.InvariantCulture);
        int last = int.Parse(range.Groups["last"].Value, CultureInfo.InvariantCulture);
        int count = Math.Abs(last - first) + 1;
        if (count is < MinPodBits or > CsvColumn.MaxPodBits)
            return null;

        string stem = range.Groups["stem"].Value;
        bool hasBrackets = range.Value.EndsWith(']');
        IEnumerable<int> numbers = Enumerable.Range(Math.Min(first, last), count);
        return [.. numbers.Select(number => hasBrackets ? $"{stem}[{number}]" : $"{stem}{number}")];
    }

    /// <summary>The unit that a heading ends in, as "CH1 (mV)" does, or that it is.</summary>
    public static decimal? VoltsPerUnitIn(string heading) =>
        VoltsPerUnit(heading) ?? VoltsPerUnit(UnitAtEnd().Match(heading).Groups["unit"].Value);

    /// <summary>
    /// A heading without a unit that is no longer true of its values, or that is spelled out as "(Unit: V)".
    /// A plain "(V)" stays, because stored settings name the channel with it.
    /// </summary>
    public static string ChannelNameIn(string heading)
    {
        Match end = UnitAtEnd().Match(heading);
        decimal? volts = VoltsPerUnit(end.Groups["unit"].Value);
        bool dropsUnit = volts is not null && (volts != 1 || end.Groups["label"].Success);
        return dropsUnit ? heading[..end.Index].TrimEnd() : heading;
    }

    /// <summary>Null if the word is no unit of voltage. No instrument here measures megavolts.</summary>
    public static decimal? VoltsPerUnit(string word) =>
        word.ToLowerInvariant() switch
        {
            "v" or "volt" or "volts" => 1m,
            "mv" or "millivolt" or "millivolts" => 1e-3m,
            "uv" or "\u00B5v" or "\u03BCv" => 1e-6m,
            "kv" => 1e3m,
            _ => null,
        };

    public static bool IsTime(string heading) => TimeHeading().IsMatch(heading);

    public static bool IsSampleNumber(string heading) => SampleNumberHeading().IsMatch(heading);

    /// <summary>Whether a heading says what a channel is measured in, and so is not its name.</summary>
    public static bool IsChannelUnit(string heading) => ChannelUnitHeading().IsMatch(heading);

    /// <summary>Whether a line heads the output of a protocol analyzer, which is no waveform.</summary>
    public static bool IsDecodedDataHeader(string line) => DecodedDataHeader().IsMatch(line);

    /// <summary>The unit that a time column's heading names, as "Time [ms]" or just "ms" does.</summary>
    public static string? TimeUnitIn(string heading)
    {
        if (SecondsPerUnit(heading) is not null)
            return heading;
        Group unit = TimeHeading().Match(heading).Groups["unit"];
        if (unit.Success)
            return unit.Value;

        // Under any other heading, such as "Trigger [s]", only a known unit shows a time.
        string lastWord = UnitAtEnd().Match(heading).Groups["unit"].Value;
        return SecondsPerUnit(lastWord) is null ? null : lastWord;
    }

    /// <summary>Null if the word is no unit of time.</summary>
    public static decimal? SecondsPerUnit(string word) =>
        word.ToLowerInvariant() switch
        {
            "s" or "sec" or "second" or "seconds" => 1m,
            "ms" or "milliseconds" => 1e-3m,

            // The micro sign and the Greek mu look alike, but are two characters.
            "us" or "\u00B5s" or "\u03BCs" or "microseconds" => 1e-6m,
            "ns" or "nanoseconds" => 1e-9m,
            "ps" or "picoseconds" => 1e-12m,
            _ => null,
        };

    [GeneratedRegex(
        """
            ^(time|timestamp|zeit|t|x-axis)
            (
                [ ]?[\[(][ ]? (?<unit>\w+) [ ]?[\])]          # Time [ms], Time(ms)
              | ([ ]in[ ]|[_/ ]) (?<unit>\w?s|\w*sec\w*)      # Time in ms, time_ms, t/ms
            )?$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TimeHeading();

    [GeneratedRegex(
        @"^(samples?|sequence|index|idx|#|n[or]\.?|points?|(sample|point|row)[ _]?(number|index|n[or]\.?|#))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SampleNumberHeading();

    // A setting such as "Time,12:30:00" heads no column.
    [GeneratedRegex(@"\d:\d\d:\d\d")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"^""?#""? ?[,;\t] ?""?\p{L}")]
    private static partial Regex NumberSignHeader();

    [GeneratedRegex(@"^(ch|chan|channel)[ _]?([0-9]+|[a-h])v?\b", RegexOptions.IgnoreCase)]
    private static partial Regex ChannelHeading();

    [GeneratedRegex(@"^(pod|la|digital|port|bus)[ _]?[0-9]*$", RegexOptions.IgnoreCase)]
    private static partial Regex PodHeading();

    [GeneratedRegex(@" ?[\[(](?<base>hex|dec|bin)[a-z]{0,8}[\])]$", RegexOptions.IgnoreCase)]
    private static partial Regex StatedBase();

    [GeneratedRegex(
        """
                ^(?<stem>d|dio|bit) (?<first>[0-9]{1,2}) [ ]?(-|:|~|\.\.)[ ]? \k<stem>? (?<last>[0-9]{1,2})$   # D7-D0
              | ^(?<stem>\w{1,40}) \[ (?<first>[0-9]{1,2}) (:|\.\.) (?<last>[0-9]{1,2}) \]$                 # bus[7:0]
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex BitRange();

    [GeneratedRegex(
        """
                [\[(] [ ]? (?<label>unit:[ ]?)? (?<unit>\w{1,12}) [ ]? [\])]$     # CH1 (mV), 0 (Unit: mV)
              | (\bin[ ]|/) (?<unit>\w{1,12})$                                   # C1 in V, U/mV
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex UnitAtEnd();

    [GeneratedRegex(@"^[(\[]?(logic|m?v|volts?|v dc)[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex ChannelUnitHeading();

    [GeneratedRegex(
        """
            ^\W*(
                time \W*\w{0,2}\W* [,;\t] \W*                 # Time [s], and then:
                    (analyzer[ ]name | packet[ ]id | value\W*[,;\t]\W*parity | decoded)
              | name \W+ type \W+ start_time                  # name,type,start_time
              | id \W+ time \W* ns                            # Id,Time[ns]
            )
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex DecodedDataHeader();
}
