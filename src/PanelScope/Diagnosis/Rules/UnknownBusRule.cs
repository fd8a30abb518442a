namespace PanelScope;

/// <summary>Says what can be said of a capture in which no bus was recognised.</summary>
internal static class UnknownBusRule
{
    // A line that only follows the supply, or a switch, moves seldom and slowly. No bus has pulses this long.
    private const int MaxEdgesOfASilentLine = 3;
    private const double MinSecondsOfASlowPulse = 0.01;

    // In a well sampled signal, only a stray spike lasts one sample.
    private const int MinEdgesToJudgeSampling = 32;
    private const double MaxShareOfOneSamplePulses = 0.15;

    // This much is enough for every panel that is known.
    private const double UsualSampleRate = 4e6;
    private const double SampleRateStep = 10;

    private const int MaxPossibilitiesNamed = 3;

    public static IEnumerable<Finding> Find(Detection detection, long? rate)
    {
        Survey survey = detection.Survey;
        string channels = Activity.Describe(survey, rate);
        if (detection.Possibilities.Count > 0)
        {
            yield return PossibleBus(detection.Possibilities);
        }
        else if (survey.Active.All(trace => IsSilent(trace, rate)))
        {
            const string Title = "Neither the CPU nor the panel speaks: no channel carries traffic.";
            yield return SilentBusRule.Judge(Title, channels, (double?)QuietSamples(survey) / rate);
            yield break;
        }

        yield return new Finding(
            FindingCode.UnknownBus,
            Severity.Warning,
            "No known panel, UART, SPI or I2C bus was found.",
            channels,
            $"If you know the bus, name it and its channels with {Term.Stacks}."
        );

        // On a grid that was fitted to the times, the shortest pulses last one sample whatever the analyzer's rate.
        if (rate is { } hertz && !survey.HasFittedGrid && survey.Active.FirstOrDefault(IsUndersampled) is { } fast)
            yield return SampledTooSlowly(fast, hertz);
    }

    private static Finding PossibleBus(IReadOnlyList<Candidate> possibilities)
    {
        DecoderStack[] stacks = [.. possibilities.Take(MaxPossibilitiesNamed).Select(candidate => candidate.Stack)];
        IEnumerable<string> names = stacks.Select(stack => stack.Top.Name).Distinct();
        IEnumerable<string> settings = stacks.Select(stack => Term.Stacks.With(stack.ToString()));
        return new Finding(
            FindingCode.PossibleBus,
            Severity.Warning,
            $"There is too little to tell, but it could be {string.Join(" or ", names)}.",
            "The signals fit that bus, but chance or another bus could give them too.",
            "Record for longer, while you switch on. "
                + $"If you know that it is this bus, try {string.Join(" or ", settings)}"
        );
    }

    private static long QuietSamples(Survey survey) =>
        survey
            .Traces.Select(trace => trace.End - (trace.Count > 0 ? trace.Edges[^1] : trace.Start))
            .DefaultIfEmpty()
            .Min();

    private static bool IsSilent(Trace trace, long? rate)
    {
        if (trace.Count > MaxEdgesOfASilentLine)
            return false;
        IEnumerable<long> pulses = trace.BothWays.SelectMany(signal => signal.Widths(high: true));
        return pulses.All(width => width >= MinSecondsOfASlowPulse * rate);
    }

    // Spikes go one way from the level at which a line rests. A signal that is too fast has short pulses both ways.
    private static bool IsUndersampled(Trace trace) =>
        trace.Count >= MinEdgesToJudgeSampling && trace.BothWays.All(HasManyOneSamplePulses);

    private static bool HasManyOneSamplePulses(Signal signal) =>
        signal.Widths(high: true).Share(width => width == 1) > MaxShareOfOneSamplePulses;

    private static Finding SampledTooSlowly(Trace fast, long rate) =>
        new(
            FindingCode.SampledTooSlowly,
            Severity.Warning,
            "The capture may be sampled too slowly.",
            $"At {Units.Rate(rate)}, many pulses on {fast.Channel.Name} last one sample.",
            Advice.RecordAgainAt(Math.Max(UsualSampleRate, SampleRateStep * rate))
        )
        {
            IsOfTheCapture = true,
        };
}
