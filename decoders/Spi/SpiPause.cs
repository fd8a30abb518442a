namespace PanelScope.Decoders;

/// <summary>A rest of the clock that falls within a word, as the words have been counted so far.</summary>
/// <param name="BitsBefore">How many bits of the word come before it.</param>
/// <param name="Samples">From the bit before it to the bit after.</param>
/// <param name="Period">The clock's usual period around it.</param>
internal readonly record struct SpiPause(int BitsBefore, long Samples, long Period)
{
    // Software's jitter stays well under this many periods.
    private const int LongInPeriods = 4;

    // Rests between transfers vary without limit, so all pauses of this many periods and more are of one kind.
    private const int RestInPeriods = 8;

    // The period of a longer word is measured over its first bits.
    private const int MostPeriodsMeasured = 15;

    public bool IsLong => IsLongPause(Samples, Period);

    public static bool IsLongPause(long samples, long period) => period > 0 && samples > LongInPeriods * period;

    /// <summary>The longest pause among the bits of a word, if there is any.</summary>
    public static SpiPause? Within(ReadOnlySpan<SpiBit> word)
    {
        long shortest = long.MaxValue;
        long longest = 0;
        int bitsBefore = 0;
        for (int bit = 1; bit < word.Length; bit++)
        {
            long interval = word[bit].Sample - word[bit - 1].Sample;
            shortest = Math.Min(shortest, interval);
            if (interval > longest)
            {
                longest = interval;
                bitsBefore = bit;
            }
        }

        // Nearly every word is even, and is spared the sorting.
        if (bitsBefore == 0 || !SpiClock.IsRest(longest, shortest))
            return null;

        long period = PeriodOf(word);
        return SpiClock.IsRest(longest, period) ? new SpiPause(bitsBefore, longest, period) : null;
    }

    /// <summary>The median interval between the first of some bits, or 0 if there are too few.</summary>
    public static long PeriodOf(ReadOnlySpan<SpiBit> bits)
    {
        if (bits.Length < 2)
            return 0;

        Span<long> intervals = stackalloc long[Math.Min(bits.Length - 1, MostPeriodsMeasured)];
        for (int bit = 0; bit < intervals.Length; bit++)
            intervals[bit] = bits[bit + 1].Sample - bits[bit].Sample;
        intervals.Sort();
        return intervals[(intervals.Length - 1) / 2];
    }

    /// <summary>Whether another interval is a pause of this kind, or a longer one.</summary>
    public bool IsMatchedBy(long interval) =>
        SpiClock.IsRest(interval, Period) && interval >= Math.Min(Samples / 2, RestInPeriods * Period);

    /// <summary>Whether another interval is a pause of a higher kind, as between transfers and not bytes.</summary>
    public bool IsOutlastedBy(long interval) => interval / 2 >= Samples;
}
