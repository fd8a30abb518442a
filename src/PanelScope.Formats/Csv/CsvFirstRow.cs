namespace PanelScope.Formats;

/// <summary>Finds the line at which the rows of a CSV file start, and what separates their cells.</summary>
internal static class CsvFirstRow
{
    /// <summary>A lone number is a title, such as a year, if a header follows within this many lines.</summary>
    private const int TitleToHeaderLines = 4;

    /// <summary>
    /// A line that is not all numbers is a row if this many after it have numbers in the same places.
    /// </summary>
    private const int RowsToConfirm = 2;

    public static (int Index, char Separator) Find(string file, string[] lines)
    {
        char? headerSeparator = null;
        for (int index = 0; index < lines.Length; index++)
        {
            string line = lines[index];
            if (IsBlank(line) || IsComment(line))
                continue;
            if (headerSeparator is { } separator && IsRowBeneathHeader(line, separator))
                return (index, separator);

            headerSeparator = SeparatorOfHeader(line) ?? headerSeparator;
            if (headerSeparator is null && SeparatorOfNumbers(lines, index) is { } rowSeparator)
                return (FirstRowLike(lines, index, rowSeparator), rowSeparator);
        }

        if (headerSeparator is not null)
            throw new CaptureException(file, "it has a header, but no rows of numbers. Export it again.");
        throw new CaptureException(
            file,
            "it is no capture: its text is not VCD, and has no rows of numbers. "
                + "Name a .sr, VCD or CSV file of times and levels."
        );
    }

    /// <summary>Whether it has numbers after one blank, which lies beneath the labels of the settings above.</summary>
    public static bool IsIndentedRow(string[] cells) => cells is ["", _, ..] && cells.Skip(1).All(CsvNumbers.IsNumber);

    private static bool IsBlank(string line) => !line.Any(char.IsLetterOrDigit);

    private static bool IsComment(string line) => CsvSyntax.IsComment(line) && !CsvHeadings.IsNumberSignHeader(line);

    /// <summary>One number is enough. Passing over a first row that has a flaw would be a silent misread.</summary>
    private static bool IsRowBeneathHeader(string line, char separator)
    {
        string[] cells = CsvSyntax.Split(line, separator);
        bool isUnitsRow =
            cells is [var first, ..] && (CsvHeadings.IsTimeUnit(first) || CsvHeadings.IsSampleNumber(first));
        return !isUnitsRow && !CsvHeadings.IsTimeHeader(cells) && cells.Any(CsvNumbers.IsNumber);
    }

    private static char? SeparatorOfHeader(string line)
    {
        foreach (char separator in CsvSyntax.Separators)
        {
            if (CsvHeadings.IsTimeHeader(CsvSyntax.Split(line, separator)))
                return separator;
        }

        return null;
    }

    /// <summary>The separator that makes a line a row of numbers.</summary>
    private static char? SeparatorOfNumbers(string[] lines, int index)
    {
        string line = lines[index];
        foreach (char separator in CsvSyntax.Separators)
        {
            // A file of one column has no separator at all, and is read as if it had commas.
            if (separator != ',' && !line.Contains(separator, StringComparison.Ordinal))
                continue;
            if (IsRow(lines, index, separator))
                return separator;
        }

        return null;
    }

    private static bool IsRow(string[] lines, int index, char separator)
    {
        string[] cells = CsvSyntax.Split(lines[index], separator);
        if (cells.Length == 0)
            return false;
        if (cells.All(CsvNumbers.IsNumber))
            return cells.Length > 1 || !HasHeaderAfter(lines, index);

        if (IsIndentedRow(cells))
            return lines
                .Skip(index)
                .Take(1 + RowsToConfirm)
                .All(line => IsIndentedRow(CsvSyntax.Split(line, separator)));

        // A setting starts with its label, and a header may start with X.
        bool startsAsRow = CsvNumbers.Time(cells[0]) is not null || CsvSideHeader.IsBareRow(cells);
        if (!startsAsRow)
            return false;

        int[] positions = PositionsOfNumbers(cells);
        if (cells[0].Length == 0 && FirstRowLike(lines, index, separator) < index)
            return true;

        string[] following = [.. lines.Skip(index + 1).Take(RowsToConfirm)];
        return positions.Length > 1
            && following.Length == RowsToConfirm
            && following.All(line => HasNumbersAt(positions, line, separator));
    }

    /// <summary>
    /// Goes back over rows that were not recognised, because a header or a remark stands beside them.
    /// </summary>
    private static int FirstRowLike(string[] lines, int index, char separator)
    {
        string[] cells = CsvSyntax.Split(lines[index], separator);
        if (IsIndentedRow(cells))
            return index;

        int[] positions = PositionsOfNumbers(cells);
        int first = index;
        for (int above = index - 1; above >= 0 && positions.Length > 1; above--)
        {
            if (IsBlank(lines[above]))
                continue;
            if (!HasNumbersAt(positions, lines[above], separator))
                break;
            first = above;
        }

        return first;
    }

    private static int[] PositionsOfNumbers(string[] cells) =>
        [.. Enumerable.Range(0, cells.Length).Where(position => CsvNumbers.IsNumber(cells[position]))];

    private static bool HasNumbersAt(int[] positions, string line, char separator)
    {
        string[] cells = CsvSyntax.Split(line, separator);
        return !CsvSyntax.IsComment(line)
            && positions.All(position => position < cells.Length && CsvNumbers.IsNumber(cells[position]));
    }

    private static bool HasHeaderAfter(string[] lines, int index) =>
        lines.Skip(index + 1).Take(TitleToHeaderLines).Any(line => SeparatorOfHeader(line) is not null);
}
