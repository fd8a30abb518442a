namespace PanelScope.Decoders;

/// <summary>The families of codes that can pass for frames, each known by what bytes would not do.</summary>
internal static class UartLookalikes
{
    // In bytes, no length or period makes up more than about 80%. Other codes break their rule only in headers.
    private const double RuleShare = 0.92;

    // Fewer pulses than this are often alike by chance.
    private const int FewestToShowRule = 5;

    // In bytes, about a third of the pulses last an even number of bits.
    private const double LeastEvenShare = 0.85;

    // The byte 55 is a clock for ten edges, and DMX that sends only 00 or FF has a duty of at most a fifth.
    private const int FewestEdgesOfClock = 100;
    private const double LeastDutyOfClock = 0.25;

    // Of 256 bytes, only 9 make a single pulse.
    private const double LeastShareOfSeveralPulses = 0.25;

    // CAN holds a level for at most 5 bits, and USB for 7.
    private const int LongestStuffedRun = 7;

    /// <summary>
    /// Whether its pulses keep a rule that carries one bit at a time: two lengths (Manchester, biphase, J1850), one
    /// length for one level (pulse distance, SENT), one period (pulse width), or one pulse to a frame (1-Wire).
    /// </summary>
    public static bool IsPulseCode(UartParse parse, IReadOnlyList<UartSoundFrame> frames)
    {
        if (frames.Share(frame => frame.HasSeveralPulses) < LeastShareOfSeveralPulses)
            return true;

        // The pulses of a lone frame are too few to show a rule.
        if (frames.Count == 1)
            return false;

        int[] pulses = [.. frames.SelectMany(frame => frame.Pulses)];
        int[] followed = Array.FindAll(pulses, pulse => pulse + 1 < parse.Pulses.Count && !parse.RestsAfter(pulse));
        UartPulses line = parse.Pulses;
        bool IsConstant(int[] some, Func<int, long> width) =>
            AreAlike(Array.ConvertAll(some, width.Invoke), parse.Grid);

        return HasTwoLengths([.. pulses.Select(parse.LowBits), .. followed.Select(parse.HighBitsAfter)])
            || IsConstant(pulses, line.LowWidth)
            || IsConstant(followed, line.HighWidthAfter)
            || IsConstant(followed, pulse => line.Falls[pulse + 1] - line.Falls[pulse])
            || IsConstant(followed, pulse => line.Rises[pulse + 1] - line.Rises[pulse]);
    }

    /// <summary>Whether a line only ever swings evenly. It is a cheap test, made before any frame is read.</summary>
    public static bool IsClock(Trace trace)
    {
        ReadOnlySpan<long> edges = trace.Edges;
        if (edges.Length < FewestEdgesOfClock)
            return false;

        long period = edges[2] - edges[0];
        for (int i = 2; i < edges.Length; i++)
        {
            bool keepsPeriod = Math.Abs(edges[i] - edges[i - 2] - period) <= 1;
            if (!keepsPeriod || edges[i] - edges[i - 1] < LeastDutyOfClock * period)
                return false;
        }

        return true;
    }

    /// <summary>Whether it was read at twice its rate, at which any signal has pulses that fit.</summary>
    public static bool HasOnlyEvenLengths(UartParse parse, IReadOnlyList<UartSoundFrame> frames)
    {
        IEnumerable<int> lows = frames.SelectMany(frame => frame.Pulses).Select(parse.LowBits);
        IEnumerable<int> highs = frames.SelectMany(frame => frame.Pulses.SkipLast(1)).Select(parse.HighBitsAfter);
        return lows.Concat(highs).Share(int.IsEvenInteger) >= LeastEvenShare;
    }

    /// <summary>Whether it could be packets of a code that stuffs bits, whose edges lie on a grid as well.</summary>
    public static bool CouldBeStuffed(UartParse parse, IReadOnlyList<UartSoundFrame> frames)
    {
        bool hasLongLow = frames
            .SelectMany(frame => frame.Pulses)
            .Any(pulse => parse.LowBits(pulse) > LongestStuffedRun);
        bool hasPackets = frames.Any(frame => parse.HighBitsAfter(frame.LastPulse) <= LongestStuffedRun);
        return hasPackets && !hasLongLow;
    }

    /// <summary>
    /// Whether most bursts end in something that is no frame. Errors fall anywhere, but a trailer always comes last.
    /// FlexRay frames its bytes just as a UART does, and differs only in this.
    /// </summary>
    public static bool HasTrailers(UartParse parse)
    {
        // The trailer breaks the last frame, and a few pulses after it may then pass for another.
        double reach = 2 * parse.SamplesToStop;
        long[] falls = parse.Pulses.Falls;
        int bursts = 0;
        int withTrailer = 0;
        int straysSeen = 0;
        for (int pulse = 0; pulse < falls.Length; pulse++)
        {
            if (straysSeen < parse.Strays.Count && parse.Strays[straysSeen] == pulse)
                straysSeen++;
            bool isLonePulse = pulse == 0 || parse.RestsAfter(pulse - 1);
            if (isLonePulse || !parse.RestsAfter(pulse))
                continue;

            bursts++;
            if (straysSeen > 0 && falls[pulse] - falls[parse.Strays[straysSeen - 1]] <= reach)
                withTrailer++;
        }

        return 2 * withTrailer > bursts;
    }

    private static bool HasTwoLengths(int[] lengths)
    {
        int commonest = lengths.CountBy(bits => bits).Select(count => count.Value).OrderDescending().Take(2).Sum();
        return lengths.Length >= FewestToShowRule && commonest >= RuleShare * lengths.Length;
    }

    // This goes by samples, since a wrong grid would round one width two ways.
    private static bool AreAlike(long[] widths, UartGrid grid)
    {
        long median = widths.Quantile(0.5);
        double mostDifference = grid.Tolerance * grid.Width;
        return widths.Length >= FewestToShowRule
            && widths.Share(width => Math.Abs(width - median) <= mostDifference) >= RuleShare;
    }
}
