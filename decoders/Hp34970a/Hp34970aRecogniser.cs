namespace PanelScope.Decoders;

/// <summary>
/// Finds the line that best shows the link's frames by itself, and then the line that takes turns with it.
/// Only the first must be in order: the other side may be the very fault that the user is looking for.
/// </summary>
internal sealed class Hp34970aRecogniser : IRecogniser
{
    // With fewer samples than this to a bit, bytes cannot be read.
    private const double FewestSamplesPerBit = 1.5;

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        double nominalBit = (double)survey.SampleRate / Hp34970a.BaudRate;
        if (nominalBit < FewestSamplesPerBit)
            return [];

        Hp34970aLine[] lines = [.. survey.Active.SelectMany(trace => Hp34970aLine.BothWays(trace, nominalBit))];
        Hp34970aEvidence[] tried =
        [
            .. lines
                .Select(line => Hp34970aSpeaker.Read(line, nominalBit))
                .OfType<Hp34970aSpeaker>()
                .Select(speaker => TryAlone(survey, speaker)),
        ];
        Hp34970aEvidence? best = tried
            .Where(evidence => evidence.StrengthWith(answeredCalls: 0) is not null)
            .MaxBy(evidence => (evidence.StrengthWith(answeredCalls: 0), evidence.HasCommands, evidence.Weight));
        return best is null ? [] : [ToCandidate(survey, best, FindOtherSide(best, lines, tried))];
    }

    private static Hp34970aEvidence TryAlone(Survey survey, Hp34970aSpeaker speaker) =>
        new(speaker, Try(survey, speaker.Line, panel: null, speaker.BaudRate));

    private static OtherSide? FindOtherSide(Hp34970aEvidence first, Hp34970aLine[] lines, Hp34970aEvidence[] tried) =>
        lines
            .Where(line => line.Signal.Trace != first.Speaker.Line.Signal.Trace)
            .Select(line => new OtherSide(
                line,
                Hp34970aTurns.Count(first.Speaker, line),
                Array.Find(tried, evidence => evidence.Speaker.Line == line)
            ))
            .Where(other => other.Turns.IsOtherSide || SpeaksWithoutAnswering(other, first))
            .MaxBy(other => (other.Turns.AnsweredCalls, other.Turns.Answers));

    // A side that cannot hear takes no turns, but it still sends its own calls.
    private static bool SpeaksWithoutAnswering(OtherSide other, Hp34970aEvidence first) =>
        other is { Evidence: { } evidence, Turns.KeepsClear: true }
        && evidence.Side != first.Side
        && evidence.StrengthWith(answeredCalls: 0) is not null;

    private static Candidate ToCandidate(Survey survey, Hp34970aEvidence first, OtherSide? other)
    {
        Hp34970aSpeaker speaker = first.Speaker;
        Trial trial;
        if (first.Side == Side.Cpu)
        {
            trial = Try(survey, speaker.Line, other?.Line, speaker.BaudRate);
        }
        else
        {
            // Both lines share one baud rate. It is the CPU's, so that the texts are whole whatever the panel does.
            Hp34970aSpeaker cpu = other?.Evidence?.Speaker ?? speaker;
            trial = Try(survey, other?.Line, speaker.Line, cpu.BaudRate);
        }

        Strength strength = first.StrengthWith(other?.Turns.AnsweredCalls ?? 0) ?? Strength.Possible;

        // Whole commands need answers. If no channel holds them now, none will later.
        bool hasEveryLine = other is not null || first.HasCommands;
        return trial.ToCandidate(strength, first.Weight, hasEveryLine);
    }

    private static Trial Try(Survey survey, Hp34970aLine? cpu, Hp34970aLine? panel, long baudRate)
    {
        var wiring = new UartWiring(cpu?.Signal, panel?.Signal, baudRate);
        return survey.Try(Hp34970a.Descriptor, wiring.Lines, wiring.Options);
    }

    /// <summary>A line that may be the other side's. It has evidence of its own only if it can be read.</summary>
    private sealed record OtherSide(Hp34970aLine Line, Hp34970aTurns Turns, Hp34970aEvidence? Evidence);
}
