using System.Globalization;
using System.Text;

namespace PanelScope.Reports;

/// <summary>Draws rows of cells in a box, one character a cell, and explains under it what that cannot show.</summary>
internal sealed class RowsDrawing(Ink ink, int columns)
{
    // It takes the place of whatever is not one character of one column. No character ROM of these displays has it.
    private const char StandIn = '◊';

    // A user character has a row of dots more than the font, where the cursor goes.
    private const int ShapeHeight = MatrixFont.Rows + 1;
    private const int ShapePitch = MatrixFont.Columns + 3;

    private readonly Dictionary<int, ulong> _drawnShapeOfCode = [];

    public IEnumerable<string> Lines(Screen screen, Func<string, string> paint)
    {
        int width = screen.Columns!.Value;
        Cell[][] rows = [.. screen.Cells.Chunk(width)];
        string side = ink.Faint(TextFrame.Side);
        IEnumerable<string> box = rows.Select(row => side + paint(string.Concat(row.Select(Shown))) + side);
        IEnumerable<string> notes = [.. StandInNotes(rows), .. StyleNotes(screen, width)];
        return
        [
            ink.Faint(TextFrame.Top(width)),
            .. box,
            ink.Faint(TextFrame.Bottom(width)),
            .. notes.SelectMany(Wrap).Select(ink.Faint),
            .. NewShapes(screen, paint),
        ];
    }

    private static char Shown(Cell cell) => NeedsStandIn(cell) ? StandIn : cell.Character;

    private static bool NeedsStandIn(Cell cell) =>
        cell.Character is Cell.Unknown or StandIn || cell.Marks != CellMarks.None || !TakesOneColumn(cell.Character);

    private static bool TakesOneColumn(char character)
    {
        // The blocks that Unicode's East Asian Width calls wide or fullwidth. Half-width katakana lie outside them.
        bool isWide =
            character
            is (>= '\u1100' and <= '\u115F')
                or (>= '\u2E80' and <= '\uD7A3')
                or (>= '\uF900' and <= '\uFAFF')
                or (>= '\uFE30' and <= '\uFE6F')
                or (>= '\uFF00' and <= '\uFF60')
                or (>= '\uFFE0' and <= '\uFFE6');
        bool hasNoWidth =
            char.GetUnicodeCategory(character)
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.NonSpacingMark
                or UnicodeCategory.Surrogate
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator;
        return !isWide && !hasNoWidth;
    }

    private static string Spelling(Cell cell)
    {
        var text = new StringBuilder();
        cell.AppendTo(text);
        return text.ToString();
    }

    private static IEnumerable<string> StandInNotes(Cell[][] rows)
    {
        for (int row = 0; row < rows.Length; row++)
        {
            string[] spellings = [.. rows[row].Where(NeedsStandIn).Select(Spelling)];
            if (spellings.Length > 0)
                yield return $"{StandIn} in row {row + 1}: {string.Join(' ', spellings)}";
        }
    }

    private static IEnumerable<string> StyleNotes(Screen screen, int width)
    {
        foreach ((CellStyle style, string name) in ScreenStyles.Named)
        {
            foreach (IGrouping<int, int> row in screen.CellsWith(style).GroupBy(cell => cell / width))
            {
                string places = string.Join(", ", row.Select(cell => (cell % width) + 1));
                yield return $"{name} at row {row.Key + 1}, column {places}";
            }
        }
    }

    private static string[] ShapeLines(ulong pattern)
    {
        Picture dots = Picture.Of(MatrixFont.Columns, ShapeHeight, (x, y) => (pattern & MatrixFont.Dot(x, y)) != 0);
        return BlockArt.Lines(dots);
    }

    private static string SideBySide(IEnumerable<string> parts) =>
        string.Concat(parts.Select(part => part.PadRight(ShapePitch))).TrimEnd();

    private IEnumerable<string> Wrap(string note)
    {
        string line = "";
        foreach (string word in note.Split(' '))
        {
            if (line.Length > 0 && line.Length + word.Length > columns)
            {
                yield return line.TrimEnd();
                line = "  ";
            }

            line += word + " ";
        }

        yield return line.TrimEnd();
    }

    /// <summary>Draws each user character under its code, when it first shows and whenever its shape changes.</summary>
    private List<string> NewShapes(Screen screen, Func<string, string> paint)
    {
        Cell[] fresh = [.. screen.Cells.Where(HasNewShape).DistinctBy(cell => cell.Code)];
        foreach (Cell cell in fresh)
            _drawnShapeOfCode[cell.Code] = cell.Pattern!.Value;

        var lines = new List<string>();
        foreach (Cell[] band in fresh.Chunk(Math.Max(1, columns / ShapePitch)))
        {
            lines.Add(ink.Faint(SideBySide(band.Select(Spelling))));
            string[][] shapes = [.. band.Select(cell => ShapeLines(cell.Pattern!.Value))];
            for (int line = 0; line < shapes[0].Length; line++)
                lines.Add(paint(SideBySide(shapes.Select(shape => shape[line]))));
        }

        return lines;
    }

    private bool HasNewShape(Cell cell)
    {
        if (cell is not { Character: Cell.Unknown, Pattern: { } pattern })
            return false;
        return !_drawnShapeOfCode.TryGetValue(cell.Code, out ulong drawn) || drawn != pattern;
    }
}
