using nietras.SeparatedValues;

namespace PanelScope.Formats;

/// <summary>Splits CSV text into cells, and tells comments from rows.</summary>
internal static class CsvSyntax
{
    /// <summary>In the order to try them. A row with decimal commas splits at commas too, so those come last.</summary>
    public const string Separators = "\t;,";

    public static SepReader OpenReader(string text, char separator)
    {
        SepReaderOptions options = Sep.New(separator).Reader() with
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.All,
        };
        return options.FromText(text);
    }

    /// <summary>The cells of one line, without the empty ones that a spreadsheet pads it with.</summary>
    public static string[] Split(string line, char separator)
    {
        using SepReader reader = OpenReader(line, separator);
        if (!reader.MoveNext())
            return [];

        SepReader.Row row = reader.Current;
        var cells = new string[CountCells(row)];
        for (int column = 0; column < cells.Length; column++)
            cells[column] = row[column].ToString().Trim();
        return cells;
    }

    /// <summary>The number of cells up to the last one that is not blank.</summary>
    public static int CountCells(SepReader.Row row)
    {
        int count = row.ColCount;
        while (count > 0 && row[count - 1].Span.IsWhiteSpace())
            count--;
        return count;
    }

    public static bool IsComment(ReadOnlySpan<char> line)
    {
        // A spreadsheet may have put a comment in quotes.
        ReadOnlySpan<char> text = line.TrimStart("\" ");
        bool hasCommentMark = text is [';' or '#', ..];

        // Such as #VALUE!, which stands where a number was and must be reported.
        bool isSpreadsheetError = text is ['#', >= 'A' and <= 'Z', ..];

        // Where semicolons separate the cells, these are the blanks beneath a header that stands beside the data.
        bool isRowAfterBlanks = text is [';', ';', ..] && text.TrimStart("; -+") is [>= '0' and <= '9', ..];
        if (hasCommentMark && !isSpreadsheetError && !isRowAfterBlanks)
            return true;

        // sigrok-cli prints these among the rows.
        return line.StartsWith("META ") || line.StartsWith("FRAME-");
    }

    public static bool IsComment(SepReader.Row row)
    {
        // Where semicolons separate the cells, a comment's own semicolon leaves the first cell empty.
        ReadOnlySpan<char> firstCell = row[0].Span;
        return firstCell.IsEmpty ? row.Span is [';', ' ', ..] : IsComment(firstCell);
    }
}
