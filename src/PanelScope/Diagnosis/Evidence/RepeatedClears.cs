namespace PanelScope;

/// <summary>
/// Tells restarts from clears on a bus where one frame means both. A CPU is silent while it starts, and one that
/// starts over writes the same texts each time, with no key to make it.
/// </summary>
/// <param name="rate">Samples a second.</param>
/// <param name="maxGap">The most samples from one restart to the next.</param>
internal sealed class RepeatedClears(long rate, long maxGap)
{
    // Frames that belong together are 10 to 30 ms apart. A reset and the start after it take longer.
    private const double MinStartSeconds = 0.05;

    private readonly Streak _streak = new(maxGap);
    private long? _lastFrameEnd;

    // A round reaches from one clear to the next. Its texts are kept as a hash.
    private Round? _round;
    private int? _textsOfRoundBefore;

    public Tally Longest => _streak.Longest;

    public void AddClear(Exchange clear)
    {
        bool followsSilence = _lastFrameEnd is not { } last || clear.Start - last >= MinStartSeconds * rate;
        if (!followsSilence || _round is null || _round.HasKey)
        {
            Break();
        }
        else
        {
            // A round that differs from the one before may be the first of a loop.
            if (_textsOfRoundBefore is { } before && before != _round.Texts)
            {
                _streak.Break();
                _streak.Add(_round.Start);
            }

            _textsOfRoundBefore = _round.Texts;
        }

        _streak.Add(clear.Start);
        _round = new Round(clear.Start);
        _lastFrameEnd = clear.End;
    }

    public void AddOther(Exchange exchange)
    {
        _lastFrameEnd = exchange.End;
        _round?.Add(exchange);
    }

    /// <summary>The next clear repeats nothing.</summary>
    public void Break()
    {
        _streak.Break();
        _round = null;
        _textsOfRoundBefore = null;
    }

    private sealed class Round(long start)
    {
        public long Start => start;

        public int Texts { get; private set; }

        public bool HasKey { get; private set; }

        public void Add(Exchange exchange)
        {
            HasKey |= exchange.Kind == ExchangeKind.Key;
            if (exchange.Written is { } written)
                Texts = HashCode.Combine(Texts, written.Text);
        }
    }
}
