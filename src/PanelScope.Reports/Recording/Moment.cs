namespace PanelScope.Reports;

/// <summary>Finds the last screen of a pass, and the first frame that ends after a sample.</summary>
internal sealed class Moment(long sample) : DecodeSink
{
    public Screen? LastScreen { get; private set; }

    /// <summary>An exchange or, on a plain bus, a burst.</summary>
    public (long Start, long End, string Title)? Frame { get; private set; }

    public override void OnStandingScreen(ScreenEntry entry) => LastScreen = entry.Screen;

    public override void OnEntry(TimelineEntry entry)
    {
        if (entry is ScreenEntry screenEntry)
            LastScreen = screenEntry.Screen;
        else if (entry is BurstEntry && entry.End > sample)
            Frame ??= (entry.Start, entry.End, entry.Summary);
    }

    public override void OnExchange(Exchange exchange)
    {
        bool hasLength = exchange.End > exchange.Start;
        if (hasLength && exchange.End > sample)
            Frame ??= (exchange.Start, exchange.End, exchange.ToString());
    }
}
