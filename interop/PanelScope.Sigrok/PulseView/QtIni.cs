using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace PanelScope.Sigrok;

/// <summary>Qt's INI files, whose values have C's escapes and whose section names are percent-encoded.</summary>
internal static partial class QtIni
{
    public static Dictionary<string, Dictionary<string, string>> Parse(string text)
    {
        var sections = new Dictionary<string, Dictionary<string, string>>(StringComparer.OrdinalIgnoreCase);
        Dictionary<string, string>? section = null;
        foreach (string line in text.Split(['\r', '\n'], StringSplitOptions.TrimEntries))
        {
            if (line is ['[', .. var name, ']'])
                sections[Uri.UnescapeDataString(name)] = section = new(StringComparer.OrdinalIgnoreCase);
            else if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
                section?[key] = Escapes().Replace(value, Unescape);
        }

        return sections;
    }

    /// <summary>Escapes all but letters and a few signs. A hex digit after an escape must be one too, or Qt reads it as part of it.</summary>
    public static string Escape(string value)
    {
        var text = new StringBuilder();
        bool followsEscape = false;
        foreach ((int place, char c) in value.Index())
        {
            bool isPlain =
                char.IsAsciiLetterOrDigit(c)
                || "-_#.".Contains(c, StringComparison.Ordinal)
                || (c == ' ' && place > 0 && place < value.Length - 1);
            followsEscape = !isPlain || (followsEscape && char.IsAsciiHexDigit(c));
            text.Append(
                !followsEscape ? c
                : c == 0 ? @"\0"
                : $"\\x{(int)c:x}"
            );
        }

        return text.ToString();
    }

    private static string Unescape(Match match) =>
        match.Value switch
        {
            "\"" => "",
            [_, 'x', _, ..] => (
                (char)int.Parse(match.ValueSpan[2..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)
            ).ToString(),
            [_, >= '0' and <= '7', ..] => ((char)Convert.ToInt32(match.Value[1..], 8)).ToString(),
            _ => "abfnrtv".IndexOf(match.Value[1], StringComparison.Ordinal) is >= 0 and int known
                ? "\a\b\f\n\r\t\v"[known].ToString()
                : match.Value[1..],
        };

    [GeneratedRegex("""\\x[0-9a-fA-F]{1,4}|\\[0-7]{1,3}|\\.|" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Escapes();
}
