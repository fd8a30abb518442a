using System.Globalization;
using System.Text;

namespace PanelScope;

/// <summary>Keeps text from a capture from acting on whatever shows it.</summary>
internal static class SafeText
{
    /// <summary>Spells out control and direction characters, as in \x1B, so that the text is one harmless line.</summary>
    public static string Printable(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~') || !text.Any(IsUnsafe))
            return text;
        var safe = new StringBuilder();
        foreach (char c in text)
        {
            if (!IsUnsafe(c))
                safe.Append(c);
            else if (c <= byte.MaxValue)
                safe.Append(CultureInfo.InvariantCulture, $"\\x{(int)c:X2}");
            else
                safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}");
        }

        return safe.ToString();
    }

    /// <summary>A CSV text cell that no spreadsheet takes for a formula. Not for numbers.</summary>
    public static string CsvCell(string text)
    {
        text = Printable(text);
        return text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
    }

    /// <summary>One argument of a command line to paste into a shell.</summary>
    public static string ShellArgument(string text) =>
        text.Length > 0 && text.All(c => char.IsAsciiLetterOrDigit(c) || "-_./:=,+@".Contains(c))
            ? text
            : $"'{Printable(text).Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static bool IsUnsafe(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or >= '\uFFFE';
}
