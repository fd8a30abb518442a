namespace PanelScope.Formats;

/// <summary>Finds where the rows of a CSV file start, whatever titles and comments stand above them.</summary>
internal static class CsvHead
{
    /// <summary>A header of decoded data is looked for this far down, which leaves room for any title.</summary>
    private const int DecodedHeaderLines = 50;

    /// <summary>A lone number is a title, such as a year, if a header follows within this many lines.</summary>
    private const int TitleToHeaderLines = 4;

    /// <param name="file">What messages call the file.</param>
    /// <param name="head">The text at its start.</param>
    /// <param name="isWhole">Whether that is all of it. Otherwise its last line may be cut short.</param>
    public static CsvLayout Read(string file, string head, bool isWhole)
    {
        string[] lines = head.ReplaceLineEndings("\n").Split('\n');
        if (!isWhole)
            lines = lines[..^1];

        if (lines.Length == 0)
        {
            throw new CaptureException(
                file,
                $"its first line is longer than {head.Length} characters, so it is no capture. "
                    + "Name a .sr, VCD or CSV file."
            );
        }

        if (lines.Take(DecodedHeaderLines).Any(CsvHeadings.IsDecodedDataHeader))
        {
            throw new CaptureException(
                file,
                "it holds decoded data, not a waveform. "
                    + "Export the raw digital channels (in Logic: File, Export Raw Data)."
            );
        }

        (int firstRow, char separator) = FindFirstRow(file, lines);
        return new CsvLayoutFinder(file, lines, firstRow, separator).Find();
    }

    private static (int Index, char Separator) FindFirstRow(string file, string[] lines)
    {
        char? headerSeparator = null;
        for (int index = 0; index < lines.Length; index++)
        {
            string line = lines[index];
            if (!line.Any(char.IsLetterOrDigit))
                continue;
            if (headerSeparator is { } separator && IsRowBeneathHeader(line, separator))
                return (index, separator);

            headerSeparator = SeparatorOfHeader(line) ?? headerSeparator;
            if (headerSeparator is null && SeparatorOfNumbers(lines, index) is { } rowSeparator)
                return (index, rowSeparator);
        }

        if (headerSeparator is not null)
            throw new CaptureException(file, "it has a header, but no rows of numbers. Export it again.");
        throw new CaptureException(
            file,
            "it is no capture: its text is not VCD, and has no rows of numbers. "
                + "Name a .sr, VCD or CSV file of times and levels."
        );
    }

    /// <summary>One number is enough. Passing over a first row that has a flaw would be a silent misread.</summary>
    private static bool IsRowBeneathHeader(string line, char separator)
    {
        if (CsvSyntax.IsComment(line))
            return false;
        string[] cells = CsvSyntax.Split(line, separator);
        return !CsvHeadings.IsTimeHeader(cells) && cells.Any(CsvNumbers.IsNumber);
    }

    /// <summary>The separator that makes a line a header, unless the line is a comment.</summary>
    private static char? SeparatorOfHeader(string line)
    {
        if (CsvSyntax.IsComment(line))
            return null;
        foreach (char separator in CsvSyntax.Separators)
        {
            if (IsTimeHeader(line, separator))
                return separator;
        }

        return null;
    }

    /// <summary>The separator that makes a line a row of nothing but numbers.</summary>
    private static char? SeparatorOfNumbers(string[] lines, int index)
    {
        string line = lines[index];
        foreach (char separator in CsvSyntax.Separators)
        {
            // A file of one column has no separator at all, and is read as if it had commas.
            if (separator != ',' && !line.Contains(separator, StringComparison.Ordinal))
                continue;

            string[] cells = CsvSyntax.Split(line, separator);
            if (cells.Length == 0 || !cells.All(CsvNumbers.IsNumber))
                continue;

            bool isTitle = cells.Length == 1 && HasHeaderAfter(lines, index);
            if (!isTitle)
                return separator;
        }

        return null;
    }

    private static bool HasHeaderAfter(string[] lines, int index)
    {
        IEnumerable<string> following = lines.Skip(index + 1).Take(TitleToHeaderLines);
        return following.Any(line => CsvSyntax.Separators.Any(separator => IsTimeHeader(line, separator)));
    }

    private static bool IsTimeHeader(string line, char separator) =>
        CsvHeadings.IsTimeHeader(CsvSyntax.Split(line, separator));
}
