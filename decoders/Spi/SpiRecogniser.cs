namespace PanelScope.Decoders;

/// <summary>
/// SPI fixes no bit of its traffic, so it is known by its shape: a clock that rests, transfers of whole words between
/// the rests, and one or two lines that change in step with the clock.
/// </summary>
internal sealed class SpiRecogniser : IRecogniser
{
    // Each framing costs a reading of every line, and the right one is nearly always the first.
    private const int MostSelectsTried = 3;

    public Strictness Strictness => Strictness.Clocked;

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        var candidates = new List<Candidate>();
        var explained = new HashSet<Trace>();

        // A clock is busier than its data, so it is tried first, and the data is then not tried as a clock.
        foreach (Trace trace in survey.Active.OrderByDescending(trace => trace.Count).ThenBy(trace => trace.End))
        {
            if (explained.Contains(trace) || SpiClock.Of(trace) is not { } clock)
                continue;
            if (BestEvidence(survey, clock) is not { Strength: { } strength } evidence)
                continue;

            candidates.AddRange(SpiWiring.Candidates(survey, evidence, strength));
            explained.UnionWith(evidence.Data.Select(line => line.Trace));
        }

        return candidates;
    }

    private static SpiEvidence? BestEvidence(Survey survey, SpiClock clock)
    {
        SpiEvidence? possible = null;
        foreach (SpiFraming framing in Framings(survey, clock))
        {
            var evidence = new SpiEvidence(survey, framing);
            if (evidence.Strength == Strength.Likely)
                return evidence;
            if (evidence.Strength == Strength.Possible)
                possible ??= evidence;
        }

        return possible;
    }

    /// <summary>Pauses come before a doubtful select, because a wrong select would hide some of the traffic.</summary>
    private static IEnumerable<SpiFraming> Framings(Survey survey, SpiClock clock)
    {
        ILookup<bool, SpiFraming> byDoubt = SpiSelect
            .Framings(survey, clock)
            .Take(MostSelectsTried)
            .ToLookup(each => each.Kind == SpiSelectKind.Doubtful, each => each.Framing);
        foreach (SpiFraming framing in byDoubt[false])
            yield return framing;
        if (SpiPauseFramer.Frame(clock) is { } byPauses)
            yield return byPauses;
        foreach (SpiFraming framing in byDoubt[true])
            yield return framing;
    }
}
