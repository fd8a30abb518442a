namespace PanelScope.Reports;

/// <summary>Takes a reading from each writing of the text, so a repeated value counts. What is shown inside the menus does not.</summary>
internal sealed class ReadingSink(Instrument instrument, long rate, Action<Reading> take) : DecodeSink
{
    // Channel digits that follow a text this closely, in the same chain, belong to it.
    private readonly long _chainGap = rate / 500;
    private (Reading Reading, long End)? _held;
    private bool _isInMenu;

    public override void OnEntry(TimelineEntry entry)
    {
        if (entry is EventEntry { Name: EventName.MenuEnter or EventName.MenuLeave or EventName.PowerOn } happened)
            _isInMenu = happened.Name == EventName.MenuEnter;
        else if (
            entry is ScreenEntry { Screen: var screen }
            && _held is var (reading, end)
            && entry.Start - end < _chainGap
            && screen.Text == reading.Text
        )
            _held = (reading with { Channel = screen.Channel?.Trim() }, entry.End);
    }

    public override void OnExchange(Exchange exchange)
    {
        if (exchange.Written is not { } screen)
            return;
        OnEnd(exchange.Start);
        _held =
            !_isInMenu && Reading.Of(exchange.Start, screen, instrument) is { } reading
                ? (reading, exchange.End)
                : null;
    }

    public override void OnEnd(long end)
    {
        if (_held is var (reading, _))
            take(reading);
    }
}
