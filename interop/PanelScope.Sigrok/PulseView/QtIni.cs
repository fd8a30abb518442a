using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace PanelScope.Sigrok;

/// <summary>Qt's INI files, whose values have C's escapes and whose section names are percent-encoded.</summary>
internal static partial class QtIni
{
    private const string ByteArrayStart = "@ByteArray(";
    private const char ByteArrayEnd = ')';

    /// <summary>The values of each section by key. Lines that are neither a heading nor a value are ignored.</summary>
    public static Dictionary<string, Dictionary<string, string>> Parse(string text)
    {
        var sections = new Dictionary<string, Dictionary<string, string>>(StringComparer.OrdinalIgnoreCase);
        Dictionary<string, string>? section = null;
        foreach (string line in text.Split(['\r', '\n'], StringSplitOptions.TrimEntries))
        {
            if (line is ['[', .. string name, ']'])
            {
                section = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
                sections[Uri.UnescapeDataString(name)] = section;
                continue;
            }

            string[] parts = line.Split('=', 2, StringSplitOptions.TrimEntries);
            if (section is not null && parts is [string key, string value])
                section[key] = EscapesAndQuotes().Replace(value, match => Unescape(match.Value));
        }

        return sections;
    }

    /// <summary>Escapes everything but letters, digits, a few signs and inner spaces.</summary>
    public static string Escape(string value)
    {
        var text = new StringBuilder();
        bool followsEscape = false;
        for (int i = 0; i < value.Length; i++)
        {
            char character = value[i];

            // Qt would read a hex digit after an escape as part of that escape.
            bool wouldExtendEscape = followsEscape && char.IsAsciiHexDigit(character);
            bool needsEscape = wouldExtendEscape || !IsPlain(value, i);
            if (!needsEscape)
                text.Append(character);
            else if (character == '\0')
                text.Append(@"\0");
            else
                text.Append(CultureInfo.InvariantCulture, $@"\x{(int)character:x}");
            followsEscape = needsEscape;
        }

        return text.ToString();
    }

    /// <summary>The heading under which Qt looks for a group, without its brackets.</summary>
    public static string SectionName(string group)
    {
        // Qt takes slashes for the steps of a path, and drops the empty steps.
        string[] steps = group.Split('/', StringSplitOptions.RemoveEmptyEntries);
        return string.Join('\\', steps.Select(step => string.Concat(step.Select(EscapeInKey))));
    }

    /// <summary>Bytes as an escaped value, with a character for each byte.</summary>
    public static string FormatByteArray(byte[] bytes) =>
        ByteArrayStart + Escape(Encoding.Latin1.GetString(bytes)) + ByteArrayEnd;

    /// <summary>The bytes in a value that <see cref="Parse"/> gave, or null if it is no byte array.</summary>
    public static byte[]? ParseByteArray(string value)
    {
        bool isByteArray = value.StartsWith(ByteArrayStart, StringComparison.Ordinal) && value.EndsWith(ByteArrayEnd);
        return isByteArray ? Encoding.Latin1.GetBytes(value[ByteArrayStart.Length..^1]) : null;
    }

    private static string EscapeInKey(char character)
    {
        if (char.IsAsciiLetterOrDigit(character) || character is '-' or '_' or '.')
            return character.ToString();
        int code = character;
        return code <= byte.MaxValue ? $"%{code:X2}" : $"%U{code:X4}";
    }

    private static bool IsPlain(string value, int index)
    {
        char character = value[index];

        // Qt trims spaces from the ends of a value.
        if (character == ' ')
            return index > 0 && index < value.Length - 1;
        return char.IsAsciiLetterOrDigit(character) || character is '-' or '_' or '#' or '.';
    }

    private static string Unescape(string sequence)
    {
        // Quotes only enclose text, and are no part of it.
        if (sequence == "\"")
            return "";

        string afterBackslash = sequence[1..];
        char character = afterBackslash[0] switch
        {
            'x' when afterBackslash.Length > 1 => (char)Convert.ToInt32(afterBackslash[1..], fromBase: 16),
            >= '0' and <= '7' => (char)Convert.ToInt32(afterBackslash, fromBase: 8),
            'a' => '\a',
            'b' => '\b',
            'f' => '\f',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\v',
            _ => afterBackslash[0],
        };
        return character.ToString();
    }

    [GeneratedRegex(
        """
              \\x[0-9a-fA-F]{1,4}   # a hex escape
            | \\[0-7]{1,3}          # an octal escape
            | \\.                   # any other escape
            | "                     # a quote
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex EscapesAndQuotes();
}
