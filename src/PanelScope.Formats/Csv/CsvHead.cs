namespace PanelScope.Formats;

/// <summary>
/// The start of a CSV file, divided where its rows begin, whatever titles and comments stand above them.
/// </summary>
/// <param name="File">What messages call the file.</param>
/// <param name="LinesAbove">The lines before the first row.</param>
/// <param name="RowLines">The first row, and some lines after it.</param>
/// <param name="Separator">Between cells.</param>
internal sealed record CsvHead(string File, string[] LinesAbove, string[] RowLines, char Separator)
{
    /// <summary>Far more than any maker's header. A wide file is read on until it has given enough lines.</summary>
    private const int UsualCharacters = 256 << 10;
    private const int MinLines = 16;

    /// <summary>A header of decoded data is looked for this far down, which leaves room for any title.</summary>
    private const int DecodedHeaderLines = 50;

    /// <summary>Whether it begins as <see cref="CsvWriter"/> begins a file, so that every heading is a name.</summary>
    public bool IsOurs { get; private init; }

    public static CsvLayout ReadLayout(TextFile file, string? columnsOption)
    {
        string name = file.File.Name;
        (string[] lines, bool lastLineMayBeCut) = ReadLines(file);
        int? ourFirstRow = CsvWriter.FirstRowIn(lines);
        if (ourFirstRow is null && columnsOption is null)
            RefuseDecodedData(name, lines);

        (int firstRow, char separator) = ourFirstRow is { } row ? (row, ',') : CsvFirstRow.Find(name, lines);

        // A row that may be cut is no evidence, unless there is hardly any other.
        const int MinWholeRows = 2;
        int end = lastLineMayBeCut && lines.Length - firstRow > MinWholeRows ? lines.Length - 1 : lines.Length;
        var head = new CsvHead(name, lines[..firstRow], lines[firstRow..end], separator)
        {
            IsOurs = ourFirstRow is not null,
        };
        return new CsvLayoutFinder(head).Find(columnsOption);
    }

    private static (string[] Lines, bool LastLineMayBeCut) ReadLines(TextFile file)
    {
        using var blocks = new LineBlocks(file, file.Open(), linesBefore: 0);
        var lines = new List<string>();
        int characters = 0;
        bool endsInLineEnd = true;
        while ((characters < UsualCharacters || lines.Count < MinLines) && blocks.Next() is { } block)
        {
            endsInLineEnd = block.Text.EndsWith('\n');
            string text = endsInLineEnd ? block.Text[..^1] : block.Text;
            lines.AddRange(text.Split('\n'));
            characters += block.Text.Length;
        }

        return ([.. lines], !endsInLineEnd);
    }

    private static void RefuseDecodedData(string file, string[] lines)
    {
        if (!lines.Take(DecodedHeaderLines).Any(CsvHeadings.IsDecodedDataHeader))
            return;
        throw new CaptureException(
            file,
            "it holds decoded data, not a waveform. Export the raw digital channels (in Logic: File, Export Raw Data)."
        );
    }
}
