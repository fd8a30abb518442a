using System.Globalization;
using System.Text;

namespace PanelScope.Formats;

/// <summary>GLib's key files, as sigrok and DSView use them: sections of key = value lines, with backslash escapes.</summary>
internal static class KeyFile
{
    public static Dictionary<string, Dictionary<string, string>> Parse(string text)
    {
        var sections = new Dictionary<string, Dictionary<string, string>>(StringComparer.OrdinalIgnoreCase);
        Dictionary<string, string>? section = null;
        foreach (
            string line in text.Split(
                ['\r', '\n'],
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            )
        )
        {
            if (line is ['[', .. var name, ']'])
                section = sections.GetValueOrDefault(name) ?? (sections[name] = new(StringComparer.OrdinalIgnoreCase));
            else if (line[0] != '#' && line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
                section?[key] = Unescape(value);
        }

        return sections;
    }

    /// <summary>The values of the keys that are a prefix and a number, such as probe3, by that number.</summary>
    public static IEnumerable<(long Number, string Value)> Numbered(
        Dictionary<string, string> section,
        string prefix
    ) =>
        (
            from pair in section
            where pair.Key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
            let number = ParseCount(pair.Key.AsSpan(prefix.Length))
            where number is not null
            orderby number
            select (number.Value, pair.Value)
        ).DistinctBy(pair => pair.Item1);

    public static long? ParseCount(ReadOnlySpan<char> text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long count) ? count : null;

    public static string Escape(string value) =>
        string.Concat(
            value.Select(
                (c, position) =>
                    c switch
                    {
                        '\\' => @"\\",
                        '\n' => @"\n",
                        '\r' => @"\r",
                        '\t' => @"\t",
                        ' ' when position == 0 || position == value.Length - 1 => @"\s",
                        _ => c.ToString(),
                    }
            )
        );

    private static string Unescape(string value)
    {
        var text = new StringBuilder();
        for (int i = 0; i < value.Length; i++)
        {
            int escape =
                value[i] == '\\' && i + 1 < value.Length
                    ? @"sntr\".IndexOf(value[i + 1], StringComparison.Ordinal)
                    : -1;
            text.Append(escape < 0 ? value[i] : " \n\t\r\\"[escape]);
            i += escape < 0 ? 0 : 1;
        }

        return text.ToString();
    }
}
