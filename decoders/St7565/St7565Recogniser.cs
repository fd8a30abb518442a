namespace PanelScope.Decoders;

/// <summary>Takes the wiring of the four wires whose bytes make most sense to an ST7565.</summary>
internal sealed class St7565Recogniser : IRecogniser
{
    // No set-up is longer. Without data, more commands or unknown ones are a sign that dc was not probed.
    private const int MaxCommandsWithoutData = 64;

    // These only rank candidates: one telling command gives 0.6.
    private const double DoubtOfOneCommand = 0.4;

    private const string EitherFamily = "an SSD1306 gets the same commands, and only the set-up tells them apart";
    private const string DcUnproved = "there are only commands, so the signals do not prove which line is dc";

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        Reading? best = FourWireFinder
            .Find(survey)
            .Select(wiring => new Reading(wiring, new St7565Sense(wiring.Bytes)))
            .Where(reading => reading.Sense.Fits)
            .MaxBy(reading => (reading.Sense.PlacedRuns, reading.Sense.KnownShare, reading.Sense.Weight));
        return best is null ? [] : [ToCandidate(survey, best)];
    }

    private static Candidate ToCandidate(Survey survey, Reading reading)
    {
        St7565Sense sense = reading.Sense;
        DecoderStack stack = survey.Stack(St7565.Descriptor, reading.Wiring.Roles);
        Strength strength = StrengthOf(reading);
        return new Candidate(stack, sense.KnownShare * (1 - (DoubtOfOneCommand / sense.Weight)))
        {
            Strength = strength,
            Explained = sense.KnownShare,
            IsSettled = strength == Strength.Certain && reading.Wiring.Select is not null,
            Caveat = CaveatOf(reading),
        };
    }

    private static Strength StrengthOf(Reading reading)
    {
        if (!reading.Sense.IsOwn)
            return Strength.Possible;
        if (reading.Wiring.HasData)
            return Strength.Certain;

        bool isOnlySetUp = reading.Sense is { Commands: <= MaxCommandsWithoutData, KnownShare: 1 };
        return isOnlySetUp ? Strength.Likely : Strength.Possible;
    }

    private static string? CaveatOf(Reading reading)
    {
        if (!reading.Sense.IsOwn)
            return EitherFamily;
        return reading.Wiring.HasData ? null : DcUnproved;
    }

    private sealed record Reading(FourWireWiring Wiring, St7565Sense Sense);
}
