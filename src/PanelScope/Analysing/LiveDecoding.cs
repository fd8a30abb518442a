namespace PanelScope;

/// <summary>Decodes a recording in progress with a known stack, and passes on its timeline as it comes.</summary>
internal sealed class LiveDecoding : IDisposable
{
    private readonly Diagnoser _diagnoser;
    private readonly Pipeline _pipeline;
    private readonly ChannelPicker _picker;
    private ulong? _levels;

    public LiveDecoding(Capture capture, DecoderStack stack, DecodeSink timeline)
    {
        _diagnoser = new Diagnoser(capture, stack);
        var sinks = new CompositeSink(_diagnoser.Sink, timeline);
        _pipeline = new Pipeline(
            capture,
            [stack],
            new AnnotationTimeline(sinks),
            new DecodeOptions { Interpretation = Interpretation.AllBuses }
        );

        List<int> recorded = [.. capture.Channels.Select(channel => channel.Index)];
        _picker = new ChannelPicker([.. _pipeline.Channels.Select(channel => recorded.IndexOf(channel))]);
    }

    /// <summary>Takes a block in which bit i is the capture's i-th channel.</summary>
    public void Push(ReadOnlySpan<Edge> edges, long end)
    {
        var picked = new List<Edge>();
        foreach (Edge edge in edges)
        {
            ulong levels = _picker.Pick(edge.Levels);
            if (levels != _levels)
                picked.Add(edge with { Levels = levels });
            _levels = levels;
        }

        _pipeline.Push([.. picked], end);
    }

    public Verdict Finish(long end)
    {
        _pipeline.Finish(end);
        return _diagnoser.Conclude();
    }

    public void Dispose() => _pipeline.Dispose();
}
