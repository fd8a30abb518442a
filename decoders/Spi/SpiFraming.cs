namespace PanelScope.Decoders;

/// <summary>One way to divide a clock into transfers, by a select or by its pauses.</summary>
/// <param name="Clock">The line that is divided.</param>
/// <param name="Select">High while it selects, or null if pauses divide the clock.</param>
/// <param name="Bursts">The clocks of each transfer. None is empty.</param>
/// <param name="Words">How the transfers divide into words.</param>
internal sealed record SpiFraming(SpiClock Clock, Signal? Select, IReadOnlyList<SpiBurst> Bursts, SpiWordFit Words)
{
    // Three counts that fit bytes are a chance of 1 in 512.
    private const int RepeatedTransfers = 3;

    // A hardware clock is even throughout a word. This leaves room for the ends of cut words.
    private const double EvenShare = 0.9;

    // Software's jitter stays well under this many periods.
    private const int PauseInPeriods = 4;

    /// <summary>Whether so many transfers hold whole words that chance is ruled out by that alone.</summary>
    public bool IsRepeated => Words.WholeTransfers >= RepeatedTransfers;

    public long Period { get; } = Clock.UsualPeriod(Bursts);

    public int ClockEdges { get; } = Bursts.Sum(burst => burst.EdgeCount);

    public bool IdlesHigh
    {
        get
        {
            // A cut burst may begin at either level, but it ends at the idle one.
            double highShare = Bursts.Share(burst => Clock.IsHighBefore(burst.IsCutAtStart ? burst.End : burst.First));
            return highShare > 0.5;
        }
    }

    /// <summary>Whether the clock keeps one pace within each word, as hardware does.</summary>
    public bool IsEven =>
        PeriodsWithinWords().Share(period => !SpiClock.IsRest(period, Period) && !SpiClock.IsRest(Period, period))
        >= EvenShare;

    /// <summary>How often the clock stops in mid-word, which says that these are not the bus's words.</summary>
    public int PausesWithinWords => PeriodsWithinWords().Count(period => period > PauseInPeriods * Period);

    /// <summary>Which bit of a word a burst's first clock reads. A cut burst is counted back from its end.</summary>
    public int FirstBit(SpiBurst burst, bool rising)
    {
        if (!burst.IsCutAtStart || burst.IsCutAtEnd)
            return 0;

        int spareBits = Clock.Count(burst, rising) % Words.Size;
        return (Words.Size - spareBits) % Words.Size;
    }

    private IEnumerable<long> PeriodsWithinWords()
    {
        bool rising = !IdlesHigh;
        foreach (SpiBurst burst in Bursts)
        {
            int bit = FirstBit(burst, rising);
            for (int edge = Clock.FirstEdge(burst, rising) + 2; edge < burst.End; edge += 2)
            {
                bit++;
                if (bit % Words.Size != 0)
                    yield return Clock.PeriodBefore(edge);
            }
        }
    }
}
