using PanelScope.Formats;

namespace PanelScope.Sigrok;

/// <summary>
/// sigrok-cli gives each packet of samples to one stack after another. This puts several stacks' annotations in that
/// order.
/// </summary>
internal sealed class SigrokPacketOrder(DecodeSink inner, Capture capture) : ForwardingSink(inner)
{
    // The most that libsigrok reads from a session file at a time.
    private const int PacketBytes = 4 << 20;

    private readonly long[] _ends = [.. PacketEnds(capture as SrCapture)];
    private readonly List<Annotation> _held = [];

    /// <summary>The end of the packet that holds a sample.</summary>
    public long NextBreak(long sample)
    {
        int found = Array.BinarySearch(_ends, sample + 1);
        int next = found >= 0 ? found : ~found;
        return next < _ends.Length ? _ends[next] : long.MaxValue;
    }

    public override void OnAnnotation(in Annotation annotation)
    {
        if (annotation.Source.Instance.Stack == 0)
            base.OnAnnotation(annotation);
        else
            _held.Add(annotation);
    }

    public override void OnEdges(ReadOnlySpan<Edge> edges, long end)
    {
        if (_ends.Length == 0 || Array.BinarySearch(_ends, end) >= 0)
            Release();
    }

    public override void OnEnd(long end)
    {
        Release();
        base.OnEnd(end);
    }

    private static IEnumerable<long> PacketEnds(SrCapture? capture)
    {
        if (capture?.Logic is not { } logic)
            yield break;
        int wholeSampleBytes = PacketBytes / capture.UnitSize * capture.UnitSize;
        long offset = 0;
        foreach (SampleChunk chunk in logic.Chunks)
        {
            long chunkEnd = offset + chunk.Size;
            while (offset < chunkEnd)
            {
                offset = Math.Min(offset + wholeSampleBytes, chunkEnd);
                yield return offset / capture.UnitSize;
            }
        }
    }

    private void Release()
    {
        foreach (Annotation annotation in _held.OrderBy(annotation => annotation.Source.Instance.Stack))
            base.OnAnnotation(annotation);
        _held.Clear();
    }
}
