namespace PanelScope;

/// <summary>Follows the instrument's starts and stops, and keeps the runs of starts that nobody asked for.</summary>
internal sealed class PowerLog(long rate)
{
    // A self-test can take many seconds before it fails and the CPU starts over.
    private const double MaxRestartSeconds = 30;

    // A repairer who switches off and on waits to see the display, so a round takes longer than this.
    private const double FasterThanAHandSeconds = 1.5;

    // A supply that shuts itself off tries again within this.
    private const double MaxRetrySeconds = 10;

    private readonly Streak _restarts = new((long)(MaxRestartSeconds * rate));
    private readonly Streak _fastSupplyStarts = new((long)(FasterThanAHandSeconds * rate));
    private readonly Streak _supplyStarts = new((long)(MaxRetrySeconds * rate));
    private readonly RepeatedClears _clears = new(rate, (long)(MaxRestartSeconds * rate));

    // After a shutdown, the next start is one that somebody asked for.
    private bool _isShutDown;
    private long _lastPowerOnEvent = -1;

    /// <summary>Where the instrument was shut down or lost its supply, if it has not started since.</summary>
    public long? StoppedAt { get; private set; }

    /// <summary>Where it last started, if it was seen to.</summary>
    public long? LastStart { get; private set; }

    /// <summary>The longest run of power-ons with no shutdown and no loss of supply between.</summary>
    public Tally Restarts => _restarts.Longest;

    /// <summary>The longest run of starts of the supply with no shutdown between.</summary>
    public Tally SupplyStarts => _supplyStarts.Longest;

    /// <summary>The same, but each sooner after the last than a hand would switch.</summary>
    public Tally FastSupplyStarts => _fastSupplyStarts.Longest;

    /// <summary>The longest run of clears that behave as power-ons.</summary>
    public Tally RepeatedClears => _clears.Longest;

    public void Add(EventEntry happened)
    {
        switch (happened.Name)
        {
            case EventName.Shutdown:
                _isShutDown = true;
                Stop(happened.Start);
                break;
            case EventName.SupplyOff:
                Stop(happened.Start);
                break;
            case EventName.SupplyOn:
                OnSupplyOn(happened.Start);
                break;
            case EventName.PowerOn:
                _lastPowerOnEvent = happened.Start;
                break;
        }
    }

    public void Add(Exchange exchange)
    {
        // The event comes before its exchange, and says that this may be a start. The kind says whether it must be.
        bool mayBeAStart = _lastPowerOnEvent >= exchange.Start;
        if (mayBeAStart && exchange.Kind == ExchangeKind.Clear)
        {
            _clears.AddClear(exchange);
            Resume();
            return;
        }

        _clears.AddOther(exchange);
        if (mayBeAStart)
            OnPowerOn(exchange);
        else if (exchange.Kind == ExchangeKind.Text)
            Resume();
    }

    private void Stop(long sample)
    {
        StoppedAt ??= sample;
        _restarts.Break();
        _clears.Break();
    }

    private void OnSupplyOn(long sample)
    {
        if (_isShutDown)
        {
            _supplyStarts.Break();
            _fastSupplyStarts.Break();
        }

        _supplyStarts.Add(sample);
        _fastSupplyStarts.Add(sample);
        LastStart = sample;
        Resume();
    }

    private void OnPowerOn(Exchange exchange)
    {
        LastStart = exchange.Start;
        Resume();

        // A panel that gets no answer says it again, with no reset.
        if (exchange.IsAnswered != false)
            _restarts.Add(exchange.Start);
    }

    private void Resume()
    {
        StoppedAt = null;
        _isShutDown = false;
    }
}
