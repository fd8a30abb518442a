using static PanelScope.Decoders.Hp53131aProtocol;

namespace PanelScope.Decoders;

/// <summary>
/// Looks for a select that holds 32 clocks, and then for a line whose words select the cells in the counter's order.
/// It does not go by the segments, so a display that shows nothing is found too.
/// </summary>
internal sealed class Hp53131aRecogniser : IRecogniser
{
    // A frame opens with cells 8, 0, 9, 1, 10, 2, 11, 3, which are seven leaps. The rest of it counts upwards, as any
    // multiplexed display might, and so proves nothing.
    private const int LeapsPerFrame = 7;

    // A word that is damaged in every frame hides two of the leaps.
    private const int MinDistinctLeaps = LeapsPerFrame - 2;

    // Three cells in the right order are worth a mention.
    private const int MinPossibleLeaps = 2;

    // 7 words in 16 end a leap. Of words that each select a cell at random, 7 in 144 would.
    private const double MinLeapShare = 0.2;

    // How far the words' period may be from the documented one, when nothing else speaks for the counter.
    private const double WordPeriodTolerance = 0.1;

    // Most selects may be damaged, since it is the order of the cells that decides.
    private static readonly GateRule WordSelect = new(clocks => clocks == WordBits, MinWholeShare: 0.3)
    {
        ClockPauses = true,
    };

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        GatedClock[] buses = [.. WordSelect.FindIn(survey).Where(IdlesHigh)];
        Wiring? best = buses.SelectMany(bus => WiringsOf(survey, bus)).MaxBy(wiring => wiring.Leaps);
        best ??= buses.Select(bus => WithDeadData(survey, bus)).FirstOrDefault(wiring => wiring is not null);
        return best is null ? [] : [ToCandidate(survey, best)];
    }

    private static bool IdlesHigh(GatedClock bus) => bus.Pulses.Share(pulse => bus.Clock.IsHighAt(pulse.End)) > 0.5;

    private static IEnumerable<Wiring> WiringsOf(Survey survey, GatedClock bus)
    {
        foreach (Signal data in bus.DataLines(survey).SelectMany(trace => trace.BothWays))
        {
            uint[] words = ReadWords(bus, data);
            List<int> leaps = FindLeaps(words);
            int distinctLeaps = leaps.Distinct().Count();
            int cellWords = words.Count(word => word != EmptyWord);
            if (distinctLeaps >= MinPossibleLeaps && leaps.Count >= MinLeapShare * cellWords)
                yield return new Wiring(bus, data, leaps.Count, distinctLeaps);
        }
    }

    private static uint[] ReadWords(GatedClock bus, Signal data)
    {
        bool[] bits = bus.Read(data);
        IEnumerable<GatePulse> whole = bus.Pulses.Where(pulse => pulse.Clocks == WordBits);
        return [.. whole.Select(pulse => GatedClock.HighestFirst(bits.AsSpan(pulse.FirstClock, WordBits)))];
    }

    /// <summary>Gives each leap as the place in a frame from which it starts.</summary>
    private static List<int> FindLeaps(uint[] words)
    {
        var leaps = new List<int>();
        for (int index = 1; index < words.Length; index++)
        {
            uint from = words[index - 1];
            uint to = words[index];
            if (from == EmptyWord || to == EmptyWord)
                continue;

            for (int place = 0; place < LeapsPerFrame; place++)
            {
                if (Fits(from, place) && Fits(to, place + 1))
                    leaps.Add(place);
            }
        }

        return leaps;
    }

    /// <summary>With its data line stuck, all that is left of the counter is the pace of its words.</summary>
    private static Wiring? WithDeadData(Survey survey, GatedClock bus)
    {
        IReadOnlyList<GatePulse> pulses = bus.Pulses;
        if (pulses.Count < Order.Length || bus.DataLines(survey).Any())
            return null;

        long period = pulses.Zip(pulses.Skip(1), (pulse, next) => next.Start - pulse.Start).Quantile(0.5);
        double error = (period / (WordPeriod * survey.SampleRate)) - 1;
        Trace? still = survey.Traces.FirstOrDefault(trace => trace.Count == 0);
        if (still is null || Math.Abs(error) > WordPeriodTolerance)
            return null;
        return new Wiring(bus, new Signal(still, IsInverted: false), Leaps: 0, DistinctLeaps: 0);
    }

    private static Candidate ToCandidate(Survey survey, Wiring wiring)
    {
        Trial trial = survey.Try(
            Hp53131a.Descriptor,
            [(Spi.Clock, wiring.Bus.Clock), (Spi.Mosi.Channel, wiring.Data), (Spi.Select, wiring.Bus.Gate)]
        );

        // Where damage leaves no frame whole, the leaps of two frames do as well.
        bool hasFrames = trial.Count(ExchangeKind.Text) > 0 || wiring.Leaps >= 2 * MinDistinctLeaps;
        bool isCertain = hasFrames && wiring.DistinctLeaps >= MinDistinctLeaps;
        return trial.ToCandidate(isCertain ? Strength.Certain : Strength.Possible, wiring.Leaps, hasEveryLine: true);
    }

    private sealed record Wiring(GatedClock Bus, Signal Data, int Leaps, int DistinctLeaps);
}
