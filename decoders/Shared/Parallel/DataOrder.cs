namespace PanelScope.Decoders;

/// <summary>Which line of a bus carries which bit, as far as its traffic tells.</summary>
/// <param name="Lines">Places in <see cref="StrobedBus.Lines"/>, the lowest bit first.</param>
/// <param name="Score">What the chip's score gave it.</param>
/// <param name="DoubtfulBits">A mask of the places in <paramref name="Lines"/> that could as well be otherwise.</param>
internal sealed record DataOrder(int[] Lines, double Score, int DoubtfulBits)
{
    /// <summary>What the user must be told, or null if the traffic settles every line.</summary>
    /// <param name="roles">The decoder's channel for each of <see cref="Lines"/>.</param>
    public string? Caveat(IReadOnlyList<DecoderChannel> roles)
    {
        if (DoubtfulBits == 0)
            return null;

        IEnumerable<string> doubtful = roles
            .Where((_, bit) => (DoubtfulBits & (1 << bit)) != 0)
            .Select(role => role.Id);
        return $"The traffic does not settle the order of {string.Join(", ", doubtful)}. "
            + $"If the display looks scrambled, name those channels with {Term.Stacks}.";
    }
}
