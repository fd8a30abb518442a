using System.Text;

namespace PanelScope.Decoders;

/// <summary>Gathers the text of a packet or transfer, word by word.</summary>
internal sealed class WordList(string separator)
{
    // Far more than anyone reads. Without a limit, a packet that never ends would fill the memory.
    private const int MaxCharacters = 4 << 20;

    private readonly StringBuilder _text = new();
    private long _wordsLeftOut;

    /// <summary>The number of words added, including any that were left out of the text.</summary>
    public long Count { get; private set; }

    public void Add(string word)
    {
        Count++;
        if (_text.Length >= MaxCharacters)
        {
            _wordsLeftOut++;
            return;
        }

        if (Count > 1)
            _text.Append(separator);
        _text.Append(word);
    }

    /// <summary>Gives the text and empties the list.</summary>
    public string Take()
    {
        if (_wordsLeftOut > 0)
            _text.Append(FormattableString.Invariant($" (and {_wordsLeftOut} more)"));
        string text = _text.ToString();

        _text.Clear();
        _wordsLeftOut = 0;
        Count = 0;
        return text;
    }
}
