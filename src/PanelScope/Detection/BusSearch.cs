namespace PanelScope;

/// <summary>
/// Surveys a capture, and asks the recognisers, within a budget. The budget counts edges and not time, so that the
/// result is the same on every machine.
/// </summary>
/// <param name="capture">Where to look.</param>
/// <param name="decoders">What to look for.</param>
/// <param name="channels">The channels to look at; by default, as many as can be read at once.</param>
/// <param name="cancellation">Stops the search.</param>
internal sealed class BusSearch(
    Capture capture,
    DecoderDescriptor[] decoders,
    IReadOnlyList<CaptureChannel>? channels,
    CancellationToken cancellation
)
{
    // Each costs about as much as the first. Three find a bus that wakes in the last eighth of a noisy capture.
    private const int LaterSurveys = 3;

    // An OLED's frame can be one I2C transfer of 2.3 surveys, so only going straight on is sure to reach a start.
    private const int AdjoiningSurveys = 2;

    // The recognisers take about a microsecond for each edge of a survey. This allows every survey of four busy
    // channels, and one of twenty.
    private const int BudgetInEdges = 200_000;

    // Reading this many samples takes about as long as a look, so with fewer left it is cheaper to read on.
    private const long SamplesWorthALook = 1 << 25;

    private long _edgesLeft = BudgetInEdges;

    public Detection Run()
    {
        Detection best = SearchFrom(0);
        Detection latest = best;
        for (int retry = 0; retry < AdjoiningSurveys + LaterSurveys && !IsSettled(best.Candidates); retry++)
        {
            long? next = latest.BestGuess?.LookAgainFrom;
            next ??= LaterStart(latest.Survey, best, adjoins: retry < AdjoiningSurveys);
            if (next is not { } from)
                break;
            if (_edgesLeft < latest.Survey.EdgeCount)
                return best with
                {
                    CutShortAt = latest.Survey.Active.Where(trace => trace.IsFull).Min(trace => (long?)trace.End),
                };

            latest = SearchFrom(from);
            if (Merit(latest.BestGuess).CompareTo(Merit(best.BestGuess)) > 0)
                best = latest;
        }

        return best;
    }

    private static bool IsSettled(IReadOnlyList<Candidate> candidates) => candidates is [{ IsSettled: true }, ..];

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

    /// <summary>Each decoder's candidates from the survey in which it does better, strongest first.</summary>
    private static List<Candidate> Ask(Survey recorded, Survey? cleaned, IEnumerable<DecoderDescriptor> decoders)
    {
        var all = new List<Candidate>();
        foreach (IRecogniser recogniser in decoders.Select(decoder => decoder.Recogniser).OfType<IRecogniser>())
        {
            List<Candidate> found = Ask(recogniser, recorded);
            List<Candidate> foundIfCleaned = cleaned is null ? [] : Ask(recogniser, cleaned);
            bool losesByCleaning = Merit(foundIfCleaned.FirstOrDefault()).CompareTo(Merit(found.FirstOrDefault())) < 0;
            all.AddRange(losesByCleaning ? found : foundIfCleaned);
        }

        all.RemoveAll(candidate => ParallelBus.Includes(candidate.Stack, cleaned ?? recorded));
        return StrongestFirst(all);
    }

    private static List<Candidate> Ask(IRecogniser recogniser, Survey survey) =>
        StrongestFirst(recogniser.Recognise(recogniser.ReadsParallelBus ? survey : survey.WithoutParallelBus));

    private static List<Candidate> StrongestFirst(IEnumerable<Candidate> candidates) =>
        [
            .. candidates
                .OrderByDescending(candidate => candidate.Strength)
                .ThenByDescending(candidate => candidate.Confidence),
        ];

    private Detection SearchFrom(long from)
    {
        using var surveyor = new Surveyor(capture, from, channels);
        while (true)
        {
            Survey survey = surveyor.ReadOn(cancellation);
            if (!surveyor.IsDone && !IsWorthAnEarlyLook(survey, surveyor.Position))
                continue;

            _edgesLeft -= survey.EdgeCount;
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

    /// <summary>A panel that is found early saves reading on. The budget must still pay for the last look.</summary>
    private bool IsWorthAnEarlyLook(Survey survey, long position)
    {
        bool isNearTheEnd = capture.Samples - position < SamplesWorthALook;
        return !isNearTheEnd && _edgesLeft - survey.EdgeCount > BudgetInEdges / 2;
    }

    /// <summary>
    /// A trace can fill with noise, or before another line of its bus wakes. Gives where to look again, if anywhere.
    /// </summary>
    private long? LaterStart(Survey survey, Detection best, bool adjoins)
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
