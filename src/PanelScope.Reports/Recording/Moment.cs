namespace PanelScope.Reports;

/// <summary>Finds the last screen of a pass, and the first frame that is not over by a sample.</summary>
internal sealed class Moment(long sample) : DecodeSink
{
    public Screen? LastScreen { get; private set; }

    /// <summary>An exchange or, on a plain bus, a burst.</summary>
    public (long Start, long End, string Title)? Frame { get; private set; }

    public override void OnStandingScreen(ScreenEntry entry) => OnEntry(entry);

    public override void OnEntry(TimelineEntry entry)
    {
        LastScreen = (entry as ScreenEntry)?.Screen ?? LastScreen;
        if (entry is BurstEntry && entry.End > sample)
            Frame ??= (entry.Start, entry.End, entry.Summary);
    }

    public override void OnExchange(Exchange exchange)
    {
        if (exchange.End > Math.Max(sample, exchange.Start))
            Frame ??= (exchange.Start, exchange.End, exchange.ToString());
    }
}
