using System.Runtime.CompilerServices;

namespace PanelScope.Formats;

/// <summary>The words of a VCD file. Lines mean nothing in VCD, and are counted only for messages.</summary>
internal sealed class VcdTokens(TextFile file) : IDisposable
{
    private const int InitialBufferSize = 1 << 16;

    /// <summary>More than any declaration has. It keeps a long comment from filling memory.</summary>
    private const int MaxSectionWords = 256;

    private readonly TextReader _reader = file.Open();
    private char[] _buffer = new char[InitialBufferSize];
    private int _bufferedCount;
    private int _tokenStart;
    private int _position;

    /// <summary>The characters of the file that lie before the buffer.</summary>
    private long _bufferOffset;

    /// <summary>The line of the last word, or of the end of the file.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>The characters of the file up to the end of <see cref="Current"/>.</summary>
    public long Offset => _bufferOffset + _position;

    /// <summary>Whether the file ends with <see cref="Current"/>, so that nothing shows it to be whole.</summary>
    public bool MayBeCut => _position == _bufferedCount;

    /// <summary>Valid until the next <see cref="MoveNext"/>.</summary>
    public ReadOnlySpan<char> Current => _buffer.AsSpan(_tokenStart, _position - _tokenStart);

    public bool MoveNext()
    {
        SkipBlanks();
        while (TryPeek(out char next) && !IsBlank(next))
            _position++;
        return _position > _tokenStart;
    }

    /// <summary>Reads past $end, and returns the first words before it. Null if the file ends first.</summary>
    public List<string>? ReadSection()
    {
        var words = new List<string>();
        while (MoveNext())
        {
            if (Current is "$end")
                return words;
            if (words.Count < MaxSectionWords)
                words.Add(Current.ToString());
        }

        return null;
    }

    /// <summary>Moves on to an <see cref="Offset"/> of an earlier pass. It counts no lines on the way.</summary>
    public void SkipTo(long offset)
    {
        while (Offset < offset && TryPeek(out _))
        {
            _position += (int)Math.Min(offset - Offset, _bufferedCount - _position);
            _tokenStart = _position;
        }
    }

    public CaptureException Problem(string problem) => file.Problem(Line, problem);

    public void Dispose() => _reader.Dispose();

    private static bool IsBlank(char character) => character <= ' ';

    private void SkipBlanks()
    {
        _tokenStart = _position;
        char previous = ' ';
        while (TryPeek(out char next) && IsBlank(next))
        {
            // CR, LF and CR LF each end one line.
            if (next == '\r' || (next == '\n' && previous != '\r'))
                Line++;
            previous = next;
            _position++;
            _tokenStart = _position;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPeek(out char next)
    {
        if (_position == _bufferedCount)
            Refill();
        bool hasNext = _position < _bufferedCount;
        next = hasNext ? _buffer[_position] : default;
        return hasNext;
    }

    /// <summary>Moves the unfinished token to the start of the buffer, and reads more text after it.</summary>
    private void Refill()
    {
        int kept = _bufferedCount - _tokenStart;
        if (kept >= Limits.LineLength)
            throw Problem($"a word is longer than {Limits.LineLength} characters. Export it again.");
        if (kept == _buffer.Length)
            Array.Resize(ref _buffer, 2 * kept);

        _buffer.AsSpan(_tokenStart, kept).CopyTo(_buffer);
        _bufferOffset += _tokenStart;
        _tokenStart = 0;
        _position = kept;
        _bufferedCount = kept + _reader.Read(_buffer.AsSpan(kept));
    }
}
