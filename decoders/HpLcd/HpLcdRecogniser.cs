namespace PanelScope.Decoders;

/// <summary>
/// Looks for a SYNC that holds ten clocks, then for an ISA that gives known opcodes under it, and only then for INA
/// and PWO.
/// </summary>
internal sealed class HpLcdRecogniser : IRecogniser
{
    // Chance makes 7 words in 1024 a known opcode. The share asked for is low, since the lines have other uses while
    // PWO is low, and PWO is found last.
    private const double MinKnownShare = 0.2;

    // Under PWO, nearly all are known. The rest is room for damage, and for opcodes that no source lists.
    private const double MinKnownShareUnderPower = 0.5;

    // One known opcode, however often it comes, may be another bus that repeats one word.
    private const int MinDistinctOpcodes = 2;

    // Chance gives three known opcodes in a row once in three million tries.
    private const int MinTellingWords = 3;

    private const int BusLines = 5;

    private static readonly GateRule OpcodeSync = new(clocks => clocks == HpLcdProtocol.OpcodeClocks, MinKnownShare);

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        // The 3478A has two clocks that both fit. The lines have had longer to settle when CLK2 rises.
        IEnumerable<Wiring> wirings =
            from opcodes in FindOpcodes(survey)
            let wiring = Complete(survey, opcodes)
            where wiring is not null
            orderby wiring.Strength descending, opcodes.DistinctCount descending, wiring.DisplaySelects
                > 0 descending, opcodes.ClockIdlesLow descending, opcodes.SetupTime descending
            select wiring;
        return wirings.Take(1).Select(wiring => ToCandidate(survey, wiring));
    }

    private static IEnumerable<HpLcdOpcodes> FindOpcodes(Survey survey) =>
        from bus in OpcodeSync.FindIn(survey)
        from trace in bus.DataLines(survey)
        from instruction in trace.BothWays
        let opcodes = new HpLcdOpcodes(bus, instruction)
        where opcodes.Count > 0 && opcodes.KnownShare() >= MinKnownShare
        select opcodes;

    private static Wiring? Complete(Survey survey, HpLcdOpcodes opcodes)
    {
        Signal? data = opcodes.FindData(survey);
        Signal? power = opcodes.FindPower(survey, data);
        int selects = data is { } found ? opcodes.CountDisplaySelects(found) : 0;
        if (opcodes.DistinctCount < MinDistinctOpcodes && selects == 0)
            return null;

        bool isTelling =
            opcodes.DistinctCount >= MinDistinctOpcodes
            && opcodes.Count + selects >= MinTellingWords
            && opcodes.KnownShare(power) >= MinKnownShareUnderPower;
        if (data is not null && power is not null)
            return new Wiring(opcodes, data.Value, power.Value, selects, StrengthOf(isTelling));

        // A line that is stuck shows nothing of what it is. Only if no other channel is left is it surely that line.
        bool lacksBoth = data is null && power is null;
        if (!isTelling || lacksBoth || StuckLine(survey, prefersHigh: power is null) is not { } stuck)
            return null;
        Strength strength = StrengthOf(isTelling: survey.Traces.Count == BusLines);
        return new Wiring(opcodes, data ?? stuck, power ?? stuck, selects, strength);
    }

    private static Strength StrengthOf(bool isTelling) => isTelling ? Strength.Certain : Strength.Possible;

    private static Signal? StuckLine(Survey survey, bool prefersHigh)
    {
        Trace? still = survey.Traces.Where(trace => trace.Count == 0).MaxBy(trace => trace.StartsHigh == prefersHigh);
        return still is null ? null : new Signal(still, IsInverted: false);
    }

    private static Candidate ToCandidate(Survey survey, Wiring wiring)
    {
        Trial trial = survey.Try(
            HpLcd.Descriptor,
            [
                (HpLcd.Clock, wiring.Opcodes.Bus.Clock),
                (HpLcd.Power, wiring.Power),
                (HpLcd.Sync, wiring.Opcodes.Bus.Gate),
                (HpLcd.Instruction, wiring.Opcodes.Instruction),
                (HpLcd.Data, wiring.Data),
            ]
        );

        // A line that has not moved yet may still do so.
        bool hasEveryLine = wiring.Data.Trace.Count > 0 && wiring.Power.Trace.Count > 0;
        return trial.ToCandidate(wiring.Strength, wiring.Opcodes.Count, hasEveryLine);
    }

    private sealed record Wiring(
        HpLcdOpcodes Opcodes,
        Signal Data,
        Signal Power,
        int DisplaySelects,
        Strength Strength
    );
}
