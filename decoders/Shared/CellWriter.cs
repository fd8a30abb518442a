using System.Text;

namespace PanelScope.Decoders;

/// <summary>Lays text out in cells. A mark, such as a decimal point, joins the cell before it.</summary>
internal sealed class CellWriter
{
    // Room for a typical display, so that neither has to grow.
    private readonly List<Cell> _cells = new(capacity: 16);
    private readonly StringBuilder _text = new(capacity: 24);

    /// <summary>The style of the cells that follow.</summary>
    public CellStyle Style { get; set; }

    public string Text => _text.ToString().TrimEnd(' ');

    /// <summary>Lays out a script's text on a display with a number of cells.</summary>
    public static IReadOnlyList<Cell> Parse(string text, int cells)
    {
        var writer = new CellWriter();
        foreach (char character in text)
            writer.Add(character);

        if (writer._cells.Count > cells)
            throw new PanelScopeException($"the display has {cells} cells. Shorten the text.");
        return writer.ToCells(cells);
    }

    public void Add(char character)
    {
        _text.Append(character);

        // The mark characters are listed in the order of the bits of CellMarks.
        int markBit = Cell.MarkCharacters.IndexOf(character, StringComparison.Ordinal);
        if (markBit >= 0)
            MarkLast((CellMarks)(1 << markBit));
        else
            _cells.Add(new Cell(character, Style: Style));
    }

    /// <summary>Adds printable ASCII as itself, and anything else as unknown.</summary>
    public void AddAscii(byte code)
    {
        if (Bytes.IsPrintable(code))
        {
            Add((char)code);
            return;
        }

        var unknown = new Cell(Cell.Unknown, Style: Style) { Code = code };
        _cells.Add(unknown);
        unknown.AppendTo(_text);
    }

    /// <summary>Adds a style to the last cell, if there is one.</summary>
    public void StyleLast(CellStyle style)
    {
        if (_cells.Count == 0)
            return;

        Cell last = _cells[^1];
        _cells[^1] = last with { Style = last.Style | style };
    }

    /// <summary>The cells, with blanks up to the display's width.</summary>
    public Cell[] ToCells(int width)
    {
        int blanks = Math.Max(0, width - _cells.Count);
        return [.. _cells, .. Enumerable.Repeat(Cell.Blank, blanks)];
    }

    private void MarkLast(CellMarks mark)
    {
        if (_cells.Count == 0)
            return;

        Cell last = _cells[^1];
        _cells[^1] = last with { Marks = last.Marks | mark };
    }
}
