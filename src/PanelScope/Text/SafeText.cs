using System.Globalization;
using System.Text;

namespace PanelScope;

/// <summary>Keeps text from a capture from acting on whatever shows it.</summary>
public static class SafeText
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

    /// <summary>Makes each line printable, and ends it with a line feed.</summary>
    public static string Lines(IEnumerable<string> lines) =>
        string.Concat(lines.Select(line => Printable(line) + "\n"));

    /// <summary>A CSV text cell that no spreadsheet takes for a formula. Not for numbers.</summary>
    internal static string CsvCell(string text)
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
        if (text.Any(IsUnsafe))
            return ShellArgumentWithEscapes(text);

        // Single quotes cannot hold one of their own, so they are closed around an escaped one.
        string escaped = text.Replace("'", @"'\''", StringComparison.Ordinal);
        return $"'{escaped}'";
    }

    /// <summary>Whether a text is sure to be the same after it was shown, selected and pasted.</summary>
    internal static bool CanBeCopied(string text)
    {
        // A web page shows several blanks as one, and a blank at either end is easily left behind.
        string[] words = text.Split(' ');
        return words.All(word => word.Length > 0 && word.EnumerateRunes().All(IsVisible));
    }

    /// <summary>The shell's $'..' form, in which an escape stands for each byte that must not be shown.</summary>
    private static string ShellArgumentWithEscapes(string text)
    {
        var escaped = new StringBuilder();
        foreach (char character in text)
        {
            if (IsUnsafe(character))
                escaped.AppendJoin("", Encoding.UTF8.GetBytes([character]).Select(OctalEscape));
            else if (character is '\\' or '\'')
                escaped.Append('\\').Append(character);
            else
                escaped.Append(character);
        }

        return $"$'{escaped}'";
    }

    // Shells differ on where a hex escape ends, but an octal one never has more than three digits.
    private static string OctalEscape(byte value) => @"\" + Convert.ToString(value, toBase: 8).PadLeft(3, '0');

    // Combining marks do not count: some are invisible, and an editor may merge the others with their letter.
    private static bool IsVisible(Rune character) =>
        character.Value switch
        {
            0x115F or 0x1160 or 0x3164 or 0xFFA0 => false, // Hangul's fillers, which are letters that show nothing.
            0x2800 => false, // The blank Braille pattern.
            0xFFFD => false, // It stands in for half a surrogate pair, which cannot be printed.
            _ => Rune.IsLetter(character)
                || Rune.IsNumber(character)
                || Rune.IsPunctuation(character)
                || Rune.IsSymbol(character),
        };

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
