namespace PanelScope.Decoders;

/// <summary>
/// Looks for a strobe with nine or more lines beside it, then for an RS and RW under which the commands have the right
/// shape, and only then for the selects and the order of the data lines.
/// </summary>
internal sealed class Ks0108Recogniser : IRecogniser
{
    private const int FewestStrobes = 16;

    // RS, and the data lines but for one that is stuck.
    private const int FewestMovingLines = 8;

    // The bus has 13 lines beside E. A CPU's own has 16 for its address and 8 for data.
    private const int MostMovingLines = 18;

    // A real bus gives up to about a hundred. A CPU's loop can give many more.
    private const int MostGuesses = 96;

    // The search for an order costs some thousand scores, so only the most promising guesses get one: so many
    // for each kind of inversion, since the inverted ones have more freedom to look good.
    private const int MostGuessesSearched = 2;

    private const double ConfidenceWhenCertain = 0.95;
    private const double ConfidenceOtherwise = 0.6;
    private const double CostOfACaveat = 0.1;

    public bool ReadsParallelBus => true;

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        if (survey.Active.Count <= FewestMovingLines)
            return [];
        Ks0108Reading? reading = Read(survey) ?? ReadWithoutCrosstalk(survey);
        return reading is null ? [] : [ToCandidate(survey, reading)];
    }

    /// <summary>
    /// Each spike on E is a strobe. The cleaned survey has none, but may have lost a first picture from RS, which looks
    /// like a supply's chatter.
    /// </summary>
    private static Ks0108Reading? ReadWithoutCrosstalk(Survey survey)
    {
        Trace[] traces = [.. survey.Traces.Select(trace => trace.WithoutPulsesUpTo(1))];
        return traces.SequenceEqual(survey.Traces) ? null : Read(survey.With(traces));
    }

    private static Ks0108Reading? Read(Survey survey)
    {
        IEnumerable<Ks0108Reading> readings = StrobeFinder
            .Find(survey, FewestStrobes, FewestMovingLines, MostMovingLines, mayBeInverted: true)
            .Where(bus => IsWorthALook(bus, survey))
            .Select(bus => BestReading(bus.WithoutStrayStart(), survey))
            .OfType<Ks0108Reading>();
        Ks0108Reading? best = null;
        foreach (Ks0108Reading reading in readings)
        {
            if (best is null || Rank(reading) > Rank(best))
                best = reading;
            if (best.Strength == Strength.Certain && !best.Bus.Enable.IdlesHigh)
                break;
        }

        return best;
    }

    private static bool IsWorthALook(StrobedBus bus, Survey survey)
    {
        // A driver may leave E high between strobes, so a line that rests high is tried as recorded too.
        if (bus.Enable.IsInverted && bus.Enable.IdlesHigh)
            return false;
        return !survey.Active.Any(other => StrobeFinder.IsTimedBy(bus.Enable.Trace, other));
    }

    /// <summary>The picture tells apart the guesses that differ only in an inverted data line.</summary>
    private static double Rank(Ks0108Reading reading) => reading.Merit + reading.SenseOfPicture;

    private static Ks0108Reading? BestReading(StrobedBus bus, Survey survey)
    {
        // A CPU's loop fits many guesses, and its later rounds cannot make sense where its first ones make none.
        if (bus.StartOfLoop() is { } start && BestReading(start, survey) is null)
            return null;

        Ks0108Reading? upright = BestReading(bus, survey, areControlsUpright: true);
        if (upright is { IsConvincing: true })
            return upright;
        Ks0108Reading? inverted = BestReading(bus, survey, areControlsUpright: false);
        return new[] { upright, inverted }.OfType<Ks0108Reading>().MaxBy(Rank);
    }

    private static Ks0108Reading? BestReading(StrobedBus bus, Survey survey, bool areControlsUpright)
    {
        IEnumerable<Ks0108Guess> guesses = Ks0108Controls
            .Find(bus, areControlsUpright)
            .OrderBy(controls => controls.Inversion)
            .Take(MostGuesses)
            .Select(controls => Ks0108Guess.Of(bus, controls, survey.SampleRate))
            .OfType<Ks0108Guess>()
            .DistinctBy(guess => guess.Controls);
        IEnumerable<Ks0108Guess> promising = guesses
            .OrderByDescending(guess => guess.Orders.Max(order => guess.MeritOf(guess.Replay(order))))
            .GroupBy(guess => guess.Controls.Inversion)
            .SelectMany(alike => alike.Take(MostGuessesSearched));
        Trace enable = bus.Enable.Trace;
        bool isBusiest = survey.Active.All(other => other.CountUpTo(enable.End - 1) <= enable.CountUpTo(other.End - 1));
        return promising.Select(guess => Ks0108Reading.Of(guess, isBusiest)).OfType<Ks0108Reading>().MaxBy(Rank);
    }

    private static Candidate ToCandidate(Survey survey, Ks0108Reading reading)
    {
        var wiring = new Ks0108Wiring(reading, survey.SampleRate);
        string[] doubts = wiring.Doubts;
        bool isCertain = reading.Strength == Strength.Certain;
        bool canLearnMore = doubts.Length > 0 && !reading.Bus.Enable.Trace.IsFull;
        double confidence = isCertain ? ConfidenceWhenCertain : ConfidenceOtherwise;
        return new Candidate(wiring.ToStack(survey), confidence - (CostOfACaveat * doubts.Length))
        {
            Strength = reading.Strength!.Value,
            IsSettled = isCertain && wiring.HasEveryLine && !canLearnMore,
            Caveat = doubts.Length == 0 ? null : string.Join(' ', doubts),
        };
    }
}
