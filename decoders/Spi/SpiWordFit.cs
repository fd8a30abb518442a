using System.Numerics;

namespace PanelScope.Decoders;

/// <summary>The word size that the lengths of some transfers point to.</summary>
/// <param name="Size">Bits in a word.</param>
/// <param name="WholeTransfers">How many transfers are seen to hold whole words.</param>
internal readonly record struct SpiWordFit(int Size, int WholeTransfers)
{
    public const int BitsInByte = 8;

    // Chance gives one in eight. The rest is room for a faulty bus, which must be found too.
    private const double LeastByteShare = 0.75;

    // Any size can be picked to suit the lengths, so another size than a byte has to fit better.
    private const double LeastOtherShare = 0.85;

    // Controllers offer words of four bits and more.
    private const int SmallestSize = 4;

    /// <summary>Stands in where the transfers have lengths of all sorts.</summary>
    public static SpiWordFit None { get; } = new(BitsInByte, WholeTransfers: 0) { IsIrregular = true };

    public bool IsIrregular { get; private init; }

    public bool IsBytes => Size == BitsInByte;

    /// <summary>Gives null if the lengths fit no size.</summary>
    public static SpiWordFit? Of(SpiClock clock, IReadOnlyList<SpiBurst> bursts)
    {
        // A clock that is parked at the other level has an edge too many, but only in one direction.
        SpiWordFit? byRises = Of(clock, bursts, rising: true);
        if (byRises is { IsBytes: true })
            return byRises;

        SpiWordFit? byFalls = Of(clock, bursts, rising: false);
        return byFalls is { IsBytes: true } ? byFalls : byRises ?? byFalls;
    }

    private static SpiWordFit? Of(SpiClock clock, IReadOnlyList<SpiBurst> bursts, bool rising)
    {
        // A cut transfer may have any length, so it can count for a size but never against one.
        int[] lengths = [.. bursts.Where(burst => !burst.IsCut).Select(burst => clock.Count(burst, rising))];
        int WholeTransfers(int size) => bursts.Count(burst => IsWhole(clock.Count(burst, rising), size));

        if (lengths.Length == 0 || lengths.Share(length => IsWhole(length, BitsInByte)) >= LeastByteShare)
            return new SpiWordFit(BitsInByte, WholeTransfers(BitsInByte));

        int divisor = (int)lengths.Select(length => (BigInteger)length).Aggregate(BigInteger.GreatestCommonDivisor);
        int commonest = lengths.CountBy(length => length).MaxBy(tally => tally.Value).Key;
        int size = divisor >= SmallestSize ? divisor : commonest;
        bool fits = size >= SmallestSize && lengths.Share(length => IsWhole(length, size)) >= LeastOtherShare;
        return fits ? new SpiWordFit(size, WholeTransfers(size)) : null;
    }

    private static bool IsWhole(int length, int size) => length > 0 && length % size == 0;
}
