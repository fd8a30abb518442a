namespace PanelScope.Decoders;

/// <summary>Looks on each I2C bus for a port that strobes commands and characters.</summary>
internal sealed class BackpackRecogniser : IRecogniser
{
    // A port that blinks a lamp or steps a motor may seem to strobe, but says the same thing over and over.
    private const int FewestDifferentFrames = 3;

    // Bytes that are no strobes leave a nibble over at every other change of RS.
    private const double LeastWholeShare = 0.8;

    public IEnumerable<Candidate> Recognise(Survey survey) =>
        I2c.Descriptor.Recogniser!.Recognise(survey).Select(bus => Try(survey, bus)).OfType<Candidate>();

    private static Candidate? Try(Survey survey, Candidate bus)
    {
        (DecoderChannel, Signal)[] wiring = survey.WiringOf(bus.Stack);
        Trial trial = survey.Try(Hd44780.OnI2c, wiring);
        if (!trial.Whole.Any())
            return null;

        int differentFrames = trial.Whole.DistinctBy(frame => frame.ToString()).Count();
        bool isTelling =
            differentFrames >= FewestDifferentFrames
            && trial.Count(ExchangeKind.Other) > trial.Count(ExchangeKind.Unknown)
            && trial.WholeShare >= LeastWholeShare;
        return trial.ToCandidate(isTelling ? Strength.Certain : Strength.Possible, differentFrames, hasEveryLine: true);
    }
}
