namespace PanelScope.Authoring;

/// <summary>Where the timeline decoder of a plain bus tells of words, faults and events.</summary>
public sealed class BusOutput(DecoderContext context)
{
    private readonly int _stack = context.Instance.Stack;
    private readonly BurstQueue _bursts = new(context.Instance.Stack, context.Sink.OnEntry);

    /// <summary>Adds a big-endian word to the open burst of a line, or begins a burst with it.</summary>
    public void Word(string line, long start, long end, ReadOnlySpan<byte> word) =>
        _bursts.AddWord(line, start, end, word);

    /// <summary>Reports something wrong, with one of the codes in <see cref="FaultCode"/> or its own.</summary>
    public void Fault(long start, long end, string code, string message) =>
        Add(start, end, new FaultEntry(code, message));

    /// <summary>Reports something normal, with one of the names in <see cref="EventName"/> or its own.</summary>
    public void Event(long start, long end, string name, string message) =>
        Add(start, end, new EventEntry(name, message));

    /// <summary>Adds an entry that is already whole.</summary>
    internal void Add(long start, long end, TimelineEntry entry) =>
        _bursts.Add(entry with { Stack = _stack, Start = start, End = end });

    /// <summary>Ends every open burst. A decoder must call it when it finishes.</summary>
    public void Flush() => _bursts.ReleaseAll();
}
