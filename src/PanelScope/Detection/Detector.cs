namespace PanelScope;

/// <summary>Asks every decoder whether it knows the signals. It knows no bus itself.</summary>
internal static class Detector
{
    // Each costs about as much as the first. Three find a bus that wakes in the last eighth of a noisy capture.
    private const int LaterSurveys = 3;

    // An OLED's frame can be one I2C transfer of 2.3 surveys, so only going straight on is sure to reach a start.
    private const int AdjoiningSurveys = 2;

    public static Detection Detect(
        Capture capture,
        IEnumerable<DecoderDescriptor> decoders,
        CancellationToken cancellation = default
    )
    {
        Detection detection = FindBuses(capture, decoders, cancellation);
        if (detection.Candidates is not [var best, ..])
            return detection;
        Candidate fitted = best.WithStack(PanelFit.Apply(capture, best.Stack, cancellation));
        return detection with { Candidates = [fitted, .. detection.Candidates.Skip(1)] };
    }

    private static Detection FindBuses(
        Capture capture,
        IEnumerable<DecoderDescriptor> decoders,
        CancellationToken cancellation
    )
    {
        DecoderDescriptor[] able =
        [
            .. decoders
                .SelectMany(decoder => decoder.Forms)
                .Where(decoder => capture.SampleRate is not null || !NeedsRate(decoder)),
        ];
        Detection best = DetectFrom(0, capture, able, cancellation);
        Detection latest = best;
        for (int retry = 0; retry < AdjoiningSurveys + LaterSurveys && !IsSettled(best.Candidates); retry++)
        {
            long? next = latest.BestGuess?.LookAgainFrom;
            next ??= LaterStart(capture, latest.Survey, best, adjoins: retry < AdjoiningSurveys);
            if (next is not { } from)
                break;
            Detection later = DetectFrom(from, capture, able, cancellation);
            latest = later;
            if (Merit(later.BestGuess).CompareTo(Merit(best.BestGuess)) > 0)
                best = later;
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
        if (stack.Wiring.Count > 0)
            return (PanelFit.Apply(capture, stack, cancellation), null);
        if (stack.Recognisable is not { } sought)
            return (stack.WiredInOrder(capture), null);
        if (NeedsRate(sought))
            capture.RequireSampleRate();

        Detection detection = FindBuses(capture, [sought], cancellation);
        if (detection.BestGuess is null && sought.FallsBackToChannelOrder)
            return (stack.WiredInOrder(capture), null);
        Candidate found = detection.BestGuess ?? throw NotFound(capture, stack);
        return (PanelFit.Apply(capture, stack.WithFound(found.Stack), cancellation), detection);
    }

    private static bool NeedsRate(DecoderDescriptor decoder) =>
        decoder.Instrument is not null || decoder.BitRate is not null;

    private static bool IsSettled(IReadOnlyList<Candidate> candidates) => candidates is [{ IsSettled: true }, ..];

    private static CaptureException NotFound(Capture capture, DecoderStack stack)
    {
        string example =
            stack.Top.Id + string.Concat(stack.Bottom.Channels.Select(channel => $":{channel.Id}=CHANNEL"));
        string names = string.Join(", ", capture.Channels.Select(channel => channel.Name));
        return new CaptureException(
            capture.Name,
            $"no channels that carry {stack.Top.Id} were found. Name them, as in -P {example}, from: {names}."
        );
    }

    /// <summary>
    /// Orders the candidates of different surveys. The one with more of the bus's lines saw more of it.
    /// </summary>
    private static (bool IsTaken, bool IsPanel, int Lines, double Confidence) Merit(Candidate? candidate)
    {
        if (candidate is null)
            return default;
        DecoderStack stack = candidate.Stack;
        return (
            candidate.Strength > Strength.Possible,
            stack.Top.Instrument is not null,
            stack.Wiring.Count,
            candidate.Confidence
        );
    }

    private static Detection DetectFrom(
        long from,
        Capture capture,
        DecoderDescriptor[] decoders,
        CancellationToken cancellation
    )
    {
        using var surveyor = new Surveyor(capture, from);
        while (true)
        {
            Survey survey = surveyor.ReadOn(cancellation);
            Survey? cleaned = SurveyCleaner.Clean(survey);
            List<Candidate> panels = Ask(survey, cleaned, decoders.Where(decoder => decoder.Instrument is not null));
            if (!surveyor.IsDone && !IsSettled(panels))
                continue;

            bool needsRivals = panels is not [{ Strength: Strength.Certain }, ..];
            List<Candidate> plain = needsRivals
                ? Ask(survey, cleaned, decoders.Where(decoder => decoder.Instrument is null))
                : [];
            return new Arbiter(capture).Weigh(panels, plain, survey) with { IsRough = cleaned is not null };
        }
    }

    /// <summary>Each decoder's candidates from the survey in which it does better, strongest first.</summary>
    private static List<Candidate> Ask(Survey recorded, Survey? cleaned, IEnumerable<DecoderDescriptor> decoders)
    {
        var all = new List<Candidate>();
        foreach (IRecogniser recogniser in decoders.Select(decoder => decoder.Recogniser).OfType<IRecogniser>())
        {
            List<Candidate> found = StrongestFirst(recogniser.Recognise(recorded));
            List<Candidate> foundIfCleaned = cleaned is null ? [] : StrongestFirst(recogniser.Recognise(cleaned));
            bool losesByCleaning = Merit(foundIfCleaned.FirstOrDefault()).CompareTo(Merit(found.FirstOrDefault())) < 0;
            all.AddRange(losesByCleaning ? found : foundIfCleaned);
        }

        all.RemoveAll(candidate => ParallelBus.Includes(candidate.Stack, cleaned ?? recorded));
        return StrongestFirst(all);
    }

    private static List<Candidate> StrongestFirst(IEnumerable<Candidate> candidates) =>
        [
            .. candidates
                .OrderByDescending(candidate => candidate.Strength)
                .ThenByDescending(candidate => candidate.Confidence),
        ];

    /// <summary>
    /// A trace can fill with noise, or before another line of its bus wakes. Gives where to look again, if anywhere.
    /// </summary>
    private static long? LaterStart(Capture capture, Survey survey, Detection best, bool adjoins)
    {
        long[] endsOfFull = [.. survey.Active.Where(trace => trace.IsFull).Select(trace => trace.End)];
        if (endsOfFull.Length == 0)
            return null;

        long firstEnd = endsOfFull.Min();
        long[] lateWakings = [.. survey.Active.Select(trace => trace.Edges[0]).Where(edge => edge > firstEnd)];
        if (lateWakings.Length > 0)
            return lateWakings.Min() - 1;

        long lastEnd = endsOfFull.Max();
        if (best.Candidates.Count > 0 || capture.Samples is not { } length || length <= lastEnd)
            return null;
        return adjoins ? firstEnd : lastEnd + ((length - lastEnd) / 2);
    }
}
