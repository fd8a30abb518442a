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

    // Short frames weigh as many bytes as the protocol fixes in them.
    // A few calls may be any three pulses. A side whose partner is dead calls again and again.
    private const int WeightBeyondChance = 5;

    // The complement of the start byte, and the first ack.
    private const int FixedBytesOfAnswers = 2;

    private readonly double _share;
    private readonly int _weightOfShortFrames;

    public Hp34970aEvidence(Hp34970aSpeaker speaker, Trial trial)
    {
        Speaker = speaker;
        Exchange[] whole = [.. trial.Whole, .. CallCutByEnd(speaker, trial)];
        TellingFrames = whole.Count(IsTelling);
        HasCommands = whole.Any(exchange => IsTelling(exchange) && exchange.Speaker == Side.Cpu);
        Side = HasCommands || whole.Share(IsSeenOnCpuLine) >= 0.5 ? Side.Cpu : Side.Panel;

        _share = ShareOfLine(trial, whole);

        // A clock can read as a stream of calls or as an unknown command, but it leaves no time for answers.
        if (speaker.LeavesTimeForAnswers)
            _weightOfShortFrames = whole.Where(exchange => !IsTelling(exchange)).Sum(FixedBytes);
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

        int weight = _weightOfShortFrames + (FixedBytesOfAnswers * answeredCalls);
        if (weight >= WeightBeyondChance && Speaker.RateError <= ExactRateTolerance)
            return Strength.Likely;
        return Speaker.RateError <= OfferedRateTolerance ? Strength.Possible : null;
    }

    // The frame that the start of the capture cuts says nothing either way, unless it is too much to be one frame.
    private static double ShareOfLine(Trial trial, Exchange[] whole)
    {
        double share = trial.ShareOfEdgesIn(whole);
        if (trial.Entries is not [EventEntry { Name: EventName.CutFrame } cut, ..])
            return share;

        double cutShare = trial.ShareOfEdgesIn([new Exchange(cut.Start, cut.End, Side.Cpu, "cut", Detail: "")]);
        return cutShare < share ? share / (1 - cutShare) : share;
    }

    private static int FixedBytes(Exchange exchange) =>
        exchange switch
        {
            // 66 or 33.
            { Kind: ExchangeKind.Call } => 1,

            // 99 00 00, to a command's header.
            { IsAnswerOnly: true, Speaker: Side.Cpu } => 3,

            // 66 and 55 around a key or an unknown command, or 99 00 to a key.
            _ => 2,
        };

    // The decoder cannot say that a call just before the end got no answer, but it is a call all the same.
    private static Exchange[] CallCutByEnd(Hp34970aSpeaker speaker, Trial trial)
    {
        if (trial.Entries is not [.., EventEntry { Name: EventName.CutFrame } cut])
            return [];
        if (speaker.Bytes is not [.., { IsCall: true } last] || last.Start != cut.Start)
            return [];

        Side caller = last.Is(Hp34970aProtocol.PowerOnStart) ? Side.Panel : Side.Cpu;
        return [new Exchange(cut.Start, cut.End, caller, "call", Detail: "") { Kind = ExchangeKind.Call }];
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
