using System.Globalization;
using System.Text;

namespace PanelScope;

/// <summary>Keeps text from a capture from acting on whatever shows it.</summary>
internal static class SafeText
{
    // A spreadsheet runs a cell that begins with one of these.
    private const string FormulaStarts = "=+-@";

    // The punctuation that a shell takes as it is.
    private const string PlainShellPunctuation = "-_./:=,+@";

    /// <summary>Spells out control and direction characters, as in \x1B, to make the text one harmless line.</summary>
    public static string Printable(string text)
    {
        // Nearly all text is plain ASCII, for which there is a much faster test.
        bool isPlainAscii = !text.AsSpan().ContainsAnyExceptInRange(' ', '~');
        if (isPlainAscii || !text.Any(IsUnsafe))
            return text;

        var safe = new StringBuilder();
        foreach (char character in text)
        {
            if (!IsUnsafe(character))
                safe.Append(character);
            else if (character <= byte.MaxValue)
                safe.Append(CultureInfo.InvariantCulture, $"\\x{(int)character:X2}");
            else
                safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
        }

        return safe.ToString();
    }

    /// <summary>A CSV text cell that no spreadsheet takes for a formula. Not for numbers.</summary>
    public static string CsvCell(string text)
    {
        string printable = Printable(text);
        ReadOnlySpan<char> trimmed = printable.AsSpan().TrimStart();
        bool looksLikeFormula = !trimmed.IsEmpty && FormulaStarts.Contains(trimmed[0]);
        return looksLikeFormula ? "'" + printable : printable;
    }

    /// <summary>One argument of a command line to paste into a shell.</summary>
    public static string ShellArgument(string text)
    {
        if (text.Length > 0 && text.All(IsPlainInShell))
            return text;

        // Single quotes cannot hold one of their own, so they are closed around an escaped one.
        string escaped = Printable(text).Replace("'", @"'\''", StringComparison.Ordinal);
        return $"'{escaped}'";
    }

    private static bool IsPlainInShell(char character) =>
        char.IsAsciiLetterOrDigit(character) || PlainShellPunctuation.Contains(character);

    private static bool IsUnsafe(char character) =>
        character switch
        {
            '\u2028' or '\u2029' => true, // Line and paragraph separators.
            >= '\u202A' and <= '\u202E' => true, // Direction embeddings and overrides.
            >= '\u2066' and <= '\u2069' => true, // Direction isolates.
            '\uFFFE' or '\uFFFF' => true, // Not allowed in XML, and so not in SVG.
            _ => char.IsControl(character),
        };
}
