namespace PanelScope;

/// <summary>A chip's memory as rows of text, for a glass that no file describes.</summary>
internal static class MemoryGrid
{
    private const int BytesInRow = 8;
    private const int BitsInRow = 30;
    private const int BitsInGroup = 10;
    private const int NameWidth = 12;
    private const int PlaceWidth = 3;
    private const int Columns = 50;

    public static PanelLayout Layout { get; } = new(DisplayTechnology.Lcd, CellShape.Matrix5x8, Columns);

    /// <param name="memory">It is kept, so it must not change afterwards.</param>
    /// <param name="before">What the changes are marked against.</param>
    public static Screen Draw(ChipMemory memory, ChipMemory? before)
    {
        IEnumerable<MemoryArea> written = memory.Written.Select(entry => entry.Area).Distinct();
        IEnumerable<string> rows = written.SelectMany(area => RowsOf(area, memory, before)).DefaultIfEmpty("");
        IEnumerable<char> characters = rows.SelectMany(row => row.PadRight(Columns)[..Columns]);
        return new Screen
        {
            Cells = [.. characters.Select(character => new Cell(character))],
            Columns = Columns,
            Memory = memory,
        };
    }

    private static IEnumerable<string> RowsOf(MemoryArea area, ChipMemory memory, ChipMemory? before)
    {
        bool hasBits = area.Kind == AreaKind.NumberedBits;
        int bytesInRow = area.Kind == AreaKind.Shapes ? MatrixFont.Rows : BytesInRow;
        string name = area.Name;
        foreach (int[] row in Enumerable.Range(0, area.Size).Chunk(hasBits ? BitsInRow : bytesInRow))
        {
            if (Array.TrueForAll(row, entry => memory[area, entry] is null))
                continue;

            string values = hasBits
                ? string.Join(' ', row.Chunk(BitsInGroup).Select(group => string.Concat(group.Select(SpellBit))))
                : string.Concat(row.Select(SpellByte));
            yield return $"{name, -NameWidth}{PlaceOf(area, row[0]), PlaceWidth}  {values}";
            name = "";
        }

        string ascii = area.Kind == AreaKind.Codes ? AsAscii(area, memory) : "";
        if (ascii.Any(char.IsAsciiLetterOrDigit))
            yield return $"{"as ASCII", -(NameWidth + PlaceWidth)}  {ascii}";

        bool HasChanged(int entry) => before?[area, entry] is { } old && old != memory[area, entry];

        char SpellBit(int entry) =>
            (memory[area, entry], HasChanged(entry)) switch
            {
                (null, _) => Cell.Unwritten,
                (0, false) => '.',
                (0, true) => '-',
                (_, false) => '#',
                (_, true) => '+',
            };

        string SpellByte(int entry)
        {
            string value = memory[area, entry] is { } known ? $"{known:X2}" : new string(Cell.Unwritten, 2);
            return value + (HasChanged(entry) ? "* " : "  ");
        }
    }

    private static string PlaceOf(MemoryArea area, int entry) =>
        area.Kind switch
        {
            AreaKind.NumberedBits => $"{entry + 1}",
            AreaKind.Shapes => $"{entry / MatrixFont.Rows:X2}",
            _ => $"{entry:X2}",
        };

    private static string AsAscii(MemoryArea area, ChipMemory memory)
    {
        IEnumerable<byte?> codes = Enumerable.Range(0, area.Size).Select(entry => memory[area, entry]);
        return string.Concat(codes.Select(Spell)).Trim(Cell.Unwritten);

        static char Spell(byte? code) =>
            code switch
            {
                null => Cell.Unwritten,
                >= (byte)' ' and <= (byte)'~' and { } known => (char)known,
                _ => '.',
            };
    }
}
