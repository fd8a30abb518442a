namespace PanelScope.Formats;

/// <summary>The words of a VCD file, which takes no notice of lines.</summary>
internal sealed class VcdTokens(TextFile file) : IDisposable
{
    private readonly TextReader _reader = file.Open();
    private char[] _buffer = new char[1 << 16];
    private int _start;
    private int _next;
    private int _count;
    private long _line = 1;
    private char _lastBlank;

    /// <summary>Valid until the next <see cref="MoveNext"/>.</summary>
    public ReadOnlySpan<char> Current => _buffer.AsSpan(_start, _next - _start);

    public bool MoveNext()
    {
        for (_start = _next; (_next < _count || Fill()) && _buffer[_next] <= ' '; _start = ++_next)
        {
            _line += _buffer[_next] == '\r' || (_buffer[_next] == '\n' && _lastBlank != '\r') ? 1 : 0;
            _lastBlank = _buffer[_next];
        }

        while ((_next < _count || Fill()) && _buffer[_next] > ' ')
            _next++;
        _lastBlank = ' ';
        return _next > _start;
    }

    /// <summary>The words up to $end. Past a sensible number, the rest are only skipped.</summary>
    public List<string> ReadSection()
    {
        var words = new List<string>();
        while (
            MoveNext()
                ? Current is not "$end"
                : throw Problem("the file ends inside a section that has no $end. Export it again.")
        )
        {
            if (words.Count < 256)
                words.Add(Current.ToString());
        }

        return words;
    }

    public CaptureException Problem(string problem) => file.Problem(_line, problem);

    public void Dispose() => _reader.Dispose();

    private bool Fill()
    {
        int kept = _count - _start;
        if (kept >= Limits.LineLength)
            throw Problem($"a word is longer than {Limits.LineLength} characters. Export it again.");
        if (kept == _buffer.Length)
            Array.Resize(ref _buffer, 2 * kept);
        _buffer.AsSpan(_start, kept).CopyTo(_buffer);
        (_start, _next, _count) = (0, kept, kept + _reader.Read(_buffer.AsSpan(kept)));
        return _next < _count;
    }
}
