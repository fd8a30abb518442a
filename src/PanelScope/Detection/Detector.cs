namespace PanelScope;

/// <summary>What detection found, best first, and the signals it went by.</summary>
internal sealed record Detection(IReadOnlyList<Candidate> Candidates, Survey Survey)
{
    /// <summary>What the capture could hold, where there is too little to tell.</summary>
    public IReadOnlyList<Candidate> Possibilities { get; init; } = [];

    /// <summary>The readings that are too close to the best to rule out.</summary>
    public IEnumerable<Candidate> RunnersUp =>
        Candidates.Skip(1).Where(candidate => candidate.Confidence >= Candidates[0].Confidence - 0.15);
}

/// <summary>Asks every decoder whether it knows the signals. It knows no bus itself.</summary>
internal static class Detector
{
    private const int LaterSurveys = 3;

    public static Detection Detect(
        Capture capture,
        IEnumerable<DecoderDescriptor> decoders,
        CancellationToken cancellation = default
    )
    {
        DecoderDescriptor[] able =
        [
            .. decoders.Where(decoder =>
                capture.SampleRate is not null || (decoder.Instrument is null && decoder.BitRate is null)
            ),
        ];
        Detection best = DetectFrom(0, capture, able, cancellation);
        Survey survey = best.Survey;
        for (
            int retry = 0;
            retry < LaterSurveys
                && best.Candidates is not [{ IsSettled: true }, ..]
                && LaterStart(capture, survey, best) is { } from;
            retry++
        )
        {
            Detection later = DetectFrom(from, capture, able, cancellation);
            survey = later.Survey;
            best = Rank(later).CompareTo(Rank(best)) > 0 ? later : best;
        }

        return best;
    }

    /// <summary>
    /// Finds the channels of a stack that names none, or takes them in order if no decoder in it can be recognised.
    /// Options that it sets stay.
    /// </summary>
    public static (DecoderStack Stack, Detection? Detection) Complete(
        Capture capture,
        DecoderStack stack,
        CancellationToken cancellation = default
    )
    {
        if (stack.Wiring.Count > 0 || stack.Recognisable is not { } known)
            return (stack.Wiring.Count > 0 ? stack : stack.WiredInOrder(capture), null);
        if (known is { Instrument: not null } or { BitRate: not null })
            capture.RequireSampleRate();
        if (Detect(capture, [known], cancellation) is not { Candidates: [var found, ..] } detection)
        {
            throw new CaptureException(
                capture.Name,
                $"no channels that carry {stack.Top.Id} were found. Name them, as in -P {stack.Layers[^1].Decoder.Id}"
                    + $"{string.Concat(stack.Bottom.Channels.Select(channel => $":{channel.Id}=CHANNEL"))}, "
                    + $"from: {string.Join(", ", capture.Channels.Select(channel => channel.Name))}."
            );
        }

        return (stack.WithFound(found.Stack), detection);
    }

    private static (bool IsPanel, int Lines, double Confidence) Rank(Detection detection) =>
        detection.Candidates is [var first, ..]
            ? (first.Stack.Top.Instrument is not null, first.Stack.Wiring.Count, first.Confidence)
            : default;

    private static Detection DetectFrom(
        long from,
        Capture capture,
        DecoderDescriptor[] decoders,
        CancellationToken cancellation
    )
    {
        foreach ((Survey survey, bool isLast) in Surveyor.Look(capture, from, cancellation))
        {
            List<Candidate> panels = Ask(survey, decoders.Where(decoder => decoder.Instrument is not null));
            if (isLast || panels is [{ IsSettled: true }, ..])
            {
                List<Candidate> all = panels.Any(panel => panel.Strength > Strength.Possible)
                    ? panels
                    : [.. panels, .. Ask(survey, decoders.Where(decoder => decoder.Instrument is null))];
                return new Detection(all.FindAll(each => each.Strength > Strength.Possible), survey)
                {
                    Possibilities = all.FindAll(each => each.Strength == Strength.Possible),
                };
            }
        }

        throw new InvalidOperationException("A surveyor ends with a last survey.");
    }

    private static List<Candidate> Ask(Survey survey, IEnumerable<DecoderDescriptor> decoders) =>
        [
            .. decoders
                .SelectMany(decoder => decoder.Recogniser?.Recognise(survey) ?? [])
                .OrderByDescending(candidate => candidate.Confidence),
        ];

    /// <summary>
    /// A trace can fill with noise, or before another line of its bus wakes. Gives where to look again, if anywhere.
    /// </summary>
    private static long? LaterStart(Capture capture, Survey survey, Detection best)
    {
        Trace[] full = [.. survey.Active.Where(trace => trace.IsFull)];
        if (full.Length == 0)
            return null;
        long firstEnd = full.Min(trace => trace.End),
            lastEnd = full.Max(trace => trace.End);
        if (survey.Active.Where(trace => trace.Edges[0] > firstEnd).MinBy(trace => trace.Edges[0]) is { } late)
            return late.Edges[0] - 1;
        return best.Candidates.Count == 0 && capture.Samples is { } length && length > lastEnd
            ? lastEnd + ((length - lastEnd) / 2)
            : null;
    }
}
