using System.Text.RegularExpressions;

namespace PanelScope.Formats;

/// <summary>What the titles and comments above the rows of a CSV file state.</summary>
internal sealed partial class CsvPreamble(string[] lines)
{
    private readonly string _text = string.Join('\n', lines);

    public bool IsSigrok => Mentions("libsigrok ") && Mentions("Samplerate");

    public long? SampleRate()
    {
        Match comment = RateComment().Match(_text);
        if (!comment.Success)
            return null;
        string number = comment.Groups["number"].Value.Replace(',', '.');
        return Units.ParseRate(number + comment.Groups["prefix"].Value);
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

    [GeneratedRegex(@"sample ?rate[ :=,;\t""]+(?<number>\d+(?:[.,]\d+)?)\s*(?<prefix>[kMG]?)", RegexOptions.IgnoreCase)]
    private static partial Regex RateComment();

    [GeneratedRegex(@"channels \(\d+/\d+\):(?<names>.*)", RegexOptions.IgnoreCase)]
    private static partial Regex ChannelsComment();

    private bool Mentions(string words) => _text.Contains(words, StringComparison.OrdinalIgnoreCase);
}
