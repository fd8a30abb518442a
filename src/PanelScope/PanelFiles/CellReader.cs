namespace PanelScope;

/// <summary>Reads the cells of a panel file. One without a place stands after the one before.</summary>
internal sealed class CellReader(MappedChip chip, BitReader bits)
{
    // These bound the size of a drawing. They are far beyond any glass.
    private const int MaxCells = 64;
    private const double FarthestPlace = 64;
    private const double SmallestSize = 0.2;
    private const double LargestSize = 4;

    private CellPlace? _previous;

    public static IReadOnlyList<string> Keys { get; } = ["address", "segments", "marks", "x", "y", "size"];

    /// <summary>The letters of the usual datasheets. From h on, they go through the inside from the top left.</summary>
    public static IReadOnlyDictionary<string, Segments> SegmentNames { get; } =
        new Dictionary<string, Segments>
        {
            ["a"] = Segments.Top,
            ["b"] = Segments.UpperRight,
            ["c"] = Segments.LowerRight,
            ["d"] = Segments.Bottom,
            ["e"] = Segments.LowerLeft,
            ["f"] = Segments.UpperLeft,
            ["g"] = SegmentFont.MiddleBar,
            ["g1"] = Segments.MiddleLeft,
            ["g2"] = Segments.MiddleRight,
            ["h"] = Segments.DiagonalUpperLeft,
            ["i"] = Segments.CentreUpper,
            ["j"] = Segments.DiagonalUpperRight,
            ["k"] = Segments.DiagonalLowerLeft,
            ["l"] = Segments.CentreLower,
            ["m"] = Segments.DiagonalLowerRight,
        };

    public static IReadOnlyDictionary<string, CellMarks> MarkNames { get; } =
        Cell.AllMarkCharacters.Index().ToDictionary(mark => $"{mark.Item}", mark => (CellMarks)(1 << mark.Index));

    public static double? Position(JsonPart? part) => part?.Number(-FarthestPlace, FarthestPlace);

    public List<PanelCell> Read(JsonPart? list)
    {
        if (list?.Items.Count > MaxCells)
            throw list!.Mistake($"there are more than {MaxCells} cells. Remove some.");
        return [.. (list?.Items ?? []).Select(ReadCell)];
    }

    private PanelCell ReadCell(JsonPart cell)
    {
        cell.AllowOnly(Keys);
        if (cell["address"] is null == cell["segments"] is null)
            throw cell.Mistake("a cell needs either \"address\" or \"segments\". Give it one of them.");

        Dictionary<ChipBit, Segments> segments = ReadSegments(cell["segments"]);
        Dictionary<ChipBit, CellMarks> marks = ReadMarks(cell["marks"]);
        int? address = cell["address"] is { } part ? ReadAddress(part) : null;
        double x = Position(cell["x"]) ?? _previous?.Right ?? 0;
        double y = Position(cell["y"]) ?? _previous?.Y ?? 0;
        double size = cell["size"]?.Number(SmallestSize, LargestSize) ?? _previous?.Scale ?? 1;
        _previous = new CellPlace(x, y, size)
        {
            Segments = address is null ? segments.Values.Aggregate((all, more) => all | more) : null,
            Marks = marks.Values.Aggregate(CellMarks.None, (all, more) => all | more),
        };
        return new PanelCell(_previous, address, segments, marks);
    }

    private int ReadAddress(JsonPart address)
    {
        if (chip.Codes is not { } codes)
            throw address.Mistake(
                $"{chip.Id} holds no characters. Give the cell \"segments\" in place of \"address\"."
            );
        return codes.FindEntry(address.Text)
            ?? throw address.Mistake(
                $"{chip.Id} has no address {JsonPart.Quote(address.Text)}. "
                    + $"Use hex from \"00\" to \"{codes.Size - 1:X2}\"."
            );
    }

    private Dictionary<ChipBit, Segments> ReadSegments(JsonPart? segments)
    {
        if (segments is { Members.Count: 0 })
            throw segments.Mistake("\"segments\" is empty. Give the bit of each, such as \"a\".");
        segments?.AllowOnly([.. SegmentNames.Keys]);

        var byBit = new Dictionary<ChipBit, Segments>();
        foreach (JsonPart segment in segments?.Members ?? [])
        {
            ChipBit bit = bits.ReadBit(segment);
            byBit[bit] = byBit.GetValueOrDefault(bit) | SegmentNames[segment.Name];
        }

        return byBit;
    }

    private Dictionary<ChipBit, CellMarks> ReadMarks(JsonPart? marks)
    {
        marks?.AllowOnly([.. MarkNames.Keys]);

        var byBit = new Dictionary<ChipBit, CellMarks>();
        foreach (JsonPart mark in marks?.Members ?? [])
        {
            ChipBit bit = bits.ReadBit(mark);
            byBit[bit] = byBit.GetValueOrDefault(bit) | MarkNames[mark.Name];
        }

        return byBit;
    }
}
