namespace PanelScope;

/// <summary>Random numbers that a seed fixes for good. <see cref="Random"/> may change with the runtime.</summary>
/// <remarks>It is a linear congruential generator, of which only the high bits are used.</remarks>
internal sealed class Dice(int seed)
{
    // Knuth's constants for a modulus of two to the 64th.
    private const ulong Multiplier = 6364136223846793005;
    private const ulong Increment = 1442695040888963407;

    // As many bits as a double holds exactly.
    private const int BitsUsed = 53;

    private ulong _state = (ulong)seed * Multiplier;

    /// <summary>A number from the least up to, but not including, the most.</summary>
    public double Between(double least, double most) => least + (NextShare() * (most - least));

    /// <summary>True with a chance from 0 to 1.</summary>
    public bool Happens(double chance) => NextShare() < chance;

    private double NextShare()
    {
        _state = (_state * Multiplier) + Increment;
        ulong highBits = _state >> (64 - BitsUsed);
        return (double)highBits / (1UL << BitsUsed);
    }
}
