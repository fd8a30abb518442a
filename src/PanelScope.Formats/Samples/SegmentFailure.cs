namespace PanelScope.Formats;

/// <summary>
/// Carries what went wrong in a segment from its worker to the reader. With an inner exception the worker failed.
/// Without one, the message says how the segment is damaged.
/// </summary>
internal sealed class SegmentFailure(Segment segment, string message, Exception? inner = null)
    : Exception(message, inner)
{
    public Segment Segment => segment;
}
