using System.Globalization;
using System.Text;
using nietras.SeparatedValues;

namespace PanelScope.Formats;

/// <summary>Writes CSV in which text stays text in a spreadsheet, and numbers stay numbers.</summary>
internal sealed class CsvTable : IDisposable
{
    private readonly StreamWriter _text;
    private readonly SepWriter _writer;

    public CsvTable(Stream stream, params ReadOnlySpan<CsvCell> header)
    {
        _text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        _writer = Sep.New(',').Writer(options => options with { WriteHeader = false, Escape = true }).To(_text);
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

/// <summary>A string becomes a cell that no spreadsheet takes for a formula.</summary>
internal readonly record struct CsvCell(string Content)
{
    public static implicit operator CsvCell(string? text) => new(SafeText.CsvCell(text ?? ""));

    public static implicit operator CsvCell(long number) => new(number.ToString(CultureInfo.InvariantCulture));
}
