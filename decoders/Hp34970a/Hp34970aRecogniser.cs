namespace PanelScope.Decoders;

/// <summary>Tries each line whose pulses fit the link's rate, then looks for the line that answers it.</summary>
internal sealed class Hp34970aRecogniser : IRecogniser
{
    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        double bit = (double)survey.SampleRate / Hp34970a.BaudRate;
        Signal[] lines =
        [
            .. survey
                .Signals()
                .Where(line =>
                    line.Widths(high: false).Share(width => width >= (0.7 * bit) - 1 && width <= 12 * bit) >= 0.4
                ),
        ];
        Attempt[] alone = [.. lines.Select(line => TryAlone(survey, line, bit)).Where(attempt => attempt.Proofs > 0)];
        if (alone.MaxBy(attempt => (attempt.IsCpu, attempt.Proofs)) is not { } best)
            yield break;

        Trial? both = lines
            .Where(other => other.Trace != best.Line.Trace)
            .Select(other =>
                best.IsCpu ? Try(survey, best.Line, other, best.Baud) : Try(survey, other, best.Line, best.Baud)
            )
            .Where(trial => trial.Answered > 0 && trial.Faults <= best.Trial.Faults + trial.Answered)
            .MaxBy(trial => trial.Answered - trial.Faults);

        // Whole commands need answers. If no channel holds them, none will later.
        yield return (both ?? (best.IsCpu ? best.Trial : Try(survey, null, best.Line, best.Baud))).ToCandidate(
            best.Proofs,
            hasEveryLine: both is not null || best.Trial.Count("text", "indicators") > 0
        );
    }

    private static Attempt TryAlone(Survey survey, Signal line, double bit)
    {
        var nominal = new Attempt(line, Hp34970a.BaudRate, Try(survey, line, null, Hp34970a.BaudRate));
        int measured = (int)Units.Round(survey.SampleRate / Timing.BitWidth(line, bit), 4);
        if (
            nominal.Trial.WholeShare > 0.95
            || Math.Abs((measured / (double)Hp34970a.BaudRate) - 1) is < 0.015 or > 0.25
        )
            return nominal;
        var off = new Attempt(line, measured, Try(survey, line, null, measured));
        return off.Proofs > nominal.Proofs ? off : nominal;
    }

    private static Trial Try(Survey survey, Signal? cpu, Signal? panel, int baud)
    {
        var wiring = new UartWiring(cpu, panel, baud);
        return survey.Try(Hp34970a.Descriptor, wiring.Lines, wiring.Options);
    }

    private sealed record Attempt(Signal Line, int Baud, Trial Trial)
    {
        // Calls and answers are single bytes, which prove something only if the line holds little else.
        public double Proofs { get; } =
            (Trial.WholeShare >= 0.1 ? Trial.Count("text", "indicators", "channel", EventName.PowerOn) : 0)
            + (Trial.WholeShare >= 0.85 ? Trial.Count("key", "shutdown") + (Trial.Count("call", "unheard") / 2) : 0);

        public bool IsCpu { get; } =
            Trial.Whole.Share(exchange =>
                exchange.IsAnswerOnly ? exchange.Speaker == Side.Panel : exchange.Speaker == Side.Cpu
            ) >= 0.5;
    }
}
