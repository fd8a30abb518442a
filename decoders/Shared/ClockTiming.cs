namespace PanelScope.Decoders;

internal static class ClockTiming
{
    /// <summary>Whether an even clock has one pulse squeezed in, which shows before the count of clocks can.</summary>
    public static bool HasExtraClock(ReadOnlySpan<SpiBit> bits)
    {
        // Under four samples a bit, rounding alone makes intervals this uneven.
        double mean = (bits[^1].Sample - bits[0].Sample) / (bits.Length - 1.0);
        int shortOnes = 0;
        for (int i = 1; i < bits.Length && mean >= 4; i++)
            shortOnes += bits[i].Sample - bits[i - 1].Sample < 0.65 * mean ? 1 : 0;
        return shortOnes is 1 or 2;
    }
}
