namespace PanelScope;

/// <summary>
/// Tells when some lines are only a few of a parallel bus's. A program that runs in a loop gives a CPU's bus so many
/// regular patterns that some pair of its lines passes for any serial bus.
/// </summary>
internal static class ParallelBus
{
    // A serial bus has a few companions, such as a second select or an interrupt. A byte-wide bus has eight and more.
    private const int FewestOtherLines = 6;
    private const int FewestEdges = 8;

    // With fewer lines, trying them all costs little.
    private const int FewestLinesToPrune = 12;
    private const int MostLeaders = 8;

    // Enough to judge a share by.
    private const int EdgesCompared = 200;

    // Lines that are set together can still be recorded one sample apart.
    private const int Skew = 1;

    // The same test a little earlier shows what chance gives on lines that are merely busy.
    private const int ChanceOffset = 3;
    private const double LeastShareOverChance = 0.25;

    // An open probe that picks up its neighbour repeats all of its changes, and has no others.
    private const double ShareOfACopy = 0.95;

    /// <summary>Whether many other lines change in step with a stack's, and are no mere copies of them.</summary>
    public static bool Includes(DecoderStack stack, Survey survey, int fewestOthers = FewestOtherLines)
    {
        // The outputs of a shift register change with its latch, so selects and latches do not count.
        IEnumerable<DecoderChannel> carryingBits = stack.WiredChannels.Where(role => role.Kind != ChannelKind.Control);
        Trace[] lines = [.. carryingBits.Select(role => survey.SignalOf(stack.Wiring[role.Id]).Trace)];
        Trace[] others = [.. survey.Active.Except(lines).Where(trace => trace.Count >= FewestEdges)];
        return others.Length >= fewestOthers && others.Count(other => IsInStep(other, lines)) >= fewestOthers;
    }

    /// <summary>The lines of a wide survey that are plainly a parallel bus's.</summary>
    public static HashSet<Trace> LinesIn(Survey survey)
    {
        Trace[] busy = [.. survey.Active.Where(trace => trace.Count >= FewestEdges)];
        var lines = new HashSet<Trace>();
        if (busy.Length < FewestLinesToPrune)
            return lines;

        // The others change with a bus's busiest lines, so a few of those find them all. A system's clock is left
        // out, since its serial buses change with it too.
        IEnumerable<Trace> leaders = busy.OrderByDescending(trace => trace.EdgesPerSample)
            .Where(trace => !ClockPace.RunsFreely(trace));
        foreach (Trace leader in leaders.Take(MostLeaders))
        {
            Trace[] followers = Array.FindAll(busy, other => other != leader && IsInStep(other, [leader]));

            // The leader stays: it may be a serial bus's latch, or a clock that one shares.
            if (followers.Length >= FewestOtherLines)
                lines.UnionWith(followers);
        }

        return lines;
    }

    private static bool IsInStep(Trace other, IReadOnlyList<Trace> lines)
    {
        long end = lines.Min(line => line.End);
        long[] edges = other.Edges[..Math.Min(EdgesCompared, other.CountUpTo(end - 1))].ToArray();
        if (
            lines.Any(line =>
                edges.Share(edge => ChangesNear(line, edge)) >= ShareOfACopy && other.Count >= ShareOfACopy * line.Count
            )
        )
            return false;

        double together = edges.Share(edge => lines.Any(line => ChangesNear(line, edge)));
        double byChance = edges.Share(edge => lines.Any(line => ChangesNear(line, edge - ChanceOffset)));
        return together - byChance >= LeastShareOverChance;
    }

    private static bool ChangesNear(Trace line, long sample) =>
        line.CountUpTo(sample + Skew) > line.CountUpTo(sample - Skew - 1);
}
