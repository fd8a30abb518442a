namespace PanelScope.Decoders;

/// <summary>Divides a clock at its pauses, for a bus whose select was not probed or does not exist.</summary>
internal static class SpiPauseFramer
{
    // Without a select, only the sizes that displays and converters use are believed, and only in many transfers.
    private const int LargestOtherSize = 32;
    private const int LeastOtherTransfers = 4;

    // A pause lasts from a fraction of a period, between the bytes of a hardware port, to many periods, where software
    // is also interrupted in mid-word. Each length is tried.
    private static readonly int[] PausesInPeriods = [1, 2, 4, 16, 64];

    /// <summary>The framing with the most whole transfers, or null if the pauses fall anywhere.</summary>
    public static SpiFraming? Frame(SpiClock clock)
    {
        var everything = new SpiBurst(0, clock.Trace.Count, IsCutAtStart: true, IsCutAtEnd: true);
        long period = clock.UsualPeriod([everything]);
        return PausesInPeriods
            .Select(periods => Frame(clock, Split(clock, periods * period)))
            .OfType<SpiFraming>()
            .MaxBy(framing => (framing.Words.IsBytes && framing.IsRepeated, framing.Words.WholeTransfers));
    }

    private static SpiFraming? Frame(SpiClock clock, List<SpiBurst> bursts)
    {
        if (SpiWordFit.Of(clock, bursts) is not { WholeTransfers: > 0 } words)
            return null;

        bool isBelievableSize =
            words.Size is > SpiWordFit.BitsInByte and <= LargestOtherSize
            && words.WholeTransfers >= LeastOtherTransfers;
        if (!words.IsBytes && !isBelievableSize)
            return null;

        // A clock that runs on through both ends of the survey has its count by chance.
        bool neverRests = bursts.TrueForAll(burst => burst.IsCut) && words.WholeTransfers < bursts.Count;
        bool runsThrough = bursts is [{ IsCutAtStart: true, IsCutAtEnd: true }];
        return neverRests || runsThrough ? null : new SpiFraming(clock, Select: null, bursts, words);
    }

    private static List<SpiBurst> Split(SpiClock clock, long longestPeriod)
    {
        var bursts = new List<SpiBurst>();
        Trace trace = clock.Trace;
        int first = 0;
        bool isCutAtStart = !SpiClock.IsRest(clock[0] - trace.Start, longestPeriod);
        for (int edge = 2; edge < trace.Count; edge += 2)
        {
            if (!SpiClock.IsRest(clock.PeriodBefore(edge), longestPeriod))
                continue;

            // The pause is the longer half of the period.
            bool isInSecondHalf = clock[edge] - clock[edge - 1] >= clock[edge - 1] - clock[edge - 2];
            int end = isInSecondHalf ? edge : edge - 1;
            bursts.Add(new SpiBurst(first, end, isCutAtStart, IsCutAtEnd: false));
            first = end;
            isCutAtStart = false;
        }

        bool isCutAtEnd = !SpiClock.IsRest(trace.End - clock[trace.Count - 1], longestPeriod);
        bursts.Add(new SpiBurst(first, trace.Count, isCutAtStart, isCutAtEnd));
        return bursts;
    }
}
