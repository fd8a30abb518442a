using System.Globalization;

namespace PanelScope.Decoders;

/// <summary>Finds the lines that carry UART frames, pairs the two directions, and gives their settings.</summary>
internal sealed class UartRecogniser : IRecogniser
{
    // In bits of evidence. At 10, about one foreign capture in a thousand would do as well by chance.
    private const double LikelyEvidence = 10;
    private const double PossibleEvidence = 6;

    // Anything that a timer drives can make a few pulses that are multiples of some time.
    private const int FewestFramesAtAnyRate = 3;

    // A few bytes can keep the rule of a pulse code by chance. More cannot.
    private const int MostFramesLikeAPulseCode = 4;

    // A partner that says little must be exact, in bits of evidence for each pulse, and free of errors.
    private const double LeastPartnerPrecision = 1;

    // A partner with errors must show this many different values, so that it is no handshake line.
    private const int ValuesOfDamagedPartner = 4;

    // These only rank candidates. A panel that explains the same lines should come first.
    private const double MostConfidence = 0.9;
    private const double EvidenceForHalfConfidence = 5;

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        Trace[] lines = [.. survey.Active.Where(trace => !UartLookalikes.IsClock(trace))];
        Dictionary<Trace, UartPulses[]> unused = lines.ToDictionary(
            trace => trace,
            trace => UartPulses.ViewsOf(trace).ToArray()
        );
        List<UartEvidence> found =
        [
            .. lines
                .Select(trace => UartSearch.Best(unused[trace], survey))
                .OfType<UartEvidence>()
                .Where(line => CanLead(line, survey))
                .OrderByDescending(line => line.Total),
        ];
        foreach (UartEvidence first in found)
        {
            if (!unused.Remove(first.Line.Trace))
                continue;

            UartEvidence? second = FindPartner(first, unused.Values, found, survey);
            if (second is not null)
                unused.Remove(second.Line.Trace);
            yield return ToCandidate(survey, first, second);
        }
    }

    // Every line that is tried is another chance of a coincidence.
    private static double CostOfSearch(Survey survey) => Math.Log2(survey.Active.Count);

    private static bool CanLead(UartEvidence line, Survey survey) =>
        line.Total >= PossibleEvidence + CostOfSearch(survey)
        && (!line.IsPulseCode || line.Parse.Frames.Count <= MostFramesLikeAPulseCode)
        && (line.IsDmx || !UartLookalikes.HasTrailers(line.Parse))
        && !UartNeighbours.IsClocked(line.Parse, survey);

    /// <summary>The other direction may say too little to be recognised alone.</summary>
    private static UartEvidence? FindPartner(
        UartEvidence first,
        IEnumerable<UartPulses[]> others,
        List<UartEvidence> found,
        Survey survey
    )
    {
        double width = first.Parse.Grid.Width;
        var partners = new List<UartEvidence>();
        foreach (UartPulses[] views in others)
        {
            UartEvidence? alone = found.Find(line => line.Line.Trace == views[0].Signal.Trace);
            bool standsAlone = alone is { Total: >= LikelyEvidence, IsPulseCode: false };
            if (standsAlone && UartSearch.IsSameRate(width, alone!.Parse.Grid.Width))
            {
                if (SharesFraming(first, alone))
                    partners.Add(alone);
                continue;
            }

            if (UartSearch.BestAt(width, views, survey) is not { } other)
                continue;

            bool isBetterAlone = standsAlone && alone!.Parse.Cost <= other.Parse.Cost;
            if (!isBetterAlone && IsWeakPartner(first, other, survey))
                partners.Add(other);
        }

        return partners.MaxBy(partner => partner.OfTraffic);
    }

    /// <summary>Whether one frame length suits both lines about as well as each one's own.</summary>
    private static bool SharesFraming(UartEvidence first, UartEvidence second)
    {
        // Random data read at a wrong length loses far more of its pulses than this.
        const double MostLostCoverage = 0.1;

        UartFraming shared = UartFraming.Choose([first.Parse, second.Parse], first.Rate);
        bool losesParity = shared.Parity is null && UartFraming.Choose([first.Parse], first.Rate).Parity is not null;
        bool Suits(UartParse own) =>
            new UartParse(own.Pulses, own.Grid, shared.PayloadBits).Coverage >= own.Coverage - MostLostCoverage;
        return !losesParity && Suits(first.Parse) && Suits(second.Parse);
    }

    private static bool IsWeakPartner(UartEvidence first, UartEvidence other, Survey survey)
    {
        UartParse parse = other.Parse;
        bool isExact = other.Precision >= Math.Min(LeastPartnerPrecision, first.Precision / 2);
        bool isSamePolarity = other.Line.IsInverted == first.Line.IsInverted;
        int richValues = parse.Frames.Where(frame => frame.HasSeveralPulses).DistinctBy(frame => frame.Payload).Count();

        // A clock never rests, and a handshake line stays active for longer than a frame.
        bool rests = parse.Frames.Any(frame => parse.RestsAfter(frame.LastPulse));
        bool isClean = parse.Losses == 0 && parse.Breaks.Count <= parse.Frames.Count && rests;
        bool isTerse = isClean && (richValues > 0 || (isSamePolarity && IsPlainPulse(parse)));
        bool isDamaged =
            isSamePolarity
            && richValues >= ValuesOfDamagedPartner
            && !other.IsPulseCode
            && other.Precision >= LeastPartnerPrecision;
        return isExact
            && (isTerse || isDamaged)
            && !UartNeighbours.IsClocked(parse, survey)
            && SharesFraming(first, other);
    }

    /// <summary>
    /// Whether frames of one pulse, such as 00 or 80, fit as they are. With a delay, any pulse would.
    /// </summary>
    private static bool IsPlainPulse(UartParse parse)
    {
        const double MostErrorInBits = 0.15;

        double mostError = Math.Max(MostErrorInBits, 1 / parse.Grid.Width);
        return parse.Frames.All(frame =>
        {
            double bits = parse.Pulses.LowWidth(frame.FirstPulse) / parse.Grid.Width;
            return Math.Abs(bits - Math.Round(bits)) <= mostError;
        });
    }

    private static Candidate ToCandidate(Survey survey, UartEvidence first, UartEvidence? second)
    {
        double evidence = first.Total;
        if (second is { IsPulseCode: false } && !UartNeighbours.IsCopiedOn(second.Parse, first.Line.Trace))
            evidence += Math.Max(0, second.OfTraffic);

        bool isEnoughTraffic = first.Parse.Frames.Count >= FewestFramesAtAnyRate || UartRates.IsClassic(first.Rate);
        bool isLikely = evidence >= LikelyEvidence + CostOfSearch(survey) && isEnoughTraffic && !first.IsPulseCode;
        return new Candidate(
            StackOf(survey, first, second),
            MostConfidence * evidence / (evidence + EvidenceForHalfConfidence)
        )
        {
            Strength = isLikely ? Strength.Likely : Strength.Possible,
            Explained = (first.Parse.Coverage + (second ?? first).Parse.Coverage) / 2,
            Caveat = second is null ? null : "the signals do not say which line is rx",
        };
    }

    private static DecoderStack StackOf(Survey survey, UartEvidence first, UartEvidence? second)
    {
        (Signal? rx, Signal? tx) = AssignRoles(first.Line, second?.Line);
        var wiring = new UartWiring(rx, tx, UartRates.Nominal(first.Rate));
        UartFraming framing = UartFraming.Choose(
            second is null ? [first.Parse] : [first.Parse, second.Parse],
            first.Rate
        );

        List<(string, string)> options = [.. wiring.Options];
        if (framing.DataBits != UartFraming.UsualPayload)
            options.Add((Uart.DataBits.Id, framing.DataBits.ToString(CultureInfo.InvariantCulture)));
        if (framing.Parity is { } parity)
            options.Add((Uart.Parity.Id, parity));
        return survey.Stack(Uart.Descriptor, wiring.Lines, options);
    }

    /// <summary>
    /// Which way a line goes is not in its signal. Its name is the only hint, and else the first is rx.
    /// </summary>
    private static (Signal? Rx, Signal? Tx) AssignRoles(Signal first, Signal? second)
    {
        static bool IsNamed(Signal? line, UartSide side) =>
            line?.Trace.Channel.Name.Contains(side.Channel.Id, StringComparison.OrdinalIgnoreCase) == true;

        bool isSecondLower = second?.Trace.Channel.Index < first.Trace.Channel.Index;
        Signal? lower = isSecondLower ? second : first;
        Signal? higher = isSecondLower ? first : second;
        bool isLowerTx = IsNamed(lower, Uart.Tx) && !IsNamed(higher, Uart.Tx);
        bool isHigherRx = IsNamed(higher, Uart.Rx) && !IsNamed(lower, Uart.Rx);
        return isLowerTx || isHigherRx ? (higher, lower) : (lower, higher);
    }
}
