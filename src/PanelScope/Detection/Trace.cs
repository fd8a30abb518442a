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

    /// <summary>How busy the line is. Counts alone cannot be compared, since a full trace ends early.</summary>
    public double EdgesPerSample => (double)Count / (End - Start);

    /// <summary>Whether it ends before the capture does, for want of room.</summary>
    public bool IsFull { get; private set; }

    /// <summary>The trace as recorded, and upside down.</summary>
    public Signal[] BothWays => [new(this, false), new(this, true)];

    /// <summary>One line of some edges, of which the first gives the starting levels.</summary>
    public static Trace OfBit(ReadOnlySpan<Edge> edges, int bit, long end)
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
        var copy = new Trace(channel, Start, startsHigh) { End = End, IsFull = IsFull };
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
    public Trace WithEdges(Range kept)
    {
        bool isHighBefore = IsHighAfter(kept.Start.GetOffset(Count));
        var copy = new Trace(channel, Start, isHighBefore) { End = End, IsFull = IsFull };
        copy._edges.AddRange(Edges[kept]);
        return copy;
    }

    public bool IsHighAfter(int edges) => startsHigh ^ (edges % 2 == 1);

    public void Add(long sample)
    {
        if (IsFull)
            return;
        _edges.Add(sample);
        End = sample + 1;
        IsFull = _edges.Count == Capacity;
    }

    /// <summary>Notes that no other edge lies before a sample.</summary>
    public void Reach(long end)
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
