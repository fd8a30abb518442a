namespace PanelScope;

/// <summary>Edges that are held back for a while, oldest first.</summary>
internal sealed class EdgeQueue
{
    private Edge[] _edges = [];
    private int _first;

    public int Count { get; private set; }

    /// <summary>The held edges, which may be changed in place. It is valid until the next edge is added.</summary>
    public Span<Edge> Held => _edges.AsSpan(_first, Count);

    /// <summary>The levels of the last edge that was taken.</summary>
    public ulong? LevelsBefore { get; private set; }

    public void Add(params ReadOnlySpan<Edge> edges)
    {
        if (_first + Count + edges.Length > _edges.Length)
            MakeRoom(Count + edges.Length);
        edges.CopyTo(_edges.AsSpan(_first + Count));
        Count += edges.Length;
    }

    /// <summary>Removes the oldest edges, and gives them. They are valid until the next edge is added.</summary>
    public ReadOnlySpan<Edge> Take(int count)
    {
        ReadOnlySpan<Edge> taken = Held[..count];
        if (count > 0)
            LevelsBefore = taken[^1].Levels;
        _first += count;
        Count -= count;
        return taken;
    }

    public ReadOnlySpan<Edge> TakeBefore(long sample) => Take(Held.CountBefore(sample));

    // With twice the room that is needed, each edge is moved about once.
    private void MakeRoom(int needed)
    {
        Edge[] target = 2 * needed > _edges.Length ? new Edge[2 * needed] : _edges;
        Held.CopyTo(target);
        _edges = target;
        _first = 0;
    }
}
