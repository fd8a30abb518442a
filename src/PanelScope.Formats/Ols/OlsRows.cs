using System.Globalization;

namespace PanelScope.Formats;

/// <summary>One pass over the <c>HEX@SAMPLE</c> rows of an .ols file. It stops at the first line with a flaw.</summary>
internal sealed class OlsRows(TextFile file) : IDisposable
{
    private readonly LineBlocks _blocks = new(file, file.Open(), linesBefore: 0);
    private ReadOnlyMemory<char> _restOfBlock;
    private long _lineNumber;

    /// <summary>What the lines so far have stated.</summary>
    public OlsHeader Header { get; } = new();

    public Edge Current { get; private set; }

    /// <summary>Why the pass stopped before the end of the file, if it did.</summary>
    public string? Flaw { get; private set; }

    /// <summary>Whether the first line of some text that is no comment is a row.</summary>
    public static bool Starts(string text)
    {
        foreach (ReadOnlySpan<char> untrimmed in text.AsSpan().EnumerateLines())
        {
            ReadOnlySpan<char> line = untrimmed.Trim();
            if (!line.IsEmpty && line[0] != ';')
                return TryParseRow(line, out _);
        }

        return false;
    }

    public bool MoveNext()
    {
        while (Flaw is null && TryReadLine(out ReadOnlySpan<char> line))
        {
            if (line.IsEmpty)
                continue;
            if (line[0] != ';')
                return TryTakeRow(line);
            if (!Header.TryAdd(line[1..]))
                Flaw = Describe(line, "has no number for its value");
        }

        return false;
    }

    public void Dispose() => _blocks.Dispose();

    private static bool TryParseRow(ReadOnlySpan<char> line, out Edge row)
    {
        row = default;
        int at = line.IndexOf('@');
        if (at < 0)
            return false;

        CultureInfo culture = CultureInfo.InvariantCulture;
        bool hasLevels = ulong.TryParse(line[..at], NumberStyles.HexNumber, culture, out ulong levels);
        bool hasSample = long.TryParse(line[(at + 1)..], NumberStyles.AllowLeadingWhite, culture, out long sample);
        row = new Edge(sample, levels);
        return hasLevels && hasSample && sample < Limits.Samples;
    }

    private bool TryTakeRow(ReadOnlySpan<char> line)
    {
        if (!TryParseRow(line, out Edge row))
            Flaw = Describe(line, "is not HEX@SAMPLE");
        else if (row.Sample < Current.Sample)
            Flaw = Describe(line, "goes back in time");
        else
            Current = row;
        return Flaw is null;
    }

    private string Describe(ReadOnlySpan<char> line, string flaw) =>
        $"line {_lineNumber}, {TextFile.Quote(line)}, {flaw}";

    private bool TryReadLine(out ReadOnlySpan<char> line)
    {
        const char DosEndOfFile = '\u001A';
        line = [];
        if (_restOfBlock.IsEmpty)
        {
            if (_blocks.Next() is not { } block)
                return false;
            _restOfBlock = block.Text.AsMemory();
        }

        int lineEnd = _restOfBlock.Span.IndexOf('\n');
        int length = lineEnd < 0 ? _restOfBlock.Length : lineEnd + 1;
        line = _restOfBlock.Span[..length].Trim().TrimEnd(DosEndOfFile);
        _restOfBlock = _restOfBlock[length..];
        _lineNumber++;
        return true;
    }
}
