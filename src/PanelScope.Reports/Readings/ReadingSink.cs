namespace PanelScope.Reports;

/// <summary>
/// Takes a reading each time that the text is written, so a repeated value counts. What menus show does not.
/// </summary>
internal sealed class ReadingSink(Instrument instrument, long rate, Action<Reading> take) : DecodeSink
{
    // Far more than a block holds. It bounds the memory on a line that carries nothing but spikes.
    private const int MostSpikesWaiting = 1 << 18;

    // Channel digits that follow a text within 2 ms were sent in the same chain of commands, and belong to it.
    private readonly long _longestGapInChain = rate / 500;

    // A block's spikes are told before its frames, so they wait here for the frame that they lie in.
    private readonly Queue<long> _spikes = [];
    private bool _isTextInDoubt;

    // A reading waits for the next text, because its channel may still follow.
    private Reading? _pending;
    private long _pendingEnd;
    private bool _isInMenu;

    // What the rows held after the text before.
    private HashSet<Reading> _standingInRows = [];

    public override void OnEntry(TimelineEntry entry)
    {
        switch (entry)
        {
            case EventEntry { Name: EventName.MenuEnter }:
                _isInMenu = true;
                break;
            case EventEntry { Name: EventName.MenuLeave or EventName.PowerOn }:
                _isInMenu = false;
                break;
            case ScreenEntry screenEntry:
                AdoptChainedChannel(screenEntry);
                break;
        }
    }

    public override void OnSpike(Spike spike)
    {
        if (spike.IsIgnored)
            return;
        if (_spikes.Count == MostSpikesWaiting)
        {
            _spikes.Dequeue();
            _isTextInDoubt = true;
        }

        _spikes.Enqueue(spike.Start);
    }

    public override void OnExchange(Exchange exchange)
    {
        // Some panels get a text in several frames, so any spike since the last text counts.
        while (_spikes.Count > 0 && _spikes.Peek() <= exchange.End)
        {
            _spikes.Dequeue();
            _isTextInDoubt = true;
        }

        if (exchange.Written is { } screen)
            OnText(exchange, screen);
        if (exchange is { Written: not null } or { Kind: ExchangeKind.Text, IsPart: false })
            _isTextInDoubt = false;
    }

    public override void OnEnd(long end) => TakePending();

    private void OnText(Exchange exchange, Screen screen)
    {
        TakePending();
        if (screen.Columns is not null)
        {
            TakeFromRows(exchange, screen);
            return;
        }

        if (_isInMenu || ReadingParser.Parse(exchange.Start, screen, instrument) is not { } reading)
            return;

        _pending = reading with { IsSuspect = _isTextInDoubt };
        _pendingEnd = exchange.End;
    }

    // A text gives all rows, also those that were left alone, so only a reading that changed is known to be new.
    private void TakeFromRows(Exchange exchange, Screen screen)
    {
        Reading[] shown = [.. RowReadingParser.Parse(screen).Select(found => found.Reading)];
        foreach (Reading reading in shown.Where(reading => !_standingInRows.Contains(reading)))
            take(reading with { Start = exchange.Start, IsSuspect = _isTextInDoubt });
        _standingInRows = [.. shown];
    }

    private void AdoptChainedChannel(ScreenEntry entry)
    {
        bool isInChain = entry.Start - _pendingEnd < _longestGapInChain;
        if (_pending is null || !isInChain || entry.Screen.Text != _pending.Text)
            return;

        _pending = _pending with { Channel = entry.Screen.Channel?.Trim() };
        _pendingEnd = entry.End;
    }

    private void TakePending()
    {
        if (_pending is not null)
            take(_pending);
        _pending = null;
    }
}
