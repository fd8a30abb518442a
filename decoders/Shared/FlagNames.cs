namespace PanelScope.Decoders;

/// <summary>Names the bits of a flag word.</summary>
/// <param name="highestFirst">The names in a datasheet's order, with null for a bit that has no meaning.</param>
internal sealed class FlagNames(params string?[] highestFirst)
{
    public IEnumerable<string> All => highestFirst.OfType<string>();

    private int HighestBit => highestFirst.Length - 1;

    /// <summary>The name of a bit, or null if it has none. The least significant bit is 0.</summary>
    public string? Name(int bit) => bit >= 0 && bit <= HighestBit ? highestFirst[HighestBit - bit] : null;

    /// <summary>The number of the bit that has a name.</summary>
    public int Bit(string name) => HighestBit - Array.IndexOf(highestFirst, name);

    /// <summary>The names of the bits that are set, highest first.</summary>
    public string[] Lit(ulong flags)
    {
        var names = new List<string>();
        for (int bit = HighestBit; bit >= 0; bit--)
        {
            bool isSet = ((flags >> bit) & 1) != 0;
            if (isSet && Name(bit) is { } name)
                names.Add(name);
        }

        return [.. names];
    }

    /// <summary>The word in which just the named bits are set.</summary>
    public ulong Flags(IEnumerable<string> names)
    {
        ulong flags = 0;
        foreach (string name in names)
            flags |= 1UL << Bit(name);
        return flags;
    }

    /// <summary>The lit names in brackets, followed by any set bits that have no name.</summary>
    public string Describe(ulong flags)
    {
        string[] lit = Lit(flags);
        string named = $"[{string.Join(' ', lit)}]";
        ulong unknown = flags & ~Flags(lit);
        return unknown == 0 ? named : $"{named} and unknown bits {unknown:X2}";
    }

    /// <summary>Reads the rest of a script line as names.</summary>
    public ulong Read(Arguments words)
    {
        string[] names = words.Rest(() => words.OneOf(All));
        return Flags(names);
    }
}
