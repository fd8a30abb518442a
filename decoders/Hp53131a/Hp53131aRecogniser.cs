namespace PanelScope.Decoders;

/// <summary>
/// Looks for a select that holds 32 clocks, then for the line whose words come in the order of the cells.
/// </summary>
internal sealed class Hp53131aRecogniser : IRecogniser
{
    public IEnumerable<Candidate> Recognise(Survey survey) =>
        (
            from clock in survey.Signals()
            where clock.Trace.Count >= 64 * Hp53131aProtocol.Order.Length
            from gate in survey.Signals(clock)
            where
                clock.RisesPerPulse(gate).Share(count => count == 32) >= 0.7
                && gate.Rises().Share(rise => clock.IsHighAt(rise - 1)) > 0.5
            from data in survey.Signals(clock, gate)
            let trial = survey.Try(
                Hp53131a.Descriptor,
                [(Spi.Clock, clock), (Spi.Mosi.Channel, data), (Spi.Select, gate)]
            )
            let proofs = trial.Whole.Count()
            where proofs > 0 && clock.Rises().Any(data.IsHighAt)
            orderby proofs descending
            select trial.ToCandidate(4 * proofs, hasEveryLine: true)
        ).Take(1);
}
