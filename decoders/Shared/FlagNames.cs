namespace PanelScope.Decoders;

/// <summary>Names the bits of a flag word, given as a datasheet's table reads: highest bit first, null for one without a meaning.</summary>
internal sealed class FlagNames(params string?[] highestFirst)
{
    public IEnumerable<string> All => highestFirst.OfType<string>();

    public string? Name(int bit) => bit >= 0 && bit < highestFirst.Length ? highestFirst[^(bit + 1)] : null;

    public string[] Lit(ulong flags)
    {
        var names = new List<string>();
        for (int bit = highestFirst.Length - 1; bit >= 0; bit--)
        {
            if (((flags >> bit) & 1) != 0 && Name(bit) is { } name)
                names.Add(name);
        }

        return [.. names];
    }

    /// <summary>The lit names in brackets, followed by any set bits that have no name.</summary>
    public string Describe(ulong flags)
    {
        string[] lit = Lit(flags);
        ulong unknown = flags & ~Flags(lit);
        return $"[{string.Join(' ', lit)}]" + (unknown == 0 ? "" : $" and unknown bits {unknown:X2}");
    }

    public int Bit(string name) => highestFirst.Length - 1 - Array.IndexOf(highestFirst, name);

    public ulong Flags(IEnumerable<string> names) => names.Aggregate(0UL, (flags, name) => flags | (1UL << Bit(name)));

    /// <summary>Reads the rest of a script line as names.</summary>
    public ulong Read(Arguments words) => Flags(words.Rest(() => words.OneOf(All)));
}
