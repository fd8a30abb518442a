using System.Globalization;
using System.Text;

namespace PanelScope.Formats;

/// <summary>
/// GLib's key files, as sigrok and DSView use them: sections of key = value lines, with backslash escapes.
/// </summary>
internal static class KeyFile
{
    /// <summary>Other white space, such as a no-break space, has no escape and so belongs to the value.</summary>
    private static readonly char[] Blanks = [' ', '\t'];

    /// <summary>The values by section and key, neither of which minds case. Other lines are ignored.</summary>
    public static Dictionary<string, Dictionary<string, string>> Parse(string text)
    {
        var sections = new Dictionary<string, Dictionary<string, string>>(StringComparer.OrdinalIgnoreCase);
        Dictionary<string, string>? section = null;
        foreach (string untrimmed in text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            string line = untrimmed.Trim();
            if (line.StartsWith('#'))
                continue;

            if (line is ['[', .. var name, ']'])
            {
                sections.TryAdd(name, new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase));
                section = sections[name];
            }
            else if (section is not null && untrimmed.Split('=', 2) is [var key, var value])
            {
                section[key.Trim()] = Unescape(value.Trim(Blanks));
            }
        }

        return sections;
    }

    /// <summary>The values of the keys that are a prefix and a number, such as probe3, by that number.</summary>
    public static IEnumerable<(long Number, string Value)> Numbered(Dictionary<string, string> section, string prefix)
    {
        var values = new SortedDictionary<long, string>();
        foreach ((string key, string value) in section)
        {
            if (!key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
                continue;

            // Of probe3 and probe03, the first is kept.
            if (ParseCount(key.AsSpan(prefix.Length)) is { } number)
                values.TryAdd(number, value);
        }

        return values.Select(pair => (pair.Key, pair.Value));
    }

    /// <summary>A number made of digits alone, or null.</summary>
    public static long? ParseCount(ReadOnlySpan<char> text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long count) ? count : null;

    public static string Escape(string value)
    {
        var text = new StringBuilder();
        for (int i = 0; i < value.Length; i++)
        {
            // A reader trims the value, so a space needs an escape only at either end.
            bool isAtEnd = i == 0 || i == value.Length - 1;
            string escaped = value[i] switch
            {
                '\\' => @"\\",
                '\n' => @"\n",
                '\r' => @"\r",
                '\t' => @"\t",
                ' ' when isAtEnd => @"\s",
                char plain => plain.ToString(),
            };
            text.Append(escaped);
        }

        return text.ToString();
    }

    private static string Unescape(string value)
    {
        var text = new StringBuilder();
        ReadOnlySpan<char> rest = value;
        while (!rest.IsEmpty)
        {
            if (rest is ['\\', char letter, ..] && MeaningOfEscape(letter) is { } meaning)
            {
                text.Append(meaning);
                rest = rest[2..];
            }
            else
            {
                text.Append(rest[0]);
                rest = rest[1..];
            }
        }

        return text.ToString();
    }

    private static char? MeaningOfEscape(char letter) =>
        letter switch
        {
            '\\' => '\\',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            's' => ' ',
            _ => null,
        };
}
