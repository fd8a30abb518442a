namespace PanelScope.Reports;

/// <summary>
/// Takes a reading each time that the text is written, so a repeated value counts. What menus show does not.
/// </summary>
internal sealed class ReadingSink(Instrument instrument, long rate, Action<Reading> take) : DecodeSink
{
    // Channel digits that follow a text within 2 ms were sent in the same chain of commands, and belong to it.
    private readonly long _longestGapInChain = rate / 500;

    // A reading waits for the next text, because its channel may still follow.
    private Reading? _pending;
    private long _pendingEnd;
    private bool _isInMenu;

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

    public override void OnExchange(Exchange exchange)
    {
        if (exchange.Written is null)
            return;

        TakePending();
        if (_isInMenu)
            return;

        _pending = ReadingParser.Parse(exchange.Start, exchange.Written, instrument);
        _pendingEnd = exchange.End;
    }

    public override void OnEnd(long end) => TakePending();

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
