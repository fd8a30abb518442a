namespace PanelScope.Decoders;

/// <summary>
/// Finds the lines that may be the E of a 6800-style bus, at a cost that is linear in the channels. E pulses for each
/// transfer, so it is about the busiest line of its bus, and one routine makes its pulses, so they are much alike.
/// </summary>
internal static class StrobeFinder
{
    // Room for a few clocks and serial lines on the spare channels, which may all be busier than E.
    private const int MostStrobeLines = 4;

    // Enough to judge a share by.
    private const int PulsesCompared = 256;

    // A read waits for the chip, and is up to nine times as long as a write in the recorded oven. An interrupt may
    // stretch any pulse.
    private const int WidthRatio = 16;
    private const double LeastShareOfLikePulses = 0.6;

    private const int FewestEdgesToJudge = 16;

    // E has two edges for each strobe, and a line that it times seldom more than one. The rest is room for glitches.
    private const double LeastEdgesForOneOfALine = 1.3;
    private const double LeastShareOfTimedEdges = 0.75;

    // A line that is let go for each read can move twice for a strobe, as E does. The rest is room for ringing.
    private const double MostEdgesForOneOfEnable = 1.5;

    /// <summary>Gives the busiest first. Each is read only when it is asked for.</summary>
    /// <param name="survey">Where to look.</param>
    /// <param name="fewestStrobes">Fewer than this tell the chip's recogniser nothing.</param>
    /// <param name="fewestMoving">How many lines beside E must move.</param>
    /// <param name="mostMoving">With more lines that move than this, it is taken for a CPU's own bus.</param>
    /// <param name="mayBeInverted">Whether to try each line upside down as well, after all the others.</param>
    public static IEnumerable<StrobedBus> Find(
        Survey survey,
        int fewestStrobes,
        int fewestMoving,
        int mostMoving,
        bool mayBeInverted = false
    )
    {
        if (survey.Active.Count <= fewestMoving)
            yield break;

        Trace[] busiestFirst =
        [
            .. survey
                .Active.Where(trace => trace.Count >= 2 * fewestStrobes)
                .OrderByDescending(trace => trace.EdgesPerSample),
        ];
        IEnumerable<Signal> enables = ShapedLikeStrobes(busiestFirst, isInverted: false);
        if (mayBeInverted)
            enables = enables.Concat(ShapedLikeStrobes(busiestFirst, isInverted: true));

        foreach (Signal enable in enables)
        {
            Trace[] lines = [.. survey.Traces.Where(trace => MayBelongTo(enable.Trace, trace))];
            int moving = lines.Count(line => MovesAmongStrobes(enable.Trace, line));
            if (moving < fewestMoving || moving > mostMoving)
                continue;

            var bus = new StrobedBus(enable, lines);
            if (bus.Count >= fewestStrobes && bus.Moving.Length >= fewestMoving)
                yield return bus;
        }
    }

    /// <summary>
    /// Whether a line is only one of those that a busier one strobes. That one then moves between any two of its edges,
    /// as any fast clock does, but unlike a clock it rests.
    /// </summary>
    public static bool IsTimedBy(Trace line, Trace busier)
    {
        long last = Math.Min(line.End, busier.End) - 1;
        int count = line.CountUpTo(last) - 1;
        if (count < FewestEdgesToJudge || busier.CountUpTo(last) < LeastEdgesForOneOfALine * count)
            return false;

        int first = Math.Max(0, count - PulsesCompared);
        int interleaved = 0;
        for (int edge = first; edge < count; edge++)
        {
            if (busier.CountUpTo(line.Edges[edge + 1]) > busier.CountUpTo(line.Edges[edge]))
                interleaved++;
        }

        return interleaved >= LeastShareOfTimedEdges * (count - first) && Rests(busier);
    }

    private static bool Rests(Trace line)
    {
        long[] widths = line.Widths();
        return widths.Max() > WidthRatio * widths.Quantile(0.5);
    }

    private static IEnumerable<Signal> ShapedLikeStrobes(Trace[] traces, bool isInverted) =>
        traces.Select(trace => new Signal(trace, isInverted)).Where(HasLikePulses).Take(MostStrobeLines);

    private static bool HasLikePulses(Signal signal)
    {
        // The last pulses are taken, since the first may be the chatter of a supply that is coming up.
        ReadOnlySpan<long> edges = signal.Trace.Edges;
        int lastFall = signal.IsHighAfter(edges.Length) ? edges.Length - 2 : edges.Length - 1;
        var widths = new List<long>(PulsesCompared);
        for (int fall = lastFall; fall > 0 && widths.Count < PulsesCompared; fall -= 2)
            widths.Add(edges[fall] - edges[fall - 1]);
        if (widths.Count == 0)
            return false;

        widths.Sort();
        long median = widths[widths.Count / 2];
        int alike = widths.Count(width => width <= WidthRatio * median && WidthRatio * width >= median);
        return alike >= LeastShareOfLikePulses * widths.Count;
    }

    private static bool MayBelongTo(Trace enable, Trace line)
    {
        // The supply's chatter before the first strobe and after the last says nothing.
        long last = Math.Min(enable.Edges[^1], line.End - 1);
        int edges = line.CountUpTo(last) - line.CountUpTo(enable.Edges[0] - 1);
        return line != enable && edges <= MostEdgesForOneOfEnable * enable.CountUpTo(last);
    }

    private static bool MovesAmongStrobes(Trace enable, Trace line) =>
        line.CountUpTo(enable.Edges[^1]) > line.CountUpTo(enable.Edges[0] - 1);
}
