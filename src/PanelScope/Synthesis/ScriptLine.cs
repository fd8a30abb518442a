using System.Text;

namespace PanelScope;

/// <summary>A line of a script that is neither blank nor a comment.</summary>
internal sealed record ScriptLine(int Number, string Verb, IReadOnlyList<string> Words)
{
    /// <summary>The lines that a <c>repeat</c> holds.</summary>
    public List<ScriptLine> Body { get; } = [];

    /// <summary>Splits at blanks. Quotes keep blanks and #, and inside them a backslash escapes a quote or a backslash.</summary>
    public static ScriptLine? Parse(int number, string text)
    {
        var words = new List<string>();
        for (int i = 0; i < text.Length && text[i] != '#'; i++)
        {
            if (char.IsWhiteSpace(text[i]))
                continue;
            var word = new StringBuilder();
            bool isQuoted = false;
            for (; i < text.Length && (isQuoted || !char.IsWhiteSpace(text[i])); i++)
            {
                if (text[i] is '"' or '“' or '”')
                    isQuoted = !isQuoted;
                else
                    word.Append(isQuoted && text.AsSpan(i) is ['\\', '"' or '\\', ..] ? text[++i] : text[i]);
            }

            words.Add(
                isQuoted ? throw new PanelScopeException("a quote is not closed. Add the closing \".") : word.ToString()
            );
        }

        return words.Count == 0 ? null : new ScriptLine(number, words[0].ToLowerInvariant(), words[1..]);
    }
}
