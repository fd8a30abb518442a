namespace PanelScope.Decoders;

/// <summary>
/// Looks for a clock that makes bytes, and for the line on which those bytes are the CPU's frames. Only these two claim
/// the instrument. SO and INT are then found by their timing, so that they are kept however badly they behave.
/// </summary>
internal sealed class Hp34401aRecogniser : IRecogniser
{
    // With fewer frames than this, later traffic may still show which line is INT.
    private const int FramesToSettle = 4;

    // Below the least share that the evidence asks for, so that it only saves trials.
    private const double LeastShareInFrames = 0.05;

    // More channels than this are not worth listing in a sentence.
    private const int MostStillChannelsNamed = 2;

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        foreach (Trace trace in survey.Active)
        {
            if (Hp34401aClock.Of(trace, survey.SampleRate) is { } clock && TryClock(survey, clock) is { } candidate)
                yield return candidate;
        }
    }

    private static Candidate? TryClock(Survey survey, Hp34401aClock clock)
    {
        List<Trace> others = [.. survey.Active.Where(trace => trace != clock.Signal.Trace).Select(clock.WithoutSpikes)];
        if (FindSi(clock, others) is not Signal si)
            return null;
        others.Remove(si.Trace);

        List<(DecoderChannel Role, Signal Signal)> wiring =
        [
            (Spi.Clock, clock.Signal),
            (Spi.Mosi.Channel, AsRecorded(survey, si)),
        ];
        Signal? so = Hp34401aSoFinder.Find(clock, si.Trace, others);
        if (so is not null)
        {
            wiring.Add((Spi.Miso.Channel, AsRecorded(survey, so.Value)));
            others.Remove(so.Value.Trace);
        }

        Trial trial = survey.Try(Hp34401a.Descriptor, [.. wiring]);
        var evidence = new Hp34401aEvidence(trial, clock.Signal, end: wiring.Min(wire => wire.Signal.Trace.End));
        if (evidence.Strength is not Strength strength)
            return null;

        if (new Hp34401aIntFinder(trial.Exchanges, survey.SampleRate).Find(others) is Signal interrupt)
            wiring.Add((Hp34401a.Interrupt, AsRecorded(survey, interrupt)));

        // An SO that is stuck so far may still wake.
        Trace[] mayBeStuckSo = so is null ? StillLines(survey, clock) : [];
        bool hasEveryLine = evidence.TellingFrames >= FramesToSettle && mayBeStuckSo.Length == 0;
        Candidate ranked = trial.ToCandidate(strength, evidence.TellingFrames, hasEveryLine);
        return new Candidate(survey.Stack(Hp34401a.Descriptor, wiring), ranked.Confidence)
        {
            Strength = strength,
            Explained = evidence.Explained,
            IsSettled = ranked.IsSettled,
            Caveat = DescribeMissingSo(mayBeStuckSo, clock),
        };
    }

    private static Signal AsRecorded(Survey survey, Signal line) =>
        line with
        {
            Trace = survey.Active.First(trace => trace.Channel == line.Trace.Channel),
        };

    /// <summary>The line whose bytes are most like frames. This is far cheaper than a trial of each.</summary>
    private static Signal? FindSi(Hp34401aClock clock, List<Trace> lines)
    {
        Signal? best = null;
        int bestScore = 0;
        foreach (Trace line in lines)
        {
            byte[] recorded = clock.Read(line);
            foreach (Signal signal in line.BothWays)
            {
                int score = CountBytesInFrames(recorded, signal.IsInverted);
                if (score <= bestScore || score < LeastShareInFrames * recorded.Length)
                    continue;
                best = signal;
                bestScore = score;
            }
        }

        return best;
    }

    /// <summary>Frames of nothing but 00 and FF are left out, since any slow line gives them.</summary>
    private static int CountBytesInFrames(byte[] recorded, bool isInverted)
    {
        int inversion = isInverted ? 0xFF : 0;
        AlignedByte[] bytes = Array.ConvertAll(recorded, value => new AlignedByte(0, 0, (byte)(value ^ inversion), 0));
        int count = 0;
        int start = 0;
        while (start < bytes.Length)
        {
            Hp34401aFrame frame = Hp34401aGrammar.Read(bytes.AsSpan(start));
            bool counts = frame.IsWhole && recorded.AsSpan(start, frame.Length).ContainsAnyExcept((byte)0, (byte)0xFF);
            count += counts ? frame.Length : 0;
            start += counts ? frame.Length : 1;
        }

        return count;
    }

    /// <summary>The channels that do not change from the first byte to the last.</summary>
    private static Trace[] StillLines(Survey survey, Hp34401aClock clock)
    {
        long start = clock.Bits[0].Fall;
        long end = clock.Bits[^1].Rise;
        return [.. survey.Traces.Where(trace => trace.End >= end && trace.CountUpTo(start) == trace.CountUpTo(end))];
    }

    /// <summary>An SO that never moves looks just like a spare channel, so it is not wired. The user is told.</summary>
    private static string? DescribeMissingSo(Trace[] stillLines, Hp34401aClock clock)
    {
        // Inputs with nothing on them all read alike, so a channel at the rarer level is the likeliest to have a clip.
        IEnumerable<Trace>? suspects = stillLines
            .GroupBy(line => line.IsHighAfter(line.CountUpTo(clock.Bits[0].Fall)))
            .MinBy(alike => alike.Count());
        if (suspects is null)
            return null;

        string[] names = [.. suspects.Select(line => line.Channel.Name)];
        string channel = names.Length <= MostStillChannelsNamed ? string.Join(" or ", names) : "a quiet channel";
        return $"no channel moves like SO; if SO is clipped to {channel}, it is stuck, so name it as miso";
    }
}
