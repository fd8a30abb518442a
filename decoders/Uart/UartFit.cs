using System.Numerics;

namespace PanelScope.Decoders;

/// <summary>How well a line reads as frames of one length at one rate.</summary>
internal sealed class UartFit
{
    private readonly List<int> _values = [];
    private readonly List<long> _starts = [];
    private double _edgeSamples;
    private double _edgeBits;

    /// <param name="line">Idle high.</param>
    /// <param name="width">The samples in a bit.</param>
    /// <param name="payload">The bits between start and stop.</param>
    public UartFit(Signal line, double width, int payload)
    {
        (Line, Width, Payload) = (line, width, payload);
        ReadOnlySpan<long> edges = line.Trace.Edges;
        for (int i = 0; i < edges.Length && edges[i] + ((payload + 1.5) * width) < line.Trace.End; )
            i = line.IsHighAfter(i) ? ReadFrame(edges, i) : i + 1;
    }

    public Signal Line { get; }

    public double Width { get; }

    public int Payload { get; }

    public int Frames { get; private set; }

    /// <summary>The payloads of the frames that have a stop bit, and every edge on a bit's boundary.</summary>
    public IReadOnlyList<int> Values => _values;

    public IReadOnlyList<long> Starts => _starts;

    public double ValidShare => Frames == 0 ? 0 : (double)_values.Count / Frames;

    /// <summary>The width that the edges inside valid frames give.</summary>
    public double MeasuredWidth => _edgeBits > 0 ? _edgeSamples / _edgeBits : Width;

    public int DistinctValues => _values.Distinct().Count();

    /// <summary>"even" or "odd" if the last bit is that parity in more kinds of frame than chance explains.</summary>
    public string? Parity =>
        DistinctValues < 5
            ? null
            : _values.Share(value => BitOperations.PopCount((uint)value) % 2 == 0) switch
            {
                >= 0.95 when HoldsForKinds(0) => "even",
                <= 0.05 when HoldsForKinds(1) => "odd",
                _ => null,
            };

    private bool HoldsForKinds(int ones) =>
        _values.Distinct().Share(value => BitOperations.PopCount((uint)value) % 2 == ones) >= 0.8;

    private int ReadFrame(ReadOnlySpan<long> edges, int first)
    {
        double tolerance = Math.Min(0.45, 0.25 + (1 / Width)),
            samples = 0,
            bits = 0;
        int next = first + 1,
            levels = 0;
        bool isOnGrid = true;
        for (; next < edges.Length && edges[next] - edges[first] < (Payload + 1.5) * Width; next++)
        {
            double place = (edges[next] - edges[first]) / Width,
                bit = Math.Round(place);
            isOnGrid &=
                bit >= 1 && Math.Abs(place - bit) <= tolerance && edges[next] - edges[next - 1] >= (Width / 2) - 1;
            levels ^= -1 << (int)bit;
            (samples, bits) = (samples + (edges[next] - edges[first]), bits + bit);
        }

        Frames++;
        if (isOnGrid && Line.IsHighAfter(next))
        {
            _values.Add((levels >> 1) & ((1 << Payload) - 1));
            _starts.Add(edges[first]);
            (_edgeSamples, _edgeBits) = (_edgeSamples + samples, _edgeBits + bits);
        }

        return next;
    }
}
