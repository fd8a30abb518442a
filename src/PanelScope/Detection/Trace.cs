using System.Runtime.InteropServices;

namespace PanelScope;

/// <summary>The first edges of one channel: enough to recognise and measure it.</summary>
internal sealed class Trace(CaptureChannel channel, long start, bool startsHigh)
{
    public const int Capacity = 8000;

    private readonly List<long> _edges = [];

    public CaptureChannel Channel => channel;

    public long Start { get; } = start;

    public bool StartsHigh => startsHigh;

    /// <summary>It holds every edge before this sample.</summary>
    public long End { get; private set; } = start;

    public ReadOnlySpan<long> Edges => CollectionsMarshal.AsSpan(_edges);

    public int Count => _edges.Count;

    public bool IsFull => _edges.Count == Capacity;

    /// <summary>The trace as recorded, and upside down.</summary>
    public Signal[] BothWays => [new(this, false), new(this, true)];

    public void Add(long sample)
    {
        if (IsFull)
            return;
        _edges.Add(sample);
        End = sample + 1;
    }

    public void Reach(long end) => End = IsFull ? End : end;

    /// <summary>How many edges lie at or before a sample.</summary>
    public int CountUpTo(long sample)
    {
        int found = _edges.BinarySearch(sample);
        return found >= 0 ? found + 1 : ~found;
    }
}
