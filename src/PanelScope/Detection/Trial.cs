namespace PanelScope;

/// <summary>What a stack made of an excerpt, with a wiring that may be wrong.</summary>
internal sealed class Trial(DecoderStack stack) : DecodeSink
{
    private readonly List<Exchange> _exchanges = [];
    private readonly List<TimelineEntry> _entries = [];
    private readonly List<long> _edges = [];

    public DecoderStack Stack => stack;

    public IReadOnlyList<Exchange> Exchanges => _exchanges;

    /// <summary>The exchanges that made sense.</summary>
    public IEnumerable<Exchange> Whole => _exchanges.Where(exchange => !exchange.IsDamaged);

    public IReadOnlyList<TimelineEntry> Entries => _entries;

    public double WholeShare => _exchanges.Share(exchange => !exchange.IsDamaged);

    public int Answered => Whole.Count(exchange => exchange is { IsAnswered: true, IsAnswerOnly: false });

    public int Faults => _entries.Count(entry => entry is FaultEntry);

    /// <summary>The whole exchanges of one kind.</summary>
    public int Count(ExchangeKind kind) => Whole.Count(exchange => exchange.Kind == kind);

    /// <summary>
    /// The share of the edges on the wired lines that lie within some exchanges. Power events and spikes do not count.
    /// </summary>
    public double ShareOfEdgesIn(IEnumerable<Exchange> exchanges)
    {
        int covered = 0;
        int next = 0;
        foreach (Exchange exchange in exchanges.OrderBy(exchange => exchange.Start))
        {
            for (; next < _edges.Count && _edges[next] <= exchange.End; next++)
            {
                if (_edges[next] >= exchange.Start)
                    covered++;
            }
        }

        // The first is no change, but the starting levels.
        return Math.Min(1, (double)covered / Math.Max(1, _edges.Count - 1));
    }

    /// <summary>
    /// Makes a panel's candidate. A damaged bus is still that bus, so a few telling frames weigh more than many bad
    /// ones.
    /// </summary>
    /// <param name="strength">How far the recogniser's own evidence goes.</param>
    /// <param name="tellingFrames">The number of whole frames that chance would not give.</param>
    /// <param name="hasEveryLine">Whether no later traffic could add a line to the wiring.</param>
    public Candidate ToCandidate(Strength strength, double tellingFrames, bool hasEveryLine)
    {
        // These only rank candidates: one telling frame gives 0.6, and damage takes away up to 0.3 of the result.
        const double DoubtOfOneFrame = 0.4;
        const double WeightOfDamage = 0.3;
        double byFrames = 1 - (DoubtOfOneFrame / Math.Max(1, tellingFrames));
        double byDamage = 1 - (WeightOfDamage * (1 - WholeShare));
        return new Candidate(stack, byFrames * byDamage)
        {
            Strength = strength,
            Explained = ShareOfEdgesIn(Whole),
            IsSettled = hasEveryLine && strength == Strength.Certain,
        };
    }

    public override void OnSignals(int stack, ReadOnlySpan<Edge> edges, long end)
    {
        foreach (Edge edge in edges)
            _edges.Add(edge.Sample);
    }

    public override void OnEntry(TimelineEntry entry) => _entries.Add(entry);

    public override void OnExchange(Exchange exchange) => _exchanges.Add(exchange);
}
