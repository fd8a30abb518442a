using System.Text;

namespace PanelScope.Decoders;

/// <summary>Lays out text in which marks light after the cell before them and take no cell of their own.</summary>
internal sealed class CellWriter
{
    private readonly List<Cell> _cells = new(16);
    private readonly StringBuilder _text = new(24);

    /// <summary>The style of the cells that follow.</summary>
    public CellStyle Style { get; set; }

    public string Text => _text.ToString().TrimEnd(' ');

    /// <summary>Lays out a script's text, for an encoder that must know its cells.</summary>
    public static IReadOnlyList<Cell> Parse(string text, int cells)
    {
        var writer = new CellWriter();
        foreach (char character in text)
            writer.Add(character);
        return writer._cells.Count <= cells
            ? writer.ToCells(cells)
            : throw new PanelScopeException($"the display has {cells} cells. Shorten the text.");
    }

    public void Add(char character)
    {
        int mark = Cell.MarkCharacters.IndexOf(character, StringComparison.Ordinal);
        if (mark < 0)
            _cells.Add(new Cell(character, Style: Style));
        else if (_cells.Count > 0)
            _cells[^1] = _cells[^1] with { Marks = _cells[^1].Marks | (CellMarks)(1 << mark) };
        _text.Append(character);
    }

    /// <summary>Adds printable ASCII as itself, and anything else as unknown.</summary>
    public void AddAscii(byte code)
    {
        if (code is >= 0x20 and < 0x7F)
        {
            Add((char)code);
            return;
        }

        _cells.Add(new Cell(Cell.Unknown, Style: Style) { Code = code });
        Screen.Append(_text, _cells[^1]);
    }

    public void StyleLast(CellStyle style)
    {
        if (_cells.Count > 0)
            _cells[^1] = _cells[^1] with { Style = _cells[^1].Style | style };
    }

    /// <summary>The cells, with blanks up to the display's width.</summary>
    public Cell[] ToCells(int width) =>
        [.. _cells, .. Enumerable.Repeat(Cell.Blank, Math.Max(0, width - _cells.Count))];
}
