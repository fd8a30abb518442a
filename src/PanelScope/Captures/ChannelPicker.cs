namespace PanelScope;

/// <summary>
/// Packs chosen bits of a little-endian sample into an edge's levels, with one table look-up per byte in use.
/// </summary>
internal sealed class ChannelPicker
{
    private const int BitsInAByte = 8;

    private readonly (int Offset, ulong[] Table)[] _bytes;

    /// <param name="bits">Bit i of the result is bit bits[i] of the sample, or always 0 where that is negative.</param>
    public ChannelPicker(IReadOnlyList<int> bits)
    {
        var tables = new Dictionary<int, ulong[]>();
        for (int target = 0; target < bits.Count; target++)
        {
            if (bits[target] < 0)
                continue;
            (int offset, int bit) = Math.DivRem(bits[target], BitsInAByte);
            if (!tables.TryGetValue(offset, out ulong[]? table))
            {
                table = new ulong[byte.MaxValue + 1];
                tables[offset] = table;
            }

            for (int value = 0; value < table.Length; value++)
                table[value] |= (ulong)((value >> bit) & 1) << target;
        }

        _bytes = [.. tables.Select(pair => (pair.Key, pair.Value))];
    }

    /// <summary>If one byte of a sample decides the levels, its place and the levels for each of its values.</summary>
    public (int Offset, ulong[] Table)? OnlyByte => _bytes is [var only] ? only : null;

    public ulong Pick(ReadOnlySpan<byte> sample)
    {
        ulong levels = 0;
        foreach ((int offset, ulong[] table) in _bytes)
            levels |= table[sample[offset]];
        return levels;
    }

    public ulong Pick(ulong word)
    {
        ulong levels = 0;
        foreach ((int offset, ulong[] table) in _bytes)
            levels |= table[(byte)(word >> (offset * BitsInAByte))];
        return levels;
    }
}
