namespace PanelScope;

/// <summary>The stacks of one pass, joined to their channels and to a sink. It is pushed edges.</summary>
internal sealed class Pipeline : IDisposable
{
    private readonly Capture _capture;
    private readonly DecodeSink _sink;
    private readonly List<CaptureChannel> _channels = [];
    private readonly List<(StackInput Input, IStackStage Stage)> _stacks = [];
    private readonly Dictionary<string, int> _instancesOfDecoder = [];

    // A shielded stack's results come late. The sink's edges wait as long, so that they still follow those results.
    private readonly EdgeDelay _edgesForSink;
    private long _lag;
    private bool _hasBegun;

    /// <param name="capture">What is decoded.</param>
    /// <param name="stacks">The stacks, all wired. They know nothing of one another.</param>
    /// <param name="sink">Where the results go.</param>
    /// <param name="options">
    /// Which stacks are interpreted, and the channels to show the sink if there are no stacks.
    /// </param>
    public Pipeline(Capture capture, IReadOnlyList<DecoderStack> stacks, DecodeSink sink, DecodeOptions options)
    {
        _capture = capture;
        _sink = sink;
        _edgesForSink = new EdgeDelay(sink.OnEdges);
        try
        {
            foreach ((int number, DecoderStack stack) in stacks.Index())
            {
                var input = new StackInput(Connect(stack), isOnlyStack: stacks.Count == 1);
                var plan = new StackPlan(capture, stack, Instances(stack, number), IsInterpreted(stack, options))
                {
                    Inverted = input.Inverted,
                };
                Add(plan, input);
            }

            if (stacks.Count == 0)
                _channels.AddRange(options.Channels ?? capture.Channels.Take(Capture.MaxChannelsInUse));
            sink.OnBegin(_channels);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The capture channel for each bit of the edges it must be pushed.</summary>
    public IReadOnlyList<int> Channels => [.. _channels.Select(channel => channel.Index)];

    public bool NeedsWholeCapture => _stacks.Any(stack => stack.Stage.NeedsWholeCapture);

    /// <summary>Takes a block as an <see cref="EdgeReader"/> gives it.</summary>
    public void Push(ReadOnlySpan<Edge> edges, long end)
    {
        if (!_hasBegun && edges.IsEmpty)
            return;
        _hasBegun = true;
        foreach ((StackInput input, IStackStage stage) in _stacks)
            stage.Push(input.Convert(edges), end);
        if (_lag == 0)
        {
            _sink.OnEdges(edges, end);
            return;
        }

        _edgesForSink.Add(edges);
        if (end > _lag)
            _edgesForSink.Release(end - _lag);
    }

    public void Finish(long end)
    {
        _stacks.ForEach(stack => stack.Stage.Finish(end));
        if (_lag > 0 && _hasBegun)
            _edgesForSink.Release(end);
        _sink.OnEnd(end);
    }

    public void Dispose() => _stacks.ForEach(stack => stack.Stage.Dispose());

    private void Add(StackPlan plan, StackInput input)
    {
        // The shields go by times, so a capture without a rate is decoded as it is.
        if (!plan.IsInterpreted || _capture.SampleRate is null)
        {
            _stacks.Add((input, new StackDecoders(plan, _sink)));
            return;
        }

        var shield = new PowerShield(plan, _sink);
        _stacks.Add((input, shield));
        _lag = shield.Lag;
    }

    private static bool IsInterpreted(DecoderStack stack, DecodeOptions options) =>
        options.Interpretation switch
        {
            Interpretation.Panels => stack.Top.Instrument is not null,
            Interpretation.AllBuses => stack.Top.HasTimeline,
            _ => false,
        };

    private List<DecoderInstance> Instances(DecoderStack stack, int number)
    {
        var instances = new List<DecoderInstance>();
        foreach ((int level, StackLayer layer) in stack.Layers.Index())
        {
            int ordinal = _instancesOfDecoder.GetValueOrDefault(layer.Decoder.Id) + 1;
            _instancesOfDecoder[layer.Decoder.Id] = ordinal;
            string label = FormattableString.Invariant($"{layer.Decoder.FormId}-{ordinal}");
            instances.Add(new DecoderInstance(layer, number, label, IsTop: level == stack.Layers.Count - 1));
        }

        return instances;
    }

    private List<StackInput.Connection> Connect(DecoderStack stack)
    {
        var connections = new List<StackInput.Connection>();
        foreach (DecoderChannel role in stack.Channels)
        {
            if (stack.Wiring.TryGetValue(role.Id, out string? name))
            {
                Wire wire = Wire.Resolve(_capture, name);
                int bit = Use(wire.Channel);
                connections.Add(new StackInput.Connection(bit, wire.IsInverted));
            }
            else if (!role.IsOptional)
            {
                throw new PanelScopeException(
                    $"{stack.Top.Id} needs its {role.Id} channel. Add :{role.Id}=CHANNEL to the stack."
                );
            }
        }

        return connections;
    }

    /// <summary>Has the pass read a channel, and gives its bit.</summary>
    private int Use(CaptureChannel channel)
    {
        if (!_channels.Contains(channel))
            _channels.Add(channel);
        if (_channels.Count > Capture.MaxChannelsInUse)
            throw new PanelScopeException(
                $"The stacks read more than {Capture.MaxChannelsInUse} channels. Decode them in separate runs."
            );
        return _channels.IndexOf(channel);
    }
}
