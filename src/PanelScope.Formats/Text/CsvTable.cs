using System.Text;
using nietras.SeparatedValues;

namespace PanelScope.Formats;

/// <summary>Writes CSV in which text stays text in a spreadsheet, and numbers stay numbers.</summary>
internal sealed class CsvTable : IDisposable
{
    private const int BufferSize = 1 << 16;

    private readonly StreamWriter _text;
    private readonly SepWriter _writer;

    /// <summary>Starts the table with its header. The stream is left open.</summary>
    public CsvTable(Stream stream, params ReadOnlySpan<CsvCell> header)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        _text = new StreamWriter(stream, encoding, BufferSize, leaveOpen: true) { NewLine = "\n" };

        // The header goes out as an ordinary row, so that a table without rows still has it.
        SepWriterOptions options = Sep.New(',').Writer() with { WriteHeader = false, Escape = true };
        _writer = options.To(_text);
        Row(header);
    }

    public void Row(params ReadOnlySpan<CsvCell> cells)
    {
        using SepWriter.Row row = _writer.NewRow();
        for (int column = 0; column < cells.Length; column++)
            row[column].Set(cells[column].Content);
    }

    public void Dispose()
    {
        _writer.Dispose();
        _text.Dispose();
    }
}
