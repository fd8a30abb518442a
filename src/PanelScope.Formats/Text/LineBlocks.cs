using System.Text;

namespace PanelScope.Formats;

/// <summary>Whole lines, each ended by \n but for the last of a file, and the number of lines before them.</summary>
internal readonly record struct LineBlock(string Text, long LinesBefore)
{
    /// <summary>What is left of it after the first lines of the file.</summary>
    public LineBlock WithoutLinesBefore(long lineCount)
    {
        int start = 0;
        long linesBefore = LinesBefore;
        while (linesBefore < lineCount && start < Text.Length)
        {
            int lineEnd = Text.IndexOf('\n', start);
            start = lineEnd < 0 ? Text.Length : lineEnd + 1;
            linesBefore++;
        }

        return new LineBlock(Text[start..], linesBefore);
    }
}

/// <summary>Reads text in blocks of whole lines, and refuses a line over the limit before it can fill memory.</summary>
internal sealed class LineBlocks(TextFile file, TextReader reader, long linesBefore) : IDisposable
{
    /// <summary>Keeps a block of ordinary lines off the large object heap.</summary>
    private const int BufferSize = 16 << 10;

    private readonly char[] _buffer = new char[BufferSize];
    private readonly StringBuilder _pending = new();
    private long _linesBefore = linesBefore;

    /// <summary>The next block, or null at the end.</summary>
    public LineBlock? Next()
    {
        while (true)
        {
            int count = reader.Read(_buffer);
            if (count == 0)
                return _pending.Length > 0 ? TakePending() : null;

            ReadOnlySpan<char> text = _buffer.AsSpan(0, count);
            int wholeLength = LengthOfWholeLines(text);
            if (wholeLength == 0)
            {
                CheckLineLength(_pending.Length + text.Length);
                _pending.Append(text);
                continue;
            }

            CheckLineLength(_pending.Length + text.IndexOfAny('\r', '\n'));
            _pending.Append(text[..wholeLength]);
            LineBlock block = TakePending();
            _pending.Append(text[wholeLength..]);
            return block;
        }
    }

    public void Dispose() => reader.Dispose();

    private static int LengthOfWholeLines(ReadOnlySpan<char> text)
    {
        int lastLineFeed = text.LastIndexOf('\n');

        // A carriage return at the very end may be the first half of a line end.
        int lastCarriageReturn = text[..^1].LastIndexOf('\r');
        return Math.Max(lastLineFeed, lastCarriageReturn) + 1;
    }

    private void CheckLineLength(int length)
    {
        if (length <= Limits.LineLength)
            return;
        string problem = $"it is longer than {Limits.LineLength} characters. Export the file again.";
        throw file.Problem(_linesBefore + 1, problem);
    }

    private LineBlock TakePending()
    {
        string text = _pending.ToString().ReplaceLineEndings("\n");
        var block = new LineBlock(text, _linesBefore);
        _pending.Clear();
        _linesBefore += text.AsSpan().Count('\n');
        return block;
    }
}
