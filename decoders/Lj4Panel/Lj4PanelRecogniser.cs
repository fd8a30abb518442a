namespace PanelScope.Decoders;

/// <summary>
/// Looks for a select that holds whole bytes, then for a line whose bytes were written for an M66004, and last for
/// load and qh. Any SPI bus has the first, so all rests on <see cref="M66004Evidence"/>.
/// </summary>
internal sealed class Lj4PanelRecogniser : IRecogniser
{
    private const int ByteBits = Lj4Panel.ByteBits;

    // A driver places all of its text, and other data next to none. The rest is room for damage.
    private const double MinPlacedShare = 0.7;

    // Text that has no place is worth a mention only if the bus carries hardly anything else.
    private const double MinTextShare = 0.95;

    // A 74HC165 that is read on the same clock weighs as much as a full line.
    private const int KeyRegisterWeight = M66004Evidence.FullLineWeight;

    // More than one full line, so that no single frame is ever enough.
    private const int CertainWeight = M66004Evidence.FullLineWeight + 1;

    // A driver's loop makes about half of a byte's periods steady, and noise one in ten.
    private const double MinSteadyShare = 0.25;

    // The panel has one data line. A display with four or eight has this many more that change with it.
    private const int OtherLinesOfANibble = 3;

    // One select in eight has whole bytes by chance.
    private static readonly GateRule ByteSelect = new(clocks => clocks % ByteBits == 0, MinWholeShare: 0.5)
    {
        ClockPauses = true,
        TakesClockAtClose = true,
    };

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        // qh's echo gives the same text, and so may the wrong edge of the clock. Neither leads to the keys.
        // A slow spare line may lie over some text by chance, but has fewer selects than the real one.
        IEnumerable<Wiring?> wirings =
            from bus in ByteSelect.FindIn(survey)
            from trace in bus.DataLines(survey)
            from data in trace.BothWays
            select Complete(survey, bus, data);
        return wirings
            .OfType<Wiring>()
            .OrderByDescending(wiring => wiring.Strength > Strength.Possible)
            .ThenBy(wiring => wiring.DataFollowsClock)
            .ThenByDescending(wiring => wiring.ReadsKeys)
            .ThenByDescending(wiring => wiring.Bus.Pulses.Count(pulse => pulse.Clocks > 0))
            .ThenByDescending(wiring => wiring.TextWeight)
            .ThenByDescending(wiring => wiring.Lines.Length)
            .ThenBy(wiring => wiring.Bus.Clock.IsInverted)
            .Take(1)
            .Select(wiring => ToCandidate(survey, wiring));
    }

    private static Wiring? Complete(Survey survey, GatedClock bus, Signal data)
    {
        M66004Evidence evidence = Weigh(bus, data);
        bool isPlaced = evidence.HasFrame && evidence.PlacedShare >= MinPlacedShare;
        bool isOnlyText = evidence.HasUnplacedLine && evidence.TextShare >= MinTextShare;
        if (!isPlaced && !isOnlyText)
            return null;

        var registers = new Lj4PanelRegisterLines(survey, bus, data);
        (Signal? load, Signal? keyData) = registers.Find();
        List<(DecoderChannel Role, Signal Signal)> lines =
        [
            (Lj4Panel.Clock, bus.Clock),
            (Lj4Panel.Data, data),
            (Lj4Panel.Select, bus.Gate.Inverse),
        ];
        if (load is not null)
            lines.Add((Lj4Panel.Load, load.Value));
        if (keyData is not null)
            lines.Add((Lj4Panel.KeyData, keyData.Value));

        bool readsKeys = keyData is not null;
        int textWeight = isPlaced ? evidence.Weight : 0;

        // Lines that may each be either way up give chance many tries, so then the text alone must leave no doubt.
        bool isUpright = lines.TrueForAll(line => !line.Signal.IsInverted);
        int weight = textWeight + (readsKeys && isUpright ? KeyRegisterWeight : 0);
        bool mayBeClaimed = (readsKeys || evidence.HasTextAtFirstCell) && (isUpright || weight >= CertainWeight);
        Strength strength = mayBeClaimed ? StrengthOf(weight) : Strength.Possible;
        return new Wiring(bus, [.. lines], strength, textWeight, registers.DataFollowsClock, readsKeys);
    }

    private static Strength StrengthOf(int weight) =>
        weight switch
        {
            >= CertainWeight => Strength.Certain,
            >= M66004Evidence.FullLineWeight => Strength.Likely,
            _ => Strength.Possible,
        };

    private static M66004Evidence Weigh(GatedClock bus, Signal data)
    {
        bool[] bits = bus.Read(data);
        var evidence = new M66004Evidence();
        foreach (GatePulse pulse in bus.Pulses)
        {
            int spareBits = pulse.Clocks % ByteBits;
            if (spareBits != 0 && !pulse.IsCut)
            {
                evidence.AddGap();
                continue;
            }

            // The spare bits of a select that was cut lie at the cut.
            bool isCutByStart = pulse.Start == bus.Gate.Trace.Start;
            int firstClock = pulse.FirstClock + (isCutByStart ? spareBits : 0);
            evidence.BeginSelect();
            for (int index = 0; index < pulse.Clocks / ByteBits; index++)
                evidence.Add((byte)GatedClock.HighestFirst(bits.AsSpan(firstClock + (index * ByteBits), ByteBits)));
        }

        evidence.AddGap();
        return evidence;
    }

    private static Candidate ToCandidate(Survey survey, Wiring wiring)
    {
        bool hasEveryLine = wiring.Lines.Length == Lj4Panel.Descriptor.Channels.Count;
        Trial trial = survey.Try(Lj4Panel.Descriptor, wiring.Lines);

        // Any bytes decode, so text that came by chance must be told by its signals.
        bool ticks = ClockPace.SteadyShare(wiring.Bus.Clock.Trace) >= MinSteadyShare;
        bool isBelieved = ticks && !survey.IsPartOfParallelBus(trial.Stack, OtherLinesOfANibble);
        return trial.ToCandidate(isBelieved ? wiring.Strength : Strength.Possible, wiring.TextWeight, hasEveryLine);
    }

    private sealed record Wiring(
        GatedClock Bus,
        (DecoderChannel Role, Signal Signal)[] Lines,
        Strength Strength,
        int TextWeight,
        bool DataFollowsClock,
        bool ReadsKeys
    );
}
