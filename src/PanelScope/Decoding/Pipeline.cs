namespace PanelScope;

/// <summary>The decoders of one pass, joined to their channels and to a sink. It is pushed edges.</summary>
internal sealed class Pipeline : IDisposable
{
    private readonly Capture _capture;
    private readonly DecodeSink _sink;
    private readonly List<CaptureChannel> _channels = [];
    private readonly List<(LogicDecoder Decoder, StackInput Input)> _bottoms = [];
    private readonly Dictionary<string, int> _instancesOfDecoder = [];

    // Stack after stack, each from the bottom up. That is the order in which they must finish.
    private readonly List<ProtocolDecoder> _decoders = [];
    private bool _hasBegun;

    /// <param name="capture">What is decoded.</param>
    /// <param name="stacks">The stacks, all wired. They know nothing of one another.</param>
    /// <param name="sink">Where the results go.</param>
    /// <param name="bareChannels">The channels to show the sink if there are no stacks.</param>
    public Pipeline(
        Capture capture,
        IReadOnlyList<DecoderStack> stacks,
        DecodeSink sink,
        IEnumerable<CaptureChannel>? bareChannels = null
    )
    {
        _capture = capture;
        _sink = sink;
        try
        {
            for (int number = 0; number < stacks.Count; number++)
                Add(stacks[number], number);
            if (stacks.Count == 0)
                _channels.AddRange(bareChannels ?? capture.Channels.Take(Capture.MaxChannelsInUse));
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

    public bool NeedsWholeCapture => _decoders.Any(decoder => decoder.NeedsWholeCapture);

    /// <summary>Takes a block as an <see cref="EdgeReader"/> gives it.</summary>
    public void Push(ReadOnlySpan<Edge> edges, long end)
    {
        if (!_hasBegun && edges.IsEmpty)
            return;
        foreach ((LogicDecoder decoder, StackInput input) in _bottoms)
        {
            ReadOnlySpan<Edge> changes = input.Convert(edges);
            if (!_hasBegun)
            {
                decoder.Begin(changes[0]);
                changes = changes[1..];
            }

            decoder.Decode(changes, end);
        }

        _hasBegun = true;
        _sink.OnEdges(edges, end);
    }

    public void Finish(long end)
    {
        if (_hasBegun)
            _decoders.ForEach(decoder => decoder.Finish(end));
        _sink.OnEnd(end);
    }

    public void Dispose()
    {
        foreach (IDisposable decoder in _decoders.OfType<IDisposable>())
            decoder.Dispose();
    }

    private void Add(DecoderStack stack, int number)
    {
        StackInput input = Connect(stack);

        // The decoders are made from the top down, so that each knows whom it feeds.
        int position = _decoders.Count;
        ProtocolDecoder? above = null;
        foreach (DecoderInstance instance in Enumerable.Reverse(Instances(stack, number)))
        {
            var context = new DecoderContext(instance, _sink, _capture) { Lines = input.Lines, DecoderAbove = above };
            ProtocolDecoder decoder = instance.Descriptor.Create(context);
            _decoders.Insert(position, decoder);
            context.RequireAboveIsFed();
            above = decoder;
        }

        if (_decoders[position] is not LogicDecoder bottom)
            throw new PanelScopeException($"{stack.Bottom.Id} has no base, so it must be a {nameof(LogicDecoder)}.");
        _bottoms.Add((bottom, input));
    }

    private List<DecoderInstance> Instances(DecoderStack stack, int number)
    {
        var instances = new List<DecoderInstance>();
        foreach ((int level, StackLayer layer) in stack.Layers.Index())
        {
            int ordinal = _instancesOfDecoder.GetValueOrDefault(layer.Decoder.Id) + 1;
            _instancesOfDecoder[layer.Decoder.Id] = ordinal;
            string label = FormattableString.Invariant($"{layer.Decoder.Id}-{ordinal}");
            instances.Add(new DecoderInstance(layer, number, label, IsTop: level == stack.Layers.Count - 1));
        }

        return instances;
    }

    private StackInput Connect(DecoderStack stack)
    {
        var connections = new List<StackInput.Connection>();
        foreach (DecoderChannel role in stack.Bottom.Channels)
        {
            if (stack.Wiring.TryGetValue(role.Id, out string? name))
            {
                Wire wire = Wire.Resolve(_capture, name);
                int bit = Use(wire.Channel);
                connections.Add(new StackInput.Connection(role, bit, wire.IsInverted));
            }
            else if (!role.IsOptional)
            {
                throw new PanelScopeException(
                    $"{stack.Top.Id} needs its {role.Id} channel. Add :{role.Id}=CHANNEL to the stack."
                );
            }
        }

        return new StackInput(connections);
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
