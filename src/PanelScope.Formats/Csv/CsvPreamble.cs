using System.Text.RegularExpressions;

namespace PanelScope.Formats;

/// <summary>What the titles and comments above the rows of a CSV file state.</summary>
/// <param name="lines">The titles, comments and headers.</param>
/// <param name="isOurs">Whether we wrote the file. The names in it then state nothing, whatever they look like.</param>
internal sealed partial class CsvPreamble(string[] lines, bool isOurs)
{
    private const string Number = @"(?<number>[0-9]+(?:[.,][0-9]+)?(?:e[-+]?[0-9]+)?)";
    private const string LabelToValue = @"[ :=,;\t""]+\+?";

    private readonly string _text = string.Join('\n', lines);
    private readonly string _settings = string.Join('\n', isOurs ? lines.Where(CsvWriter.IsRateComment) : lines);

    public bool IsOurs => isOurs;

    /// <summary>Whether sigrok wrote it: one row a sample, whatever its time column says.</summary>
    public bool IsSigrok { get; } = !isOurs && Mentions(lines, "libsigrok ") && Mentions(lines, "Samplerate");

    /// <summary>Null unless the rate is at least 1 Hz, and a sample at least one tick.</summary>
    public static long? RateOfStep(decimal? seconds)
    {
        const decimal SecondsPerTick = 1m / CsvRows.TicksPerSecond;
        return seconds is >= SecondsPerTick and <= 1 ? (long)Math.Round(1 / seconds.Value) : null;
    }

    public long? SampleRate() => RateIn(RateComment().Match(_settings));

    /// <summary>The rate that a setting such as "Sample Interval,2e-5" or "Sampling rate: 50 kSa/s" gives.</summary>
    public long? RateOfRows()
    {
        Match step = StepSetting().Match(_settings);
        if (!step.Success)
            return RateIn(SamplingRateSetting().Match(_settings));

        string unit = step.Groups["unit"].Value;
        decimal? secondsPerUnit = unit.Length == 0 ? 1 : CsvHeadings.SecondsPerUnit(unit);
        return RateOfStep(CsvNumbers.Time(step.Groups["number"].Value) * secondsPerUnit);
    }

    /// <summary>The length that a comment such as "Sample count: 1 M Samples" gives.</summary>
    public long? SampleCount() => Scaled(CountSetting().Match(_settings));

    /// <summary>
    /// The names in the comment that <see cref="CsvNames"/> writes. None if there is no such comment.
    /// </summary>
    public string[] ExactNames()
    {
        string? comment = lines.FirstOrDefault(line =>
            line.StartsWith(CsvNames.ExactNamesLabel, StringComparison.Ordinal)
        );
        if (comment is null)
            return [];

        // A spreadsheet may have padded the line with separators.
        string list = comment[CsvNames.ExactNamesLabel.Length..].Trim(' ', ',', ';', '\t');
        return [.. list.Split('/').Select(Uri.UnescapeDataString)];
    }

    /// <summary>The names in a comment such as "Channels (2/8): RX, TX". None if there is no such comment.</summary>
    public string[] ChannelNames()
    {
        const StringSplitOptions WithoutBlanks = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string list = ChannelsComment().Match(_text).Groups["names"].Value;

        // A spreadsheet may have changed the commas into its own separator, and added quotes.
        string[] names = list.Split(CsvSyntax.Separators.ToCharArray(), WithoutBlanks);
        return [.. names.Select(name => name.Trim('"', ' '))];
    }

    private static long? RateIn(Match setting) => Scaled(setting) is { } rate ? Units.ParseRate($"{rate}") : null;

    private static long? Scaled(Match setting)
    {
        decimal multiple = setting.Groups["prefix"].Value.ToUpperInvariant() switch
        {
            "K" => 1e3m,
            "M" => 1e6m,
            "G" => 1e9m,
            _ => 1,
        };
        decimal? value = CsvNumbers.Time(setting.Groups["number"].Value) * multiple;
        return value is >= 1 and < Limits.Samples ? (long)Math.Round(value.Value) : null;
    }

    [GeneratedRegex("sample ?rate" + LabelToValue + Number + " *(?<prefix>[kMG]?)", RegexOptions.IgnoreCase)]
    private static partial Regex RateComment();

    [GeneratedRegex(
        @"sampl(e|ing)[ _]?(rate|frequency)( ?[\[(](hz|sa?/s)[\])])?" + LabelToValue + Number + " ?(?<prefix>[kMG]?)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SamplingRateSetting();

    [GeneratedRegex(
        @"\b((sampl(e|ing)|time)[ _]?(interval|period|step)|[tx][ _]?inc|x?increment|hresolution|delta[ _]?t)"
            + LabelToValue
            + Number
            + @" ?(?<unit>\p{L}*)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex StepSetting();

    [GeneratedRegex(
        @"(sample count|record length|(?m:^)[#; ]*samples)" + LabelToValue + Number + " ?(?<prefix>[kMG]?)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CountSetting();

    [GeneratedRegex(@"channels \(\d+/\d+\):(?<names>.*)", RegexOptions.IgnoreCase)]
    private static partial Regex ChannelsComment();

    private static bool Mentions(string[] lines, string words) =>
        lines.Any(line => line.Contains(words, StringComparison.OrdinalIgnoreCase));
}
