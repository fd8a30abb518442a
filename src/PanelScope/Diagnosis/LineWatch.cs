namespace PanelScope;

/// <summary>What one channel did during a pass, in fixed memory.</summary>
internal sealed class LineWatch(CaptureChannel channel, long start, bool startsHigh)
{
    /// <summary>Its first edges.</summary>
    public Trace Trace { get; } = new(channel, start, startsHigh);

    public long Edges { get; private set; }

    /// <summary>The start of the pass, until there is an edge.</summary>
    public long LastEdge { get; private set; } = start;

    public long ShortestPulse { get; private set; } = long.MaxValue;

    public bool IsHigh => startsHigh ^ (Edges % 2 == 1);

    public void Add(long sample)
    {
        if (Edges > 0)
            ShortestPulse = Math.Min(ShortestPulse, sample - LastEdge);
        Edges++;
        LastEdge = sample;
        Trace.Add(sample);
    }
}
