namespace PanelScope;

/// <summary>Hands the timeline's entries to a function.</summary>
internal sealed class EntryCollector(Action<TimelineEntry> take) : DecodeSink
{
    public override void OnEntry(TimelineEntry entry) => take(entry);
}
