using nietras.SeparatedValues;

namespace PanelScope.Formats;

/// <summary>
/// The lines of a CSV file from its first row on, split into cells, without blank lines and comments.
/// </summary>
internal sealed class CsvLines(TextFile file, CsvLayout layout) : IDisposable
{
    private readonly LineBlocks _blocks = new(file, file.Open(), linesBefore: 0);
    private SepReader? _blockReader;
    private long _linesBeforeBlock;
    private long? _lineWithoutEnd;

    public SepReader.Row Current => _blockReader!.Current;

    /// <summary>Its number in the file, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The number of its cells up to the last one that is not blank.</summary>
    public int CellCount { get; private set; }

    /// <summary>Whether the file ends in it, without a line end.</summary>
    public bool LacksLineEnd => Number == _lineWithoutEnd;

    public bool MoveNext()
    {
        while (MoveToNextLine())
        {
            SepReader.Row row = Current;
            Number = _linesBeforeBlock + row.RowIndex + 1;
            CellCount = CsvSyntax.CountCells(row);
            if (CellCount > 0 && !CsvSyntax.IsComment(row))
                return true;
        }

        return false;
    }

    public void Dispose()
    {
        _blockReader?.Dispose();
        _blocks.Dispose();
    }

    private bool MoveToNextLine()
    {
        // Each block has its own reader. Given the whole file, Sep's buffer grows to tens of megabytes on short rows.
        while (_blockReader is null || !_blockReader.MoveNext())
        {
            if (_blocks.Next() is not { } block)
                return false;
            StartBlock(block.WithoutLinesBefore(layout.LinesBefore));
        }

        return true;
    }

    private void StartBlock(LineBlock block)
    {
        // A DOS program may end its file with Ctrl-Z.
        string text = block.Text.TrimEnd('\x1A');
        _blockReader?.Dispose();
        _blockReader = CsvSyntax.OpenReader(text, layout.Separator);
        _linesBeforeBlock = block.LinesBefore;
        if (!text.EndsWith('\n') && text.Length > 0)
            _lineWithoutEnd = block.LinesBefore + text.AsSpan().Count('\n') + 1;
    }
}
