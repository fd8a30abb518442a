using System.Numerics;

namespace PanelScope;

/// <summary>Watches every channel of a pass, as it was recorded.</summary>
internal sealed class LineWatcher : DecodeSink
{
    private IReadOnlyList<CaptureChannel> _channels = [];
    private LineWatch[] _lines = [];
    private ulong _levels;

    /// <summary>Empty if the pass had no samples.</summary>
    public IReadOnlyList<LineWatch> Lines => _lines;

    public override void OnBegin(IReadOnlyList<CaptureChannel> channels) => _channels = channels;

    public override void OnEdges(ReadOnlySpan<Edge> edges, long end)
    {
        if (_lines.Length == 0 && !edges.IsEmpty)
            Open(edges[0]);

        foreach (Edge edge in edges)
        {
            for (ulong changed = edge.Levels ^ _levels; changed != 0; changed &= changed - 1)
                _lines[BitOperations.TrailingZeroCount(changed)].Add(edge.Sample);
            _levels = edge.Levels;
        }
    }

    private void Open(Edge first)
    {
        _levels = first.Levels;
        _lines = new LineWatch[_channels.Count];
        for (int bit = 0; bit < _lines.Length; bit++)
        {
            bool startsHigh = (first.Levels & (1UL << bit)) != 0;
            _lines[bit] = new LineWatch(_channels[bit], first.Sample, startsHigh);
        }
    }
}
