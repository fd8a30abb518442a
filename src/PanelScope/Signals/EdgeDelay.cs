namespace PanelScope;

/// <summary>
/// Holds edges back in bounded memory, so that whoever pushes them can look ahead of whoever reads them.
/// </summary>
internal sealed class EdgeDelay(EdgeDelay.Reader reader)
{
    // Only a clock of over half a megahertz that never rests fills this within the delay, which is then shorter.
    private const int MostHeld = 1 << 17;

    private readonly EdgeQueue _queue = new();
    private long _released = long.MinValue;

    public delegate void Reader(ReadOnlySpan<Edge> edges, long end);

    /// <inheritdoc cref="EdgeQueue.Held"/>
    public Span<Edge> Held => _queue.Held;

    /// <inheritdoc cref="EdgeQueue.LevelsBefore"/>
    public ulong? LevelsBefore => _queue.LevelsBefore;

    public void Add(params ReadOnlySpan<Edge> edges) => _queue.Add(edges);

    /// <summary>Passes on what lies before a sample, and more if too much is held.</summary>
    public void Release(long end)
    {
        if (_queue.Count > MostHeld)
            end = Math.Max(end, Held[^MostHeld].Sample);
        if (end <= _released)
            return;
        _released = end;
        reader(_queue.TakeBefore(end), end);
    }
}
