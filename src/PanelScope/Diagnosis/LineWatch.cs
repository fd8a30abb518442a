using System.Numerics;

namespace PanelScope;

/// <summary>What one channel did during a pass.</summary>
internal sealed class LineWatch(CaptureChannel channel, long start, bool startsHigh)
{
    // Pulses by the power of two at or above their width.
    private readonly long[] _pulses = new long[64];
    private readonly long[] _firstPulse = new long[64];

    public Trace Trace { get; } = new(channel, start, startsHigh);

    public string Name => channel.Name;

    public long Edges { get; private set; }

    public long LastEdge { get; private set; } = start;

    public long ShortestPulse { get; private set; } = long.MaxValue;

    public bool EndsHigh => startsHigh ^ (Edges % 2 == 1);

    public string EndLevel => EndsHigh ? "high" : "low";

    public void Add(long sample)
    {
        if (Edges++ > 0)
        {
            long width = sample - LastEdge;
            int size = 64 - BitOperations.LeadingZeroCount((ulong)width - 1);
            if (_pulses[size]++ == 0)
                _firstPulse[size] = LastEdge;
            ShortestPulse = Math.Min(ShortestPulse, width);
        }

        LastEdge = sample;
        Trace.Add(sample);
    }

    /// <summary>
    /// The pulses up to the power of two at or below a width: how many, the first, and a width that covers them all.
    /// </summary>
    public (long Count, long First, long Width) PulsesUpTo(double samples)
    {
        int[] sizes = [.. Enumerable.Range(0, 62).Where(size => 1L << size <= samples && _pulses[size] > 0)];
        return sizes.Length == 0
            ? default
            : (sizes.Sum(size => _pulses[size]), sizes.Min(size => _firstPulse[size]), 1L << sizes[^1]);
    }
}

/// <summary>Watches every channel of a pass.</summary>
internal sealed class LineWatcher : DecodeSink
{
    private IReadOnlyList<CaptureChannel> _channels = [];
    private LineWatch[] _lines = [];
    private ulong _levels;

    /// <summary>Empty if the pass had no samples.</summary>
    public IReadOnlyList<LineWatch> Lines => _lines;

    public long End { get; private set; }

    public override void OnBegin(IReadOnlyList<CaptureChannel> channels) => _channels = channels;

    public override void OnEdges(ReadOnlySpan<Edge> edges, long end)
    {
        if (_lines.Length == 0 && edges is [var first, ..])
        {
            _levels = first.Levels;
            _lines =
            [
                .. _channels.Select(
                    (channel, bit) => new LineWatch(channel, first.Sample, ((first.Levels >> bit) & 1) != 0)
                ),
            ];
        }

        foreach (Edge edge in edges)
        {
            for (ulong changed = edge.Levels ^ _levels; changed != 0; changed &= changed - 1)
                _lines[BitOperations.TrailingZeroCount(changed)].Add(edge.Sample);
            _levels = edge.Levels;
        }

        End = end;
    }
}
