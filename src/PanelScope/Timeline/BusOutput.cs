namespace PanelScope;

/// <summary>Where the timeline decoder of a plain bus tells of words, faults and events.</summary>
internal sealed class BusOutput(DecoderContext context)
{
    private readonly int _stack = context.Instance.Stack;
    private readonly BurstQueue _bursts = new(context.Instance.Stack, context.Sink.OnEntry);

    /// <summary>Adds a big-endian word to the open burst of a line, or begins a burst with it.</summary>
    public void Word(string line, long start, long end, ReadOnlySpan<byte> word) =>
        _bursts.AddWord(line, start, end, word);

    public void Fault(long start, long end, string code, string message) =>
        Add(start, end, new FaultEntry(code, message));

    public void Event(long start, long end, string name, string message) =>
        Add(start, end, new EventEntry(name, message));

    /// <summary>Adds an entry that is already whole.</summary>
    public void Add(long start, long end, TimelineEntry entry) =>
        _bursts.Add(entry with { Stack = _stack, Start = start, End = end });

    /// <summary>Ends every open burst. A decoder must call it when it finishes.</summary>
    public void Flush() => _bursts.ReleaseAll();
}
