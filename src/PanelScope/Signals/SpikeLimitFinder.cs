namespace PanelScope;

/// <summary>
/// Works out a stack's <see cref="SpikeLimits"/> from its first traffic. On a data line, and on any line of a bus whose
/// timing is documented, the bit time decides. Another bus can have very short pulses on its clock or a select, so
/// there the decoder decides: a length is ignored only if the traffic is the better for it.
/// </summary>
internal sealed class SpikeLimitFinder
{
    // Slow edges and coarse sampling take up to half a bit from a real pulse, so a quarter is safely below them all.
    private const double ShareOfABit = 0.25;

    // Widths of which one is twice the next shorter one have different causes.
    private const int ClusterRatio = 2;

    // A spike must be this many times shorter than any real pulse on its line. A select gets more room, since its
    // first pulses say little about its later ones.
    private const int ClockMargin = 3;
    private const int ControlMargin = 8;

    // A short pulse that belongs to the protocol comes with every word, and a word has up to 64 pulses.
    private const int RareAmong = 128;
    private const int WidthsOfAByte = 16;

    // Traffic is right if most of it is whole.
    private const int WholeForEachFault = 2;

    private readonly StackPlan _plan;
    private readonly Edge[] _edges;
    private readonly long _end;
    private readonly long[][] _widths;
    private readonly long _shortestWidth;

    private SpikeLimitFinder(StackPlan plan, ReadOnlySpan<Edge> edges, long end)
    {
        _plan = plan;
        _edges = edges.ToArray();
        _end = end;
        _widths = [.. Lines.Select(line => Trace.OfBit(_edges, line, end).Widths())];
        _shortestWidth = _widths.SelectMany(widths => widths).DefaultIfEmpty().Min();
    }

    private IEnumerable<int> Lines => Enumerable.Range(0, _plan.Channels.Count);

    /// <summary>
    /// Null if these edges, of which the first gives the starting levels, do not show the bus's pace.
    /// </summary>
    public static SpikeLimits? Find(StackPlan plan, ReadOnlySpan<Edge> edges, long end)
    {
        if (plan.BitSamples is { } bit)
            return new SpikeLimitFinder(plan, edges, end).Choose(bit, longestOnClock: 0);
        if (plan.ClockLine is not { } line)
            return null;

        if (ClockPace.Of(Trace.OfBit(edges, line, end)) is not { } clock)
            return null;
        return new SpikeLimitFinder(plan, edges, end).Choose(clock.Period, clock.LongestSpike);
    }

    private SpikeLimits Choose(double bit, long longestOnClock)
    {
        long[] bounds = [.. Lines.Select(line => CarriesBits(line) ? (long)(ShareOfABit * bit) : longestOnClock)];
        if (_plan.Stack.Top.Instrument is { MayHaveShortPulses: false })
            return KeepingNeededClocks(new SpikeLimits(bounds, bit));

        var cautious = new SpikeLimits([.. Lines.Select(line => LimitKeeping(line, above: 0, bounds[line]))], bit);
        int[] withShortPulses = [.. Lines.Where(line => _widths[line].Any(width => width <= bounds[line]))];
        if (withShortPulses.Length == 0)
            return cautious;

        (SpikeLimits limits, Score score) = Improve(
            cautious,
            bounds,
            Array.FindAll(withShortPulses, line => !CarriesBits(line))
        );

        if (_plan.Stack.Top.Instrument is not null)
            return limits;

        // With a wrong baud rate or wiring, real pulses look like spikes, and ignoring them mends nothing.
        SpikeLimits none = cautious with { Longest = new long[bounds.Length] };
        bool isRight = score.Faults == 0 || score.Whole > WholeForEachFault * score.Faults;
        Score unfiltered = ScoreOf(none);
        bool losesTraffic = WholeForEachFault * score.Whole < unfiltered.Whole && score.Faults >= unfiltered.Faults;
        return isRight && score.Faults <= unfiltered.Faults && !losesTraffic ? limits : none;
    }

    /// <summary>Tries ignoring each length of short pulse on the lines where such pulses may be real.</summary>
    private (SpikeLimits Limits, Score Score) Improve(SpikeLimits limits, long[] bounds, int[] doubtful)
    {
        Score best = ScoreOf(limits);
        void Try(SpikeLimits other, bool winsATie)
        {
            Score score = ScoreOf(other);
            if (score.IsBetterThan(best) || (winsATie && score.Faults == best.Faults))
            {
                limits = other;
                best = score;
            }
        }

        // Spikes on two lines can damage the same frames, so that mending one line alone gains nothing.
        if (doubtful.Length > 1)
        {
            SpikeLimits onAll = limits;
            foreach (int line in doubtful.Where(line => IsAmongShortest(_widths[line].Min())))
                onAll = onAll.With(
                    line,
                    LimitKeeping(line, above: ClusterTops(line, bounds[line]).First(), bounds[line])
                );
            Try(onAll, winsATie: false);
        }

        foreach (int line in doubtful)
        {
            foreach (long top in ClusterTops(line, bounds[line]))
                Try(limits.With(line, LimitKeeping(line, above: top, bounds[line])), LooksLikeSpikes(line, top));
        }

        return (limits, best);
    }

    /// <summary>Leaves the clock alone if the frames need its short pulses.</summary>
    private SpikeLimits KeepingNeededClocks(SpikeLimits limits)
    {
        if (_plan.ClockLine is not { } clock || !_widths[clock].Any(width => width <= limits.Longest[clock]))
            return limits;
        SpikeLimits keeping = limits.With(clock, 0);
        Score kept = ScoreOf(keeping);
        Score removed = ScoreOf(limits);

        // A spike can stand in for a lost clock by chance, but not in most frames.
        bool areNeeded = kept.Faults < removed.Faults && kept.Whole > 2 * removed.Whole;
        return areNeeded ? keeping : limits;
    }

    private Score ScoreOf(SpikeLimits limits) =>
        Score.Of(_plan, _edges, _end, (decoders, sink) => new SpikeRemover(_plan, limits, decoders, sink));

    // Spikes are the shortest pulses of all, and sampling spreads their one length over two.
    private bool IsAmongShortest(long width) => width <= 1 + _shortestWidth;

    private bool CarriesBits(int line) => _plan.Channels[line].Kind is ChannelKind.Serial or ChannelKind.Data;

    /// <summary>
    /// The limit that ignores pulses up to some width, and stays well clear of the longer ones that were seen.
    /// </summary>
    private long LimitKeeping(int line, long above, long bound)
    {
        if (CarriesBits(line))
            return bound;
        long shortestKept = _widths[line].Where(width => width > above).DefaultIfEmpty(0).Min();
        int margin = _plan.Channels[line].IsClock ? ClockMargin : ControlMargin;
        return Math.Max(above, Math.Min(bound, shortestKept / margin));
    }

    /// <summary>The longest width in each group of like widths up to a bound, shortest group first.</summary>
    private IEnumerable<long> ClusterTops(int line, long bound)
    {
        long[] widths = [.. _widths[line].Where(width => width <= bound).Distinct().Order()];
        for (int i = 0; i < widths.Length; i++)
        {
            // Spikes cut real pulses into pieces of every length, so the very shortest is a group by itself too.
            if (i == 0 || i + 1 == widths.Length || widths[i + 1] > ClusterRatio * widths[i])
                yield return widths[i];
        }
    }

    /// <summary>Whether pulses that did no harm so far are spikes all the same, so that later ones may.</summary>
    private bool LooksLikeSpikes(int line, long width)
    {
        if (IsAmongShortest(width) && Lines.Any(other => CarriesBits(other) && _widths[other].Contains(width)))
            return true;

        // A real short pulse comes once a word on a clock, and no more often than that on a select.
        int count = _widths[line].Count(each => each <= width);
        int clockWidths = _widths[_plan.ClockLine ?? line].Length;
        return _plan.Channels[line].IsClock ? RareAmong * count < clockWidths : WidthsOfAByte * count > 2 * clockWidths;
    }
}
