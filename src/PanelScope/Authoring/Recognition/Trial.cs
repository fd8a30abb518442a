namespace PanelScope.Authoring;

/// <summary>What a stack made of an excerpt, with a wiring that may be wrong.</summary>
public sealed class Trial
{
    private readonly List<Exchange> _exchanges = [];
    private readonly List<TimelineEntry> _entries = [];
    private readonly List<long> _edges = [];

    internal Trial(DecoderStack stack) => Stack = stack;

    /// <summary>The stack that was tried, wired to the capture.</summary>
    public DecoderStack Stack { get; }

    /// <summary>Every frame, whole or damaged.</summary>
    public IReadOnlyList<Exchange> Exchanges => _exchanges;

    /// <summary>The exchanges that made sense.</summary>
    public IEnumerable<Exchange> Whole => _exchanges.Where(exchange => !exchange.IsDamaged);

    /// <summary>The timeline.</summary>
    public IReadOnlyList<TimelineEntry> Entries => _entries;

    /// <summary>The share of the exchanges that made sense.</summary>
    public double WholeShare => _exchanges.Share(exchange => !exchange.IsDamaged);

    internal DecodeSink Sink => new Collector(this);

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
    /// <param name="lookAgainFrom">A later sample from which another survey may show a line that it lacks.</param>
    public Candidate ToCandidate(Strength strength, double tellingFrames, bool hasEveryLine, long? lookAgainFrom = null)
    {
        // These only rank candidates: one telling frame gives 0.6, and damage takes away up to 0.3 of the result.
        const double DoubtOfOneFrame = 0.4;
        const double WeightOfDamage = 0.3;
        double byFrames = 1 - (DoubtOfOneFrame / Math.Max(1, tellingFrames));
        double byDamage = 1 - (WeightOfDamage * (1 - WholeShare));
        return new Candidate(Stack, byFrames * byDamage)
        {
            Strength = strength,
            Explained = ShareOfEdgesIn(Whole),
            IsSettled = hasEveryLine && strength == Strength.Certain,
            LookAgainFrom = lookAgainFrom,
        };
    }

    private sealed class Collector(Trial trial) : DecodeSink
    {
        public override void OnSignals(int stack, ReadOnlySpan<Edge> edges, long end)
        {
            foreach (Edge edge in edges)
                trial._edges.Add(edge.Sample);
        }

        public override void OnEntry(TimelineEntry entry) => trial._entries.Add(entry);

        public override void OnExchange(Exchange exchange) => trial._exchanges.Add(exchange);
    }
}
