namespace PanelScope;

/// <summary>
/// Puts a capture's markers among entries that are already in order. It stands just before a timeline that is shown,
/// since markers are no traffic: the verdict, a diff and a snapshot must never see them.
/// </summary>
internal sealed class MarkerSink(DecodeSink inner, IEnumerable<EventEntry> markers) : ForwardingSink(inner)
{
    private readonly Queue<EventEntry> _waiting = new(markers);

    /// <summary>Adds the markers from a sample to the end of the pass, if the capture has any.</summary>
    public static DecodeSink Before(DecodeSink sink, Capture capture, long from)
    {
        if (capture.Markers.Count == 0)
            return sink;
        long rate = capture.RequireSampleRate();
        IEnumerable<Marker> wanted = capture.Markers.Where(marker => marker.Start >= from);
        return new MarkerSink(sink, wanted.Select(marker => EntryOf(marker, rate)));
    }

    // A marker that is set on the first edge of a frame comes before that frame.
    public override void OnEntry(TimelineEntry entry)
    {
        ReleaseBefore(entry.Start + 1);
        base.OnEntry(entry);
    }

    public override void OnEnd(long end)
    {
        ReleaseBefore(end);
        base.OnEnd(end);
    }

    private static EventEntry EntryOf(Marker marker, long rate)
    {
        string message = $"marker {marker.Label}".TrimEnd();
        if (marker.End > marker.Start)
            message += $", for {Units.Time((double)(marker.End - marker.Start) / rate)}";
        if (marker.Note.Length > 0)
            message += $": {marker.Note}";
        return new EventEntry(EventName.Marker, message) { Start = marker.Start, End = marker.End };
    }

    private void ReleaseBefore(long sample)
    {
        while (_waiting.Count > 0 && _waiting.Peek().Start < sample)
            base.OnEntry(_waiting.Dequeue());
    }
}
