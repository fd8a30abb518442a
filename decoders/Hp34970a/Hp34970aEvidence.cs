namespace PanelScope.Decoders;

/// <summary>What a trial of one line by itself says for a 34970A.</summary>
internal sealed class Hp34970aEvidence
{
    // A telling frame fixes three bytes or more, which random bytes match about once in a million. One can still turn
    // up in other traffic, whose bytes are not random. Three do not.
    private const int FramesBeyondChance = 3;

    // Fewer telling frames count only where frames are most of the line.
    private const double LeastShareWithTellingFrames = 0.5;

    // Calls, keys and answers are so short that they count only where the line holds little else, and at the link's own
    // rate. At 1 MHz, one sample is 2.3% of the span that measures it.
    private const double LeastShareOfShortFrames = 0.75;
    private const double ExactRateTolerance = 0.025;

    // A clock that is wrong by more than this is no longer worth offering on short frames alone.
    private const double OfferedRateTolerance = 0.1;

    // A short frame weighs as many bytes as the protocol fixes in it: a call has one, and the others have two.
    private const int WeightOfCall = 1;
    private const int WeightOfShortFrame = 2;

    // A few calls may be any three pulses. A side whose partner is dead calls again and again.
    private const int WeightBeyondChance = 5;

    private readonly double _share;
    private readonly int _weightOfShortFrames;

    public Hp34970aEvidence(Hp34970aSpeaker speaker, Trial trial)
    {
        Speaker = speaker;
        Exchange[] whole = [.. trial.Whole];
        TellingFrames = whole.Count(IsTelling);
        HasCommands = whole.Any(exchange => IsTelling(exchange) && exchange.Speaker == Side.Cpu);
        Side = HasCommands || whole.Share(IsSeenOnCpuLine) >= 0.5 ? Side.Cpu : Side.Panel;

        int calls = trial.Count(ExchangeKind.Call);
        int otherShortFrames = whole.Length - calls - TellingFrames;
        int patientCalls = Math.Min(calls, speaker.PatientCalls);
        _weightOfShortFrames = (WeightOfCall * patientCalls) + (WeightOfShortFrame * otherShortFrames);

        // A frame that the capture cuts is no exchange, but it is no sign of another bus either.
        IEnumerable<Exchange> cutByEnd = trial
            .Entries.TakeLast(1)
            .Where(entry => entry is EventEntry { Name: EventName.CutFrame })
            .Where(entry => entry.End - entry.Start < 2 * Hp34970a.BitsPerByte * speaker.Bit)
            .Select(entry => new Exchange(entry.Start, entry.End, Side, EventName.CutFrame, Detail: ""));
        _share = trial.ShareOfEdgesIn([.. whole, .. cutByEnd]);
    }

    public Hp34970aSpeaker Speaker { get; }

    /// <summary>The side that drives the line.</summary>
    public Side Side { get; }

    /// <summary>The whole frames that chance would not give.</summary>
    public int TellingFrames { get; }

    /// <summary>Whether the CPU got through a command, which it does only if the panel answers.</summary>
    public bool HasCommands { get; }

    /// <summary>For ranking: the telling frames, and as many more as the short frames are worth.</summary>
    public double Weight => TellingFrames + ((double)_weightOfShortFrames / WeightBeyondChance);

    /// <summary>How far the line bears a 34970A out, or null if it does not.</summary>
    /// <param name="answeredCalls">How many of its start bytes another line answered with their complement.</param>
    public Strength? StrengthWith(int answeredCalls)
    {
        if (TellingFrames >= FramesBeyondChance || (TellingFrames > 0 && answeredCalls > 0))
            return Strength.Certain;
        if (TellingFrames > 0)
            return _share >= LeastShareWithTellingFrames ? Strength.Likely : Strength.Possible;
        if (_weightOfShortFrames == 0 || _share < LeastShareOfShortFrames)
            return null;

        int weight = _weightOfShortFrames + (WeightOfShortFrame * answeredCalls);
        if (weight >= WeightBeyondChance && Speaker.RateError <= ExactRateTolerance)
            return Strength.Likely;
        return Speaker.RateError <= OfferedRateTolerance ? Strength.Possible : null;
    }

    // An empty text is 66 00 00 and one more byte, which any traffic that is rich in zeros may hold.
    private static bool IsTelling(Exchange exchange) =>
        exchange switch
        {
            { IsAnswerOnly: true } => false,
            { Kind: ExchangeKind.Call or ExchangeKind.Key or ExchangeKind.Unknown } => false,
            { Written: { } screen } => screen.Text.Length > 0 && screen.Cells.Share(IsKnown) >= 0.5,
            _ => true,
        };

    private static bool IsKnown(Cell cell) => cell.Character != Cell.Unknown;

    private static bool IsSeenOnCpuLine(Exchange exchange) =>
        exchange.Speaker == (exchange.IsAnswerOnly ? Side.Panel : Side.Cpu);
}
