namespace PanelScope.Decoders;

/// <summary>Every word goes lowest bit first, so bit n of a number here is the one at clock n.</summary>
internal static class Lc75853Protocol
{
    public const int AddressClocks = 8;
    public const byte WriteAddress = 0x42;
    public const byte ReadAddress = 0x43;

    public const int WriteClocks = 56;
    public const int ReadClocks = 32;
    public const int SegmentsInThird = 42;
    public const int Thirds = 3;

    // In the first third: S0 and S1, of which either sends the chip to sleep, and SC.
    public const ulong Sleep = 0b11UL << 46;
    public const ulong SegmentsOff = 1UL << 52;

    // The last two bits of a write say which third it is, the higher first.
    private const int ThirdHigh = 54;
    private const int ThirdLow = 55;

    public static readonly MemoryArea SegmentBits = new("segments", AreaKind.NumberedBits, Thirds * SegmentsInThird);
    public static readonly MemoryArea Keys = new("keys", AreaKind.NumberedBits, 30);

    /// <summary>From 0. It is <see cref="Thirds"/> for the one value that means nothing.</summary>
    public static int ThirdOf(ulong write) => (2 * Bit(write, ThirdHigh)) + Bit(write, ThirdLow);

    public static ulong MarkOf(int third) => ((ulong)(third >> 1) << ThirdHigh) | ((ulong)(third & 1) << ThirdLow);

    public static byte Bit(ulong word, int clock) => (byte)((word >> clock) & 1);

    // The recording's CPU gives one clock more than there are bits.
    public static bool IsWholeRead(int clocks) => clocks is ReadClocks or ReadClocks + 1;
}
