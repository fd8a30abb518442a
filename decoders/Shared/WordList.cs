using System.Text;

namespace PanelScope.Decoders;

/// <summary>The text of a packet or transfer. It stops growing at a length that nobody reads, so that one without an end cannot fill memory.</summary>
internal sealed class WordList(string separator)
{
    private const int MaxLength = 4 << 20;

    private readonly StringBuilder _text = new();
    private long _leftOut;

    public long Count { get; private set; }

    public void Add(string word)
    {
        if (_text.Length >= MaxLength)
            _leftOut++;
        else
            _text.Append(Count > 0 ? separator : "").Append(word);
        Count++;
    }

    /// <summary>Gives the text and starts anew.</summary>
    public string Take()
    {
        string text = _leftOut == 0 ? _text.ToString() : FormattableString.Invariant($"{_text} (and {_leftOut} more)");
        _text.Clear();
        Count = _leftOut = 0;
        return text;
    }
}
