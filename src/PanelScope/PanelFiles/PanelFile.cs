namespace PanelScope;

/// <summary>What each bit of a chip's memory lights on one glass, and what its keys are called.</summary>
internal sealed record PanelFile
{
    public const int Version = 1;

    public required string Name { get; init; }

    /// <summary>The full path of its file; null if it is built in.</summary>
    public string? Path { get; init; }

    public required MappedChip Chip { get; init; }

    public required DisplayTechnology Glass { get; init; }

    /// <summary>The character of each code that has one.</summary>
    public required IReadOnlyDictionary<int, char> Characters { get; init; }

    /// <summary>The cells of the text, in the order in which they are read.</summary>
    public required IReadOnlyList<PanelCell> Cells { get; init; }

    /// <summary>The cells of a number that stands apart, such as a preset's.</summary>
    public required IReadOnlyList<PanelCell> Channel { get; init; }

    /// <summary>Which of <see cref="Cells"/> can hold a reading.</summary>
    public required Range Reading { get; init; }

    public required IReadOnlyList<PanelIndicator> Indicators { get; init; }

    public required IReadOnlyDictionary<ChipBit, string> Keys { get; init; }

    /// <summary>The bits that the CPU may set, and that light nothing.</summary>
    public required IReadOnlySet<ChipBit> Unused { get; init; }

    public IEnumerable<PanelCell> AllCells => Cells.Concat(Channel);

    public PanelLayout Layout =>
        new(Glass, Cells is [{ Address: not null }, ..] ? CellShape.Matrix5x7 : CellShape.Segments14, Cells.Count)
        {
            Places = [.. AllCells.Select(cell => cell.Place)],
            Indicators = [.. Indicators.Select(indicator => indicator.Place)],
        };

    /// <summary>The screen with everything lit.</summary>
    public static Screen LampTest => new() { IsAllLit = true };
}

/// <summary>A cell that shows the code at an address, or has bits for its segments.</summary>
/// <param name="Place">Where it is drawn, and what it can light.</param>
/// <param name="Address">Its entry in the chip's codes; null for a cell of segments.</param>
/// <param name="SegmentsByBit">What each bit lights. One may light several segments.</param>
/// <param name="MarksByBit">The same for the marks after it.</param>
internal sealed record PanelCell(
    CellPlace Place,
    int? Address,
    IReadOnlyDictionary<ChipBit, Segments> SegmentsByBit,
    IReadOnlyDictionary<ChipBit, CellMarks> MarksByBit
)
{
    public IEnumerable<ChipBit> Bits => SegmentsByBit.Keys.Concat(MarksByBit.Keys);
}

/// <summary>An indicator, which is lit while all of its bits are set.</summary>
/// <param name="Place">Its name, and where it is drawn.</param>
/// <param name="Bits">Mostly one.</param>
/// <param name="IsUnit">Whether its label is the unit of a reading, or a part of it.</param>
internal sealed record PanelIndicator(IndicatorPlace Place, IReadOnlyList<ChipBit> Bits, bool IsUnit);
