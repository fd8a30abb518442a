using System.Text.RegularExpressions;

namespace PanelScope.Formats;

/// <summary>What the words that analyzers and oscilloscopes put above their columns mean.</summary>
internal static partial class CsvHeadings
{
    /// <summary>Whether a row of cells heads a time column and at least one other.</summary>
    public static bool IsTimeHeader(string[] cells) => cells.Length > 1 && cells.Any(IsTime);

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
        return unit.Success ? unit.Value : null;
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

    [GeneratedRegex(@"^(samples?|sequence|index)$", RegexOptions.IgnoreCase)]
    private static partial Regex SampleNumberHeading();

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
