namespace PanelScope.Decoders;

/// <summary>
/// Looks for a SYNC that holds ten clocks, a PWO around it, and then the lines that make known opcodes and their
/// payloads.
/// </summary>
internal sealed class HpLcdRecogniser : IRecogniser
{
    public IEnumerable<Candidate> Recognise(Survey survey) =>
        (
            from clock in survey.Signals()
            from sync in survey.Signals(clock)
            where clock.RisesPerPulse(sync).Count(count => count == HpLcdProtocol.OpcodeClocks) >= 2
            let opcodes = sync.Pulses(high: true)
                .Where(pulse => clock.CountRises(pulse.Start, pulse.End) == HpLcdProtocol.OpcodeClocks)
                .ToArray()
            from instruction in survey.Signals(clock, sync)
            let known = Array.FindAll(opcodes, pulse => IsKnownOpcode(clock, instruction, pulse.Start))
            where known.Length >= Math.Max(2, 0.3 * opcodes.Length)
            from power in survey.Signals(clock, sync, instruction)
            where
                known.Share(pulse =>
                    power.IsHighAt(pulse.Start)
                    && power.Trace.CountUpTo(pulse.Start) == power.Trace.CountUpTo(pulse.End - 1)
                ) >= 0.9
            from data in survey.Signals(clock, sync, instruction, power)
            let trial = survey.Try(
                HpLcd.Descriptor,
                [
                    (HpLcd.Clock, clock),
                    (HpLcd.Power, power),
                    (HpLcd.Sync, sync),
                    (HpLcd.Instruction, instruction),
                    (HpLcd.Data, data),
                ]
            )
            let proofs = trial.Count("plane-a", "plane-b", "plane-c", "indicators")
            where
                proofs > 0 && trial.WholeShare >= 0.6 && trial.Whole.DistinctBy(exchange => exchange.Name).Count() >= 2
            // The 3478A has two clocks that both fit. Data has had longer to settle at CLK2's rise.
            orderby Plausibility(trial) descending, SetupTime(clock, instruction) descending
            select trial.ToCandidate(proofs, hasEveryLine: true)
        ).Take(1);

    private static bool IsKnownOpcode(Signal clock, Signal instruction, long start)
    {
        int next = clock.Trace.CountUpTo(start - 1),
            word = 0;
        next += clock.IsHighAfter(next) ? 1 : 0;
        for (int bit = 0; bit < HpLcdProtocol.OpcodeClocks; bit++)
            word |= instruction.IsHighAt(clock.Trace.Edges[next + (2 * bit)]) ? 1 << bit : 0;
        return word % 4 == 0 && Enum.IsDefined((HpLcdProtocol.Opcode)(word >> 2));
    }

    private static int Plausibility(Trial trial) =>
        (4 * trial.Whole.Count(exchange => exchange is { Name: "select", Detail: "FD" }))
        + trial.Whole.Count(exchange => exchange.IsPart && exchange.Detail.Length > 0)
        + trial.Whole.Count(exchange =>
            exchange.Written is { } screen
            && screen.Cells.Share(cell => char.IsAsciiLetterOrDigit(cell.Character) || cell.Character == ' ') > 0.7
        )
        - trial.Faults;

    private static (bool IdlesLow, long Samples) SetupTime(Signal clock, Signal data) =>
        (
            !clock.IdlesHigh,
            data.Trace.Edges.ToArray()
                .Select(edge => (Edge: edge, Next: clock.Trace.CountUpTo(edge - 1)))
                .Select(pair => pair with { Next = pair.Next + (clock.IsHighAfter(pair.Next) ? 1 : 0) })
                .Where(pair => pair.Next < clock.Trace.Count)
                .Select(pair => clock.Trace.Edges[pair.Next] - pair.Edge)
                .Quantile(0.5)
        );
}
