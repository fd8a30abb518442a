namespace PanelScope;

/// <summary>The state machines of one stack, joined to one another and to a sink.</summary>
internal sealed class StackDecoders : IStackStage
{
    private readonly StackPlan _plan;
    private readonly DecodeSink _sink;
    private readonly Dictionary<string, Line> _lines = [];

    // From the bottom up, which is the order in which they must finish.
    private readonly List<ProtocolDecoder> _decoders = [];
    private readonly LogicDecoder _bottom;
    private bool _hasBegun;

    public StackDecoders(StackPlan plan, DecodeSink sink)
    {
        _plan = plan;
        _sink = sink;
        foreach ((int bit, DecoderChannel channel) in plan.Channels.Index())
            _lines[channel.Id] = new Line(1UL << bit);
        try
        {
            _bottom = CreateAll();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public bool NeedsWholeCapture => _decoders.Any(decoder => decoder.NeedsWholeCapture);

    public void Push(ReadOnlySpan<Edge> edges, long end)
    {
        if (!_hasBegun && edges.IsEmpty)
            return;
        if (!_hasBegun)
            _bottom.Begin(edges[0]);
        _bottom.Decode(_hasBegun ? edges : edges[1..], end);
        _hasBegun = true;
        if (_plan.IsInterpreted)
            _sink.OnSignals(_plan.Number, edges, end);
    }

    public void Finish(long end)
    {
        if (_hasBegun)
            _decoders.ForEach(decoder => decoder.Finish(end));
    }

    public void Dispose()
    {
        foreach (IDisposable decoder in _decoders.OfType<IDisposable>())
            decoder.Dispose();
    }

    // They are made from the top down, so that each knows whom it feeds.
    private LogicDecoder CreateAll()
    {
        if (_plan.IsInterpreted && _plan.Stack.Top.PlainBus is { } bus)
            Create(_plan.Instances[^1], bus.CreateTimeline);
        foreach (DecoderInstance instance in _plan.Instances.Reverse())
            Create(instance, instance.Descriptor.Create);
        return _decoders[0] as LogicDecoder
            ?? throw new PanelScopeException(
                $"{_plan.Stack.Bottom.Id} has no base, so it must be a {nameof(LogicDecoder)}."
            );
    }

    private void Create(DecoderInstance instance, Func<DecoderContext, ProtocolDecoder> create)
    {
        var context = new DecoderContext(instance, _sink, _plan.Capture)
        {
            Lines = _lines,
            DecoderAbove = _decoders.FirstOrDefault(),
        };
        _decoders.Insert(0, create(context));
        context.RequireAboveIsFed();
    }
}
