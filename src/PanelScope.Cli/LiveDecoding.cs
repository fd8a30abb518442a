namespace PanelScope.Cli;

/// <summary>Decodes a recording in progress with a known stack, and prints its timeline as it comes.</summary>
internal sealed class LiveDecoding : IDisposable
{
    private readonly Diagnoser _diagnoser;
    private readonly Pipeline _pipeline;
    private readonly ChannelPicker _picker;
    private ulong? _levels;

    public LiveDecoding(Terminal terminal, Capture capture, DecoderStack stack)
    {
        long rate = capture.RequireSampleRate();
        var writer = new TextTimelineWriter(terminal.TextOutput, rate, terminal.Ink, [stack])
        {
            IsLive = true,
            Columns = terminal.Columns,
        };
        _diagnoser = new Diagnoser(capture, stack);
        var sinks = new CompositeSink(_diagnoser.Sink, new SettledScreens(writer, rate));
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
    public void Push(IEnumerable<Edge> edges, long end)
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
