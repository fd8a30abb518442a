namespace PanelScope;

/// <summary>What a <see cref="MappedChip"/> holds, as far as the capture has written it.</summary>
internal sealed class ChipMemory
{
    private readonly Dictionary<MemoryArea, byte?[]> _entries;
    private readonly HashSet<(MemoryArea Area, int Entry)> _touched;

    public ChipMemory(MappedChip chip)
    {
        Chip = chip;
        _entries = chip.Areas.ToDictionary(area => area, area => new byte?[area.Size]);
        _touched = [];
    }

    /// <summary>Makes a copy.</summary>
    public ChipMemory(ChipMemory other)
    {
        Chip = other.Chip;
        _entries = other._entries.ToDictionary(pair => pair.Key, pair => pair.Value.ToArray());
        _touched = [.. other._touched];
    }

    public MappedChip Chip { get; }

    /// <summary>The entries that the latest update wrote, also those that kept their value.</summary>
    public IReadOnlySet<(MemoryArea Area, int Entry)> Touched => _touched;

    public IEnumerable<(MemoryArea Area, int Entry)> Written =>
        from area in Chip.Areas
        from entry in Enumerable.Range(0, area.Size)
        where this[area, entry] is not null
        select (area, entry);

    public IEnumerable<ChipBit> SetBits => Chip.BitAreas.SelectMany(area => area.Bits).Where(bit => IsSet(bit) == true);

    /// <summary>Null for an entry that was never written.</summary>
    public byte? this[MemoryArea area, int entry] => _entries[area][entry];

    /// <summary>Null for a bit that was never written.</summary>
    public bool? IsSet(ChipBit bit) => this[bit.Area, bit.Entry] is { } entry ? (entry & (1 << bit.Bit)) != 0 : null;

    public void Write(MemoryArea area, int entry, byte value)
    {
        _entries[area][entry] = value;
        _touched.Add((area, entry));
    }

    /// <summary>Changes one bit. The others of an entry that was never written are then clear.</summary>
    public void Write(ChipBit bit, bool isSet)
    {
        int others = (this[bit.Area, bit.Entry] ?? 0) & ~(1 << bit.Bit);
        Write(bit.Area, bit.Entry, (byte)(isSet ? others | (1 << bit.Bit) : others));
    }

    public void BeginUpdate() => _touched.Clear();

    public bool HoldsTheSameAs(ChipMemory other) =>
        Chip.Areas.All(area => _entries[area].AsSpan().SequenceEqual(other._entries[area]));
}
