namespace PanelScope;

/// <summary>Finds where the lines began to fall with the supply, looking back from when they all lay low.</summary>
internal static class PowerDown
{
    /// <summary>The lines of one instrument fall within this time of one another, chatter included.</summary>
    public const double LongestSeconds = 0.1;

    // A line that stays high for this long still has its supply.
    // A switch bounces more slowly than a supply chatters, but then the line is also low for longer than traffic makes
    // it.
    private const double SteadySeconds = 0.0005;
    private const double SteadyAfterDropoutSeconds = 0.005;
    private const double LowClockSeconds = 50e-6;
    private const int LowBits = 12;

    /// <summary>The earliest sample at which a timing line was no longer steady.</summary>
    /// <param name="plan">The stack.</param>
    /// <param name="supply">What its levels mean.</param>
    /// <param name="edges">Its last edges, up to the one that left every line low.</param>
    public static long Start(StackPlan plan, SupplyLevels supply, ReadOnlySpan<Edge> edges)
    {
        long dark = edges[^1].Sample;
        long start = dark;
        for (int line = 0; line < plan.Channels.Count; line++)
        {
            if ((supply.Timing & (1UL << line)) != 0)
                start = Math.Min(start, StartOnLine(plan, supply, edges, 1UL << line));
        }

        return start;
    }

    /// <summary>Takes each timing line's last fall out of the edges. It would read as a start bit or a clock.</summary>
    public static void RemoveLastFalls(SupplyLevels supply, Span<Edge> edges, long from)
    {
        ulong stillLow = supply.Timing;
        for (int i = edges.Length - 1; i > 0 && edges[i].Sample >= from; i--)
        {
            ulong fallsHere = stillLow & supply.HighTiming(edges[i - 1].Levels);
            stillLow &= ~fallsHere;
            if (fallsHere == 0)
                continue;
            foreach (ref Edge edge in edges[i..])
                edge = edge with { Levels = edge.Levels ^ fallsHere };
        }
    }

    private static long StartOnLine(StackPlan plan, SupplyLevels supply, ReadOnlySpan<Edge> edges, ulong line)
    {
        long earliest = edges[^1].Sample - plan.Samples(LongestSeconds);
        long longestLowOfTraffic = Math.Max(plan.Samples(LowClockSeconds), (long)(LowBits * (plan.BitSamples ?? 0)));
        long start = edges[^1].Sample;
        long? rise = null;

        // Going back, each rise is judged at the fall before it, when both of its pulses are known.
        for (int i = edges.Length - 1; i > 0 && edges[i].Sample >= earliest; i--)
        {
            if (((edges[i].Levels ^ edges[i - 1].Levels) & line) == 0)
                continue;
            if ((supply.HighTiming(edges[i].Levels) & line) != 0)
            {
                rise = edges[i].Sample;
                continue;
            }

            bool isDropout = rise - edges[i].Sample > longestLowOfTraffic;
            if (start - rise >= plan.Samples(isDropout ? SteadyAfterDropoutSeconds : SteadySeconds))
                break;
            start = edges[i].Sample;
        }

        return start;
    }
}
