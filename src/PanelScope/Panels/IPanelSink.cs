namespace PanelScope;

/// <summary>A decoder stacked on a panel decoder, such as <c>hp34970a</c>.</summary>
public interface IPanelSink
{
    /// <summary>Takes each screen, key, event and fault, as soon as it is known.</summary>
    void OnEntry(TimelineEntry entry);
}
