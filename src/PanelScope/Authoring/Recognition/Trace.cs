using System.Runtime.InteropServices;

namespace PanelScope.Authoring;

/// <summary>The first edges of one channel: enough to recognise and measure it.</summary>
public sealed class Trace
{
    internal const int Capacity = 8000;

    private readonly List<long> _edges = [];

    internal Trace(CaptureChannel channel, long start, bool startsHigh)
    {
        Channel = channel;
        Start = start;
        End = start;
        StartsHigh = startsHigh;
    }

    /// <summary>The channel that it is of.</summary>
    public CaptureChannel Channel { get; }

    /// <summary>Its first sample.</summary>
    public long Start { get; }

    /// <summary>Its level before the first edge.</summary>
    public bool StartsHigh { get; }

    /// <summary>It holds every edge before this sample.</summary>
    public long End { get; private set; }

    /// <summary>The samples at which it changes.</summary>
    public ReadOnlySpan<long> Edges => CollectionsMarshal.AsSpan(_edges);

    /// <summary>The number of its edges.</summary>
    public int Count => _edges.Count;

    /// <summary>How busy the line is. Counts alone cannot be compared, since a full trace ends early.</summary>
    public double EdgesPerSample => (double)Count / (End - Start);

    /// <summary>Whether it ends before the capture does, for want of room.</summary>
    public bool IsFull { get; private set; }

    /// <summary>The trace as recorded, and upside down.</summary>
    public Signal[] BothWays => [new(this, false), new(this, true)];

    /// <summary>One line of some edges, of which the first gives the starting levels.</summary>
    internal static Trace OfBit(ReadOnlySpan<Edge> edges, int bit, long end)
    {
        ulong mask = 1UL << bit;
        var trace = new Trace(new CaptureChannel(bit, ""), edges[0].Sample, (edges[0].Levels & mask) != 0);
        for (int i = 1; i < edges.Length; i++)
        {
            if (((edges[i].Levels ^ edges[i - 1].Levels) & mask) != 0)
                trace.Add(edges[i].Sample);
        }

        trace.Reach(end);
        return trace;
    }

    /// <summary>The samples from each edge to the next.</summary>
    public long[] Widths()
    {
        var widths = new long[Math.Max(0, Count - 1)];
        for (int i = 0; i < widths.Length; i++)
            widths[i] = _edges[i + 1] - _edges[i];
        return widths;
    }

    /// <summary>The trace without the pulses of so many samples or fewer. It is this one if there are none.</summary>
    public Trace WithoutPulsesUpTo(long longest)
    {
        if (longest == 0)
            return this;
        var copy = new Trace(Channel, Start, StartsHigh) { End = End, IsFull = IsFull };
        for (int i = 0; i < Count; i++)
        {
            if (i + 1 < Count && _edges[i + 1] - _edges[i] <= longest)
                i++;
            else
                copy._edges.Add(_edges[i]);
        }

        return copy.Count == Count ? this : copy;
    }

    /// <summary>A copy with only some of the edges. The level before them holds from the start.</summary>
    internal Trace WithEdges(Range kept)
    {
        bool isHighBefore = IsHighAfter(kept.Start.GetOffset(Count));
        var copy = new Trace(Channel, Start, isHighBefore) { End = End, IsFull = IsFull };
        copy._edges.AddRange(Edges[kept]);
        return copy;
    }

    /// <summary>Its level after so many edges.</summary>
    public bool IsHighAfter(int edges) => StartsHigh ^ (edges % 2 == 1);

    internal void Add(long sample)
    {
        if (IsFull)
            return;
        _edges.Add(sample);
        End = sample + 1;
        IsFull = _edges.Count == Capacity;
    }

    /// <summary>Notes that no other edge lies before a sample.</summary>
    internal void Reach(long end)
    {
        if (!IsFull)
            End = end;
    }

    /// <summary>How many edges lie at or before a sample.</summary>
    public int CountUpTo(long sample)
    {
        int found = _edges.BinarySearch(sample);
        return found >= 0 ? found + 1 : ~found;
    }
}
