namespace PanelScope.Decoders;

/// <summary>Looks for a strobe, and for a wiring of the lines beside it that gives commands and text.</summary>
internal sealed class Hd44780Recogniser : IRecogniser
{
    // An address and three characters, on four lines.
    private const int FewestStrobes = 8;

    // RS and three data lines, if the fourth is stuck. At most RS, RW, eight data lines and a few strangers.
    private const int FewestMoving = 4;
    private const int MostMoving = 14;

    // In bits beyond chance. An address and ten digits give about 20, and a set-up with one word about 30.
    private const double EvidenceOfPossible = 9;
    private const double EvidenceOfLikely = 14;
    private const double EvidenceOfCertain = 24;

    // It only ranks candidates.
    private const double BitsOfATellingFrame = 4;

    // With a lost nibble in every fifth frame, it is more likely some other bus than a broken one.
    private const double LeastWholeShare = 0.8;

    // A serial bus's clock passes for a strobe. Its one data line gives only this many codes in two nibbles.
    private const int CodesOfOneLine = 4;

    // A strobe that this many lines follow is a byte-wide bus's, and none of those lines is another strobe.
    private const int LinesOfAWideBus = 7;
    private const double LeastShareOfChanges = 0.05;

    public bool ReadsParallelBus => true;

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        long rate = survey.SampleRate;
        Hd44780Wiring? best = null;
        double bestEvidence = EvidenceOfPossible;
        foreach (StrobedBus bus in Buses(survey))
        {
            Hd44780Wiring? wiring = BestWiring(bus, rate);
            double evidence = wiring?.Evidence(rate) ?? 0;
            if (evidence > bestEvidence)
            {
                best = wiring;
                bestEvidence = evidence;
            }
        }

        return best is null ? [] : [ToCandidate(survey, best, bestEvidence)];
    }

    private static IEnumerable<StrobedBus> Buses(Survey survey)
    {
        var dataLines = new HashSet<Trace>();
        var all = StrobeFinder.Find(survey, FewestStrobes, FewestMoving, MostMoving, mayBeInverted: true);
        foreach (StrobedBus bus in all.Where(bus => !dataLines.Contains(bus.Enable.Trace)))
        {
            int[] busy = [.. bus.Moving.Where(line => bus.Changes(line) >= LeastShareOfChanges * bus.Count)];
            if (busy.Length >= LinesOfAWideBus)
                dataLines.UnionWith(busy.Select(line => bus.Lines[line]));

            // The lines hold across both edges of E, so only its shape can say that it is upside down.
            if (!bus.Enable.IsInverted || !bus.Enable.IdlesHigh)
                yield return bus;
        }
    }

    private static Hd44780Wiring? BestWiring(StrobedBus bus, long rate)
    {
        IEnumerable<Hd44780Wiring> narrow = new Hd44780WiringSearch(bus, rate, isNarrow: true).Wirings();
        IEnumerable<Hd44780Wiring> wide = new Hd44780WiringSearch(bus, rate, isNarrow: false).Wirings();
        return narrow.Concat(wide).MaxBy(wiring => wiring.Score);
    }

    private static Strength StrengthOf(double evidence) =>
        evidence switch
        {
            >= EvidenceOfCertain => Strength.Certain,
            >= EvidenceOfLikely => Strength.Likely,
            _ => Strength.Possible,
        };

    private static bool IsTelling(Trial trial, bool hasWakeUp)
    {
        // Half of a wider bus can make some sense by itself.
        bool isPartOfABus = trial.Entries.Any(entry => entry is FaultEntry { Code: FaultCode.Settings });
        if (isPartOfABus || trial.WholeShare < LeastWholeShare)
            return false;

        return hasWakeUp || ShowsText(trial);
    }

    private static bool ShowsText(Trial trial)
    {
        IEnumerable<Cell> cells = trial.Entries.OfType<ScreenEntry>().SelectMany(entry => entry.Screen.Cells);
        char[] written = [.. cells.Select(cell => cell.Character).Where(shown => shown is not (' ' or Cell.Unwritten))];
        char[] printable = Array.FindAll(written, shown => Bytes.IsPrintable(shown));
        return printable.Distinct().Count() > CodesOfOneLine && 2 * printable.Length > written.Length;
    }

    private static Candidate ToCandidate(Survey survey, Hd44780Wiring wiring, double evidence)
    {
        Trial trial = survey.Try(Hd44780.Descriptor, wiring.Signals());
        string? caveat = wiring.Caveat();

        // Probes seldom invert. A reading that needs it, and still leaves the order open, was only made to fit.
        bool isForced = caveat is not null && wiring.Signals().Any(wire => wire.Signal.IsInverted);
        bool isTelling = !isForced && IsTelling(trial, wiring.HasWakeUp(survey.SampleRate));
        Strength strength = isTelling ? StrengthOf(evidence) : Strength.Possible;
        bool isFinal = wiring.HasEveryLine && caveat is null;
        Candidate found = trial.ToCandidate(strength, evidence / BitsOfATellingFrame, isFinal);
        return new Candidate(found.Stack, found.Confidence)
        {
            Strength = found.Strength,
            Explained = found.Explained,
            IsSettled = found.IsSettled,
            Caveat = caveat,
        };
    }
}
