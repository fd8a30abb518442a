namespace PanelScope;

/// <summary>
/// Passes the entries of all stacks on in the order of their starts. A decoder gives an entry only when its frame has
/// ended, and each stack gets a whole block before the next one does, so they arrive out of order.
/// </summary>
internal sealed class TimelineOrder(DecodeSink inner, int mostHeld = TimelineOrder.MostHeld) : ForwardingSink(inner)
{
    // This bounds the memory. An entry that comes later than this many others is given the start of the one before.
    internal const int MostHeld = 1 << 15;

    // The entries of one plain bus cross only within a word, and holding few keeps the collector's work small.
    private const int MostHeldOfOneBus = 64;

    private readonly PriorityQueue<Held, (long Start, int Stack, long Arrival)> _held = new();
    private long _arrivals;
    private long _lastStart;

    /// <summary>
    /// Orders the entries for a sink, unless they are those of one panel, which keeps its own in order.
    /// </summary>
    public static DecodeSink Before(DecodeSink sink, IReadOnlyList<DecoderStack> stacks) =>
        stacks switch
        {
            [{ Top.Instrument: not null }] => sink,
            [{ Top.IsPlainBus: true }] => new TimelineOrder(sink, MostHeldOfOneBus),
            _ => new TimelineOrder(sink),
        };

    public override void OnEntry(TimelineEntry entry) => Hold(new Held(entry, IsStanding: false));

    public override void OnStandingScreen(ScreenEntry entry) => Hold(new Held(entry, IsStanding: true));

    public override void OnEnd(long end)
    {
        while (_held.Count > 0)
            ReleaseEarliest();
        base.OnEnd(end);
    }

    private void Hold(Held held)
    {
        _held.Enqueue(held, (held.Entry.Start, held.Entry.Stack, _arrivals));
        _arrivals++;
        if (_held.Count > mostHeld)
            ReleaseEarliest();
    }

    private void ReleaseEarliest()
    {
        (TimelineEntry entry, bool isStanding) = _held.Dequeue();
        entry = entry.NotBefore(_lastStart);
        _lastStart = entry.Start;
        if (isStanding)
            base.OnStandingScreen((ScreenEntry)entry);
        else
            base.OnEntry(entry);
    }

    private readonly record struct Held(TimelineEntry Entry, bool IsStanding);
}
