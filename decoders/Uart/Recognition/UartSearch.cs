namespace PanelScope.Decoders;

/// <summary>Finds the polarity, grid and frame length in which one line speaks most for a UART.</summary>
internal static class UartSearch
{
    // Guesses are first tried on this many pulses, about 40 frames, so that a busy foreign line costs little.
    private const int ExcerptPulses = 120;

    // One byte that is sent again and again fills an excerpt with low pulses that differ by less than this factor.
    private const double MonotonousSpread = 1.5;

    // A link with an error in every fifth frame still has this share of its pulses in sound frames.
    private const double LeastCoverage = 0.75;

    // Random bits lose step about every fourth frame, and losses this frequent already cancel the sound frames.
    private const int FramesPerLoss = 6;

    // The two ends of a link work together only while their rates differ by less than this.
    private const double SameRateShare = 0.05;

    // A partner is known to run at this rate, so it may be more damaged than a line that must stand alone.
    private const double LeastPartnerCoverage = 0.5;

    /// <summary>Null if the line does not read as frames at all.</summary>
    public static UartEvidence? Best(IEnumerable<UartPulses> views, Survey survey)
    {
        UartEvidence[] readings =
        [
            .. views
                .Where(pulses => pulses.Count >= 2)
                .SelectMany(Parses)
                .Select(parse => new UartEvidence(parse, survey))
                .Where(reading => !reading.IsOnFinerGrid && !reading.IsUpsideDown)
                .OrderByDescending(reading => reading.Total),
        ];
        if (readings is not [{ Line.IsInverted: true } best, ..])
            return readings.FirstOrDefault();

        // Text with no pauses reads as well upside down, since every stop bit follows a low bit.
        return Array.Find(readings, reading => IsAsGoodUpright(reading.Parse, best.Parse)) ?? best;
    }

    /// <summary>The best reading of a line at the rate of another, or null if there is none.</summary>
    public static UartEvidence? BestAt(double width, IEnumerable<UartPulses> views, Survey survey) =>
        views
            .SelectMany(pulses => ParsesAt(width, pulses))
            .Select(parse => new UartEvidence(parse, survey))
            .OrderBy(evidence => evidence.Parse.Cost + evidence.Parse.Breaks.Count)
            .ThenByDescending(evidence => evidence.Total)
            .FirstOrDefault();

    public static bool IsSameRate(double width, double other) => Math.Abs((other / width) - 1) <= SameRateShare;

    /// <summary>A line that mostly repeats one byte shows its bit only in the few others, wherever they are.</summary>
    private static List<UartGrid> Guess(UartPulses pulses)
    {
        UartPulses excerpt = pulses.Excerpt(ExcerptPulses);
        long[] lows = [.. Enumerable.Range(0, excerpt.Count).Select(excerpt.LowWidth)];
        bool isMonotonous = lows.Max() < MonotonousSpread * lows.Min();
        return UartGrid.Guess(isMonotonous ? pulses : excerpt);
    }

    private static bool IsAsGoodUpright(UartParse parse, UartParse inverted) =>
        !parse.Pulses.Signal.IsInverted
        && IsSameRate(inverted.Grid.Width, parse.Grid.Width)
        && parse.Cost <= inverted.Cost
        && parse.LongLows <= inverted.LongLows;

    private static IEnumerable<UartParse> Parses(UartPulses pulses)
    {
        UartPulses excerpt = pulses.Excerpt(ExcerptPulses);
        return Guess(pulses).SelectMany(grid => Parses(pulses, excerpt, grid, IsMostlyFrames));
    }

    private static IEnumerable<UartParse> ParsesAt(double width, UartPulses pulses)
    {
        UartPulses excerpt = pulses.Excerpt(ExcerptPulses);
        IEnumerable<UartGrid> own = pulses.Count >= 2 ? Guess(pulses) : [];
        return own.Where(grid => IsSameRate(width, grid.Width))
            .Prepend(new UartGrid(width))
            .SelectMany(grid => Parses(pulses, excerpt, grid, parse => parse.Coverage >= LeastPartnerCoverage))
            .Where(parse => IsSameRate(width, parse.Grid.Width));
    }

    private static IEnumerable<UartParse> Parses(
        UartPulses pulses,
        UartPulses excerpt,
        UartGrid guess,
        Func<UartParse, bool> isGoodEnough
    )
    {
        if (!LowsFit(excerpt, guess))
            yield break;

        foreach (int payloadBits in UartFraming.Payloads)
        {
            var rough = new UartParse(excerpt, guess, payloadBits);
            if (!isGoodEnough(rough))
                continue;

            var parse = new UartParse(pulses, UartGridFit.Measure(rough), payloadBits);
            if (isGoodEnough(parse) && UartFraming.IsPossible(parse))
                yield return parse;
        }
    }

    /// <summary>A cheap first test, which holds for frames of any length.</summary>
    private static bool LowsFit(UartPulses pulses, UartGrid grid)
    {
        int fitting = 0;
        for (int pulse = 0; pulse < pulses.Count; pulse++)
        {
            double bits = grid.BitsToRise(pulses.LowWidth(pulse));
            double whole = Math.Clamp(Math.Round(bits), 1, UartGrid.LongestLowBits);
            if (Math.Abs(bits - whole) <= grid.Tolerance)
                fitting++;
        }

        return fitting >= LeastPartnerCoverage * pulses.Count;
    }

    private static bool IsMostlyFrames(UartParse parse) =>
        parse.Coverage >= LeastCoverage
        && parse.Losses * FramesPerLoss <= parse.Frames.Count
        && parse.Breaks.Count <= parse.Frames.Count + 1;
}
