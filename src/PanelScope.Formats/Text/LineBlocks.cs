using System.Text;

namespace PanelScope.Formats;

/// <summary>Reads text in blocks of whole lines, and refuses a line over the limit before it can fill memory.</summary>
internal sealed class LineBlocks(TextFile file, TextReader reader, long linesBefore) : IDisposable
{
    private readonly char[] _buffer = new char[16 << 10];
    private readonly StringBuilder _rest = new();
    private long _lines = linesBefore;

    /// <summary>The next block, with \n for every line end, and the number of lines before it. Null at the end.</summary>
    public (string Text, long LinesBefore)? Next()
    {
        int count,
            cut;
        do
        {
            count = reader.Read(_buffer);

            // A carriage return at the very end may be half of a line end.
            cut =
                count == 0
                    ? 0
                    : Math.Max(
                        _buffer.AsSpan(0, count).LastIndexOf('\n'),
                        _buffer.AsSpan(0, count - 1).LastIndexOf('\r')
                    ) + 1;
            if (_rest.Length + (cut == 0 ? count : _buffer.AsSpan(0, cut).IndexOfAny('\r', '\n')) > Limits.LineLength)
                throw file.Problem(
                    _lines + 1,
                    $"it is longer than {Limits.LineLength} characters. Export the file again."
                );
            _rest.Append(_buffer, 0, cut == 0 ? count : cut);
        } while (cut == 0 && count > 0);

        (string text, long before) = (_rest.ToString().ReplaceLineEndings("\n"), _lines);
        _rest.Clear().Append(_buffer, cut, count - cut);
        _lines += text.AsSpan().Count('\n');
        return text.Length > 0 ? (text, before) : null;
    }

    public void Dispose() => reader.Dispose();
}
