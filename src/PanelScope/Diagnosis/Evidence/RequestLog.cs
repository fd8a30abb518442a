namespace PanelScope;

/// <summary>Follows a line that the CPU pulls low to speak, and keeps the requests that no clock followed.</summary>
internal sealed class RequestLog(long rate)
{
    // A panel takes about 1 ms to get ready. A pulse of a tenth of that was no attempt to wait for it.
    private const double MinWaitSeconds = 0.0001;

    private long? _askedAt;
    private Tally _givenUp = new();
    private long _longestGivenUpWait;

    /// <summary>The longest run of requests that were given up between two stretches of traffic.</summary>
    public Tally LongestOutage { get; private set; } = new();

    public void AddEdge(long sample, bool isHigh, long lastClock)
    {
        if (!isHigh)
        {
            _askedAt = sample;
            return;
        }

        if (_askedAt is { } asked && lastClock < asked && sample - asked >= MinWaitSeconds * rate)
            AddGivenUp(asked, sample - asked, lastClock);
        else if (HasTrafficEndedTheRun(lastClock))
            EndRun();
        _askedAt = null;
    }

    /// <summary>The requests that were given up since the clock last moved.</summary>
    public Tally GivenUpSince(long lastClock) => HasTrafficEndedTheRun(lastClock) ? new Tally() : _givenUp;

    /// <summary>The most samples that one of those waited.</summary>
    public long LongestWaitSince(long lastClock) => HasTrafficEndedTheRun(lastClock) ? 0 : _longestGivenUpWait;

    private bool HasTrafficEndedTheRun(long lastClock) => !_givenUp.IsEmpty && lastClock > _givenUp.Last;

    private void AddGivenUp(long asked, long wait, long lastClock)
    {
        if (HasTrafficEndedTheRun(lastClock))
            EndRun();
        _givenUp.Add(asked);
        _longestGivenUpWait = Math.Max(_longestGivenUpWait, wait);
    }

    private void EndRun()
    {
        if (_givenUp.Count > LongestOutage.Count)
            LongestOutage = _givenUp;
        _givenUp = new Tally();
        _longestGivenUpWait = 0;
    }
}
