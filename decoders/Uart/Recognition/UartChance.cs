namespace PanelScope.Decoders;

/// <summary>
/// How surprising a line's stop bits are. The measure is a line with the very same pulses in a random order: a code
/// that is mostly high, or whose pulses all have one period, gets its stop bits right in any order.
/// </summary>
internal static class UartChance
{
    // Back to back, frames start this many bits further apart than their payload at most: start, two stops, one spare.
    private const int MostFramingBits = 4;

    // In bits of evidence: the usual spacing is the best of about three, and its share is fitted too.
    private const double CostOfChoosingSpacing = 3;

    /// <summary>The evidence in some frames, in bits.</summary>
    public static double Surprise(UartParse parse, IReadOnlyList<UartSoundFrame> frames)
    {
        Cycle[] cycles = [.. frames.SelectMany(frame => frame.Pulses).Select(pulse => CycleOf(parse, pulse))];
        int longestSpacing = parse.PayloadBits + MostFramingBits;
        double[] chanceOfFall = ChanceOfFallAtEachBit(cycles, longestSpacing);
        double chanceOfStop = ChanceOfHigh(cycles, chanceOfFall, parse.PayloadBits + 1);
        double byStopBits = -frames.Count * Math.Log2(chanceOfStop);

        // A transmitter with more to say starts each frame the same time after the last.
        int[] spacings = [.. frames.Select(frame => frame.Pulses.Sum(pulse => CycleOf(parse, pulse).Length))];
        double byRhythm = 0;
        for (int spacing = parse.PayloadBits + 2; spacing <= longestSpacing; spacing++)
        {
            double share = spacings.Share(each => each == spacing);
            double expected = chanceOfFall[spacing] / chanceOfStop;
            if (share > expected)
                byRhythm = Math.Max(
                    byRhythm,
                    (frames.Count * Chance.Divergence(share, expected)) - CostOfChoosingSpacing
                );
        }

        return byStopBits + byRhythm;
    }

    private static Cycle CycleOf(UartParse parse, int pulse) =>
        new(Math.Max(1, parse.LowBits(pulse)), Math.Max(1, parse.HighBitsAfter(pulse)));

    private static double[] ChanceOfFallAtEachBit(Cycle[] cycles, int lastBit)
    {
        var chances = new double[lastBit + 1];
        chances[0] = 1;
        for (int bit = 0; bit < lastBit; bit++)
        {
            foreach (Cycle cycle in cycles)
            {
                if (bit + cycle.Length <= lastBit)
                    chances[bit + cycle.Length] += chances[bit] / cycles.Length;
            }
        }

        return chances;
    }

    private static double ChanceOfHigh(Cycle[] cycles, double[] chanceOfFall, int bit)
    {
        double chanceOfLow = 0;
        for (int fall = 0; fall <= bit; fall++)
            chanceOfLow += chanceOfFall[fall] * cycles.Share(cycle => fall + cycle.Low > bit);

        // Rounding each pulse by itself can make the frames that were seen look impossible.
        return Math.Max(1 - chanceOfLow, 1.0 / (cycles.Length + 1));
    }

    /// <summary>A low pulse and the high level after it, in bits.</summary>
    private readonly record struct Cycle(int Low, int High)
    {
        public int Length => Low + High;
    }
}
