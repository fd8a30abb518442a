namespace PanelScope.Decoders;

/// <summary>
/// Looks for a clock in lone bursts of eight, then for the lines that make frames and answers with it.
/// </summary>
internal sealed class Hp34401aRecogniser : IRecogniser
{
    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        foreach (
            Signal clock in survey
                .Signals()
                .Where(signal =>
                    signal.RisesPerBurst(100e-6 * survey.SampleRate).Share(count => count == 8) >= 0.5
                    && signal.IdlesHigh
                )
        )
        {
            Trial Try(params (DecoderChannel, Signal)[] data) =>
                survey.Try(Hp34401a.Descriptor, [(Spi.Clock, clock), .. data]);
            (Signal si, Trial alone) = survey
                .Signals(clock)
                .Select(line => (line, Try((Spi.Mosi.Channel, line))))
                .DefaultIfEmpty()
                .MaxBy(pair => Proofs(pair.Item2));
            if (Proofs(alone) == 0)
                continue;
            Trial? both = survey
                .Signals(clock, si)
                .Select(so => Try((Spi.Mosi.Channel, si), (Spi.Miso.Channel, so)))
                .Where(trial => trial.Faults - alone.Faults < 0.6 * alone.Whole.Count())
                .MinBy(trial => trial.Faults);

            // The CPU sends a byte only when SO asks for it. If no channel does, none will later.
            yield return (both ?? alone).ToCandidate(Proofs(alone), hasEveryLine: true);
        }
    }

    private static int Proofs(Trial? trial) =>
        trial is not { WholeShare: >= 0.25 }
            ? 0
            : trial.Whole.Count(exchange =>
                exchange.Written is { } screen
                && screen.Text.Length >= (trial.WholeShare >= 0.8 ? 2 : 5)
                && screen.Cells.All(cell => cell.Character != Cell.Unknown)
            ) + (trial.WholeShare >= 0.8 ? trial.Count("indicators", "key", EventName.PowerOn) / 2 : 0);
}
