namespace PanelScope.Decoders;

/// <summary>What the other lines do under one framing, and how far that bears SPI out.</summary>
internal sealed class SpiEvidence
{
    // SPI has a line each way. Under a select, a converter may have a second output, and a flash chip may go on to
    // use four lines once it has had its command on one. Anything wider is a parallel bus.
    private const int MostLines = 2;
    private const int MostLinesForCommand = 3;
    private const int MostLinesAfterCommand = 4;

    // A line that has under this share of the busiest one's changes may be in step by chance.
    private const double LeastShareOfChanges = 1.0 / 16;

    // An unrelated line is in step at every second change, so these are chances of 1 in 16 and 1 in 256.
    private const int SomeChanges = 4;
    private const int ManyChanges = 8;

    // A handshake or the other phase of an encoder has an edge for each of the clock's. Data has half as many at most.
    private const double RivalEdgeShare = 0.75;

    // A longer run of pulses with no data beside it, or of no usual length, is more likely a motor's steps.
    private const int LongestBareTransfer = 64;

    // Among this many other lines as busy as data, some will seem to fit by chance, above all in a program's loop.
    private const int LinesInCrowd = 3;
    private const double BusyEdgeShare = 0.25;

    private readonly SpiLineReading[] _others;
    private readonly SpiLineReading[] _inStep;

    public SpiEvidence(Survey survey, SpiFraming framing)
    {
        Framing = framing;
        _others =
        [
            .. survey
                .Active.Where(trace => trace != framing.Clock.Trace && trace != framing.Select?.Trace)
                .Select(trace => SpiLineReading.Of(framing, trace)),
        ];
        _inStep = FindLinesInStep();
        Data = ChooseData();
        Strength = Weigh();
    }

    public SpiFraming Framing { get; }

    /// <summary>Up to two lines, the busier first. There are none if every word is all zeros or all ones.</summary>
    public IReadOnlyList<SpiLineReading> Data { get; }

    /// <summary>Null if this is no SPI.</summary>
    public Strength? Strength { get; }

    private int Changes => Data.Sum(line => line.Changes);

    private bool HasShortTransfers => Framing.Bursts.All(burst => burst.EdgeCount <= 2 * LongestBareTransfer);

    private static Strength LikelyIf(bool isEnough) =>
        isEnough ? Authoring.Strength.Likely : Authoring.Strength.Possible;

    /// <summary>A line that is also busy between the transfers is taken only for want of any other.</summary>
    private SpiLineReading[] FindLinesInStep()
    {
        SpiLineReading[] lines = [.. _others.Where(line => line.IsData).OrderByDescending(line => line.Changes)];
        SpiLineReading[] tied = Array.FindAll(lines, line => line.IsTiedToClock || SpiWiring.IsNamedData(line.Trace));
        return tied.Length > 0 ? tied : [.. lines.Take(1)];
    }

    private SpiLineReading[] ChooseData()
    {
        // A quad flash's command shows which of its lines the controller drives.
        IEnumerable<SpiLineReading> lines =
            _inStep.Length > MostLines ? _inStep.OrderByDescending(line => line.ChangesInFirstByte > 0) : _inStep;

        // An interrupt line may be cleared by a clock too, but only data changes again and again in one transfer.
        return
        [
            .. lines
                .Where((line, rank) => rank == 0 || line.MostChangesInTransfer > 1 || SpiWiring.IsNamedData(line.Trace))
                .Take(MostLines),
        ];
    }

    private Strength? Weigh()
    {
        if (IsParallel() || IsLostInCrowd() || Array.Exists(_others, IsRivalClock))
            return null;
        if (Data.Count == 0)
            return WeighWithoutData();

        // With neither a select nor a data line that keeps to the clock's bursts, only chance is left.
        if (Framing.Select is null && !Data[0].IsTiedToClock)
            return null;

        bool selectIsProven = Framing.Select is not null && Framing.IsRepeated;
        if (!selectIsProven && SpiLookalikes.Explain(Framing, _inStep))
            return null;

        return Framing.Select is null ? WeighWithoutSelect() : WeighWithSelect();
    }

    private Strength? WeighWithSelect()
    {
        SpiWordFit words = Framing.Words;
        if (words.IsIrregular)
            return Changes >= ManyChanges ? Authoring.Strength.Possible : null;
        if (Framing.IsRepeated)
            return LikelyIf(words.IsBytes || Changes >= SomeChanges);

        // A line that encloses one or two bursts may be an enable around a whole session of some other bus.
        // That bus would pause wherever it liked. One pause is allowed, for an interrupt.
        if (Framing.PausesWithinWords > 1)
            return null;
        if (!words.IsBytes)
            return LikelyIf(Changes >= SomeChanges && HasShortTransfers);
        if (words.WholeTransfers > 0)
            return LikelyIf(Changes >= SomeChanges || Framing.IsEven);

        // No transfer is seen whole. A release between two, or a select just before a long one, has to do.
        bool isFramed = Framing.Bursts.Count > 1 || (Framing.Clock.Trace.IsFull && !HasFrameSync());
        return LikelyIf(isFramed && Changes >= ManyChanges && Framing.IsEven && _inStep.Length <= MostLines);
    }

    private Strength? WeighWithoutSelect()
    {
        // A motor's direction, or the envelope of an infrared carrier, changes once in a burst at most.
        if (Data[0].MostChangesInTransfer <= 1)
            return null;

        bool isFramed = Framing.IsRepeated || (Framing.Words.WholeTransfers > 1 && Framing.IsEven);
        return LikelyIf(isFramed && Changes >= ManyChanges && !HasFrameSync());
    }

    /// <summary>A select around whole bytes of an even clock is SPI, even if nothing is said.</summary>
    private Strength? WeighWithoutData()
    {
        bool isFramed = Framing is { Select: not null, Words: { IsBytes: true, WholeTransfers: > 0 } };
        bool othersAreStill = Array.TrueForAll(_others, line => line.EdgesWithinWords == 0);
        if (!isFramed || !othersAreStill || !HasShortTransfers || !Framing.IsEven)
            return null;
        return LikelyIf(Framing.Words.WholeTransfers > 1);
    }

    private bool IsParallel()
    {
        if (_inStep.Length <= MostLines)
            return false;

        double leastChanges = Math.Max(2, LeastShareOfChanges * _inStep[0].Changes);
        SpiLineReading[] lines = Array.FindAll(_inStep, line => line.Changes >= leastChanges);
        if (Framing.Select is null || !Framing.Words.IsBytes)
            return lines.Length > MostLines;
        return lines.Length > MostLinesAfterCommand
            || lines.Count(line => line.ChangesInFirstByte > 0) > MostLinesForCommand;
    }

    /// <summary>On a processor's bus, an address line has no even pace, or the next one merely divides it.</summary>
    private bool IsLostInCrowd()
    {
        int busyLines = _others.Count(line =>
            !line.IsData && line.EdgesWithinWords >= BusyEdgeShare * Framing.ClockEdges
        );
        return busyLines >= LinesInCrowd && (!Framing.IsEven || HasFrameSync() || Changes < ManyChanges);
    }

    /// <summary>Whether a line is as busy as the clock, and rests with it. Nothing on an SPI bus is.</summary>
    private bool IsRivalClock(SpiLineReading line)
    {
        if (line.IsData || line.EdgesWithinWords < RivalEdgeShare * Framing.ClockEdges)
            return false;

        SpiClock clock = Framing.Clock;
        double edgesInside = 0;
        double samplesInside = 0;
        foreach (SpiBurst burst in Framing.Bursts)
        {
            long start = clock[burst.First];
            long end = Math.Min(clock[burst.End - 1], line.Trace.End);
            edgesInside += line.Trace.CountUpTo(end) - line.Trace.CountUpTo(start - 1);
            samplesInside += Math.Max(0, end - start);
        }

        // An unrelated oscillator keeps its pace between the transfers.
        long horizon = Math.Min(clock.Trace.End, line.Trace.End);
        double edgesOutside = line.Trace.CountUpTo(horizon) - edgesInside;
        double samplesOutside = horizon - clock.Trace.Start - samplesInside;
        return edgesOutside / samplesOutside < edgesInside / samplesInside / 2;
    }

    /// <summary>Whether a line only divides the clock, as the word clock of audio or a counter's stage does.</summary>
    private bool HasFrameSync() => Array.Exists(_inStep, DividesClock);

    private bool DividesClock(SpiLineReading line)
    {
        // One pulse in each transfer is just the same command again.
        if (line.MostChangesInTransfer <= 2)
            return false;

        Signal clock = Framing.Clock.Signal;
        long[] rises = Array.FindAll(new Signal(line.Trace, IsInverted: false).Rises(), rise => rise < clock.Trace.End);
        int[] clocksPerCycle = [.. rises.Zip(rises.Skip(1), (rise, next) => clock.CountRises(rise, next - 1))];
        return clocksPerCycle.Length > 1 && clocksPerCycle.Distinct().Count() == 1;
    }
}
