using System.Text;

namespace PanelScope;

/// <summary>
/// Splits a line of a script at its blanks. A word that starts with # begins a comment.
/// Quotes keep blanks and #, and inside them a backslash escapes a quote or a backslash.
/// </summary>
internal sealed class WordSplitter
{
    private readonly string _text;
    private int _position;

    private WordSplitter(string text) => _text = text;

    private bool IsAtEnd => _position == _text.Length;

    private char Current => _text[_position];

    private bool IsAtEscape => _text.AsSpan(_position) is ['\\', '"' or '\\', ..];

    public static List<string> Split(string text) => new WordSplitter(text).ReadWords();

    // Word processors turn straight quotes into curly ones.
    private static bool IsQuote(char character) => character is '"' or '“' or '”';

    private List<string> ReadWords()
    {
        var words = new List<string>();
        while (!IsAtEnd && Current != '#')
        {
            if (char.IsWhiteSpace(Current))
                _position++;
            else
                words.Add(ReadWord());
        }

        return words;
    }

    private string ReadWord()
    {
        var word = new StringBuilder();
        while (!IsAtEnd && !char.IsWhiteSpace(Current))
        {
            char character = Current;
            _position++;
            if (IsQuote(character))
                ReadToClosingQuote(word);
            else
                word.Append(character);
        }

        return word.ToString();
    }

    private void ReadToClosingQuote(StringBuilder word)
    {
        while (!IsAtEnd && !IsQuote(Current))
        {
            if (IsAtEscape)
                _position++;
            word.Append(Current);
            _position++;
        }

        if (IsAtEnd)
            throw new PanelScopeException("a quote is not closed. Add the closing \".");
        _position++;
    }
}
