namespace PanelScope;

/// <summary>What a panel decoder made of an excerpt, with a wiring that may be wrong.</summary>
internal sealed class Trial(DecoderStack stack) : DecodeSink
{
    private readonly List<Exchange> _exchanges = [];
    private readonly List<TimelineEntry> _entries = [];

    public DecoderStack Stack => stack;

    /// <summary>The exchanges that made sense.</summary>
    public IEnumerable<Exchange> Whole => _exchanges.Where(exchange => !exchange.IsDamaged);

    public IReadOnlyList<TimelineEntry> Entries => _entries;

    public double WholeShare => _exchanges.Share(exchange => !exchange.IsDamaged);

    public int Answered => Whole.Count(exchange => exchange is { IsAnswered: true, IsAnswerOnly: false });

    public int Faults => _entries.Count(entry => entry is FaultEntry);

    /// <summary>The whole exchanges that have one of these names.</summary>
    public int Count(params string[] names) => Whole.Count(exchange => names.Contains(exchange.Name));

    /// <summary>
    /// A damaged bus is still that bus, so a few frames that chance could not make weigh more than many bad ones.
    /// </summary>
    /// <param name="proofs">The number of such frames.</param>
    /// <param name="hasEveryLine">Whether no later traffic could add a line to the wiring.</param>
    public Candidate ToCandidate(double proofs, bool hasEveryLine) =>
        new(stack, (1 - (0.4 / Math.Max(1, proofs))) * (0.7 + (0.3 * WholeShare)))
        {
            IsSettled = hasEveryLine && proofs >= 4 && WholeShare >= 0.5,
        };

    public override void OnEntry(TimelineEntry entry) => _entries.Add(entry);

    public override void OnExchange(Exchange exchange) => _exchanges.Add(exchange);
}
