namespace PanelScope.Authoring;

/// <summary>What a <see cref="MappedChip"/> holds, as far as the capture has written it.</summary>
public sealed class ChipMemory
{
    private readonly Dictionary<MemoryArea, byte?[]> _entries;
    private readonly HashSet<(MemoryArea Area, int Entry)> _touched;

    internal ChipMemory(MappedChip chip)
    {
        Chip = chip;
        _entries = chip.Areas.ToDictionary(area => area, area => new byte?[area.Size]);
        _touched = [];
    }

    /// <summary>Makes a copy.</summary>
    internal ChipMemory(ChipMemory other)
    {
        Chip = other.Chip;
        _entries = other._entries.ToDictionary(pair => pair.Key, pair => pair.Value.ToArray());
        _touched = [.. other._touched];
    }

    internal MappedChip Chip { get; }

    /// <summary>The entries that the latest update wrote, also those that kept their value.</summary>
    internal IReadOnlySet<(MemoryArea Area, int Entry)> Touched => _touched;

    /// <summary>Every entry that has a value.</summary>
    public IEnumerable<(MemoryArea Area, int Entry)> Written =>
        from area in Chip.Areas
        from entry in Enumerable.Range(0, area.Size)
        where this[area, entry] is not null
        select (area, entry);

    internal IEnumerable<ChipBit> SetBits =>
        Chip.BitAreas.SelectMany(area => area.Bits).Where(bit => IsSet(bit) == true);

    /// <summary>Null for an entry that was never written.</summary>
    public byte? this[MemoryArea area, int entry] => _entries[area][entry];

    /// <summary>Null for a bit that was never written.</summary>
    internal bool? IsSet(ChipBit bit) => this[bit.Area, bit.Entry] is { } entry ? (entry & (1 << bit.Bit)) != 0 : null;

    internal void Write(MemoryArea area, int entry, byte value)
    {
        _entries[area][entry] = value;
        _touched.Add((area, entry));
    }

    /// <summary>Changes one bit. The others of an entry that was never written are then clear.</summary>
    internal void Write(ChipBit bit, bool isSet)
    {
        int others = (this[bit.Area, bit.Entry] ?? 0) & ~(1 << bit.Bit);
        Write(bit.Area, bit.Entry, (byte)(isSet ? others | (1 << bit.Bit) : others));
    }

    internal void BeginUpdate() => _touched.Clear();

    internal bool HoldsTheSameAs(ChipMemory other) =>
        Chip.Areas.All(area => _entries[area].AsSpan().SequenceEqual(other._entries[area]));
}
