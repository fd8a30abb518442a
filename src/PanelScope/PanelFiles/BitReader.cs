namespace PanelScope;

/// <summary>Reads the bits and keys that a panel file names.</summary>
internal sealed class BitReader(MappedChip chip)
{
    public ChipBit ReadBit(JsonPart part)
    {
        string[] words = part.Word.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        MemoryArea? area = words.Length == 2 ? FindArea(part, words[0]) : chip.BitAreas.FirstOrDefault(IsNumbered);
        if (words.Length is 1 or 2 && area?.FindBit(words[^1]) is { } bit)
            return bit;

        IEnumerable<string> ranges = chip.BitAreas.Select(each => RangeOf(each, known => known.ToString()));
        throw part.Mistake(
            $"{chip.Id} has no bit {JsonPart.Quote(part.Word)}. Its bits are {string.Join(" and ", ranges)}."
        );
    }

    /// <summary>The name of a memory stands for all of its bits.</summary>
    public IEnumerable<ChipBit> ReadBitOrArea(JsonPart part) =>
        chip.BitAreas.FirstOrDefault(area => area.Name == part.Word)?.Bits ?? [ReadBit(part)];

    public ChipBit ReadKey(JsonPart part) =>
        chip.Keys.FindBit(part.Word)
        ?? throw part.Mistake(
            $"{chip.Id} has no key {JsonPart.Quote(part.Word)}. Its keys are {RangeOf(chip.Keys, key => key.Place)}."
        );

    private static bool IsNumbered(MemoryArea area) => area.Kind == AreaKind.NumberedBits;

    private static string RangeOf(MemoryArea area, Func<ChipBit, string> spell)
    {
        string quote = IsNumbered(area) ? "" : "\"";
        return $"{quote}{spell(area.Bits.First())}{quote} to {quote}{spell(area.Bits.Last())}{quote}";
    }

    private MemoryArea FindArea(JsonPart part, string name) =>
        chip.BitAreas.FirstOrDefault(area => area.Name == name)
        ?? throw part.Mistake(
            $"{chip.Id} has no memory {JsonPart.Quote(name)}. "
                + Spelling.Remedy(name, chip.BitAreas.Select(area => area.Name))
        );
}
