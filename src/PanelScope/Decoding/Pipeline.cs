namespace PanelScope;

/// <summary>The decoders of one pass, joined to their channels and to a sink. It is pushed edges.</summary>
internal sealed class Pipeline : IDisposable
{
    private readonly List<CaptureChannel> _channels = [];
    private readonly List<(LogicDecoder Decoder, ulong Inverted)> _bottoms = [];
    private readonly List<ProtocolDecoder> _decoders = [];
    private readonly DecodeSink _sink;
    private Edge[] _flipped = [];
    private bool _hasBegun;

    public Pipeline(
        Capture capture,
        IReadOnlyList<DecoderStack> stacks,
        DecodeSink sink,
        IEnumerable<CaptureChannel>? bareChannels = null
    )
    {
        _sink = sink;
        var counts = new Dictionary<string, int>();
        try
        {
            for (int index = 0; index < stacks.Count; index++)
                Add(capture, stacks[index], index, counts);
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
        foreach ((LogicDecoder decoder, ulong inverted) in _bottoms)
        {
            ReadOnlySpan<Edge> seen = inverted == 0 ? edges : Flip(edges, inverted);
            if (!_hasBegun)
                decoder.Begin(seen[0]);
            decoder.Decode(_hasBegun ? seen : seen[1..], end);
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

    private void Add(Capture capture, DecoderStack stack, int index, Dictionary<string, int> counts)
    {
        (Dictionary<string, Line> lines, ulong inverted) = Connect(capture, stack);
        DecoderInstance[] instances =
        [
            .. stack.Layers.Select(
                (layer, level) =>
                {
                    int count = counts[layer.Decoder.Id] = counts.GetValueOrDefault(layer.Decoder.Id) + 1;
                    return new DecoderInstance(
                        layer,
                        index,
                        FormattableString.Invariant($"{layer.Decoder.Id}-{count}"),
                        level == stack.Layers.Count - 1
                    );
                }
            ),
        ];

        // Made from the top down, so that each knows whom it feeds; finished from the bottom up.
        int position = _decoders.Count;
        ProtocolDecoder? above = null;
        foreach (DecoderInstance instance in Enumerable.Reverse(instances))
        {
            above = instance.Descriptor.Create(
                new DecoderContext(instance, _sink, capture) { Lines = lines, DecoderAbove = above }
            );
            _decoders.Insert(position, above);
        }

        _bottoms.Add(
            (
                above as LogicDecoder
                    ?? throw new PanelScopeException(
                        $"{stack.Bottom.Id} has no base, so it must be a {nameof(LogicDecoder)}."
                    ),
                inverted
            )
        );
    }

    private (Dictionary<string, Line> Lines, ulong Inverted) Connect(Capture capture, DecoderStack stack)
    {
        var lines = new Dictionary<string, Line>();
        ulong inverted = 0;
        foreach (DecoderChannel role in stack.Bottom.Channels)
        {
            if (!stack.Wiring.TryGetValue(role.Id, out string? name))
            {
                if (!role.IsOptional)
                    throw new PanelScopeException(
                        $"{stack.Top.Id} needs its {role.Id} channel. Add :{role.Id}=CHANNEL to the stack."
                    );
                continue;
            }

            (CaptureChannel channel, bool isInverted) = Wire.Resolve(capture, name);
            if (!_channels.Contains(channel))
                _channels.Add(channel);
            if (_channels.Count > Capture.MaxChannelsInUse)
                throw new PanelScopeException(
                    $"The stacks read more than {Capture.MaxChannelsInUse} channels. Decode them in separate runs."
                );
            lines[role.Id] = new Line(1UL << _channels.IndexOf(channel));
            inverted |= isInverted ? lines[role.Id].Mask : 0;
        }

        return (lines, inverted);
    }

    private ReadOnlySpan<Edge> Flip(ReadOnlySpan<Edge> edges, ulong inverted)
    {
        if (_flipped.Length < edges.Length)
            _flipped = new Edge[edges.Length];
        for (int i = 0; i < edges.Length; i++)
            _flipped[i] = edges[i] with { Levels = edges[i].Levels ^ inverted };
        return _flipped.AsSpan(0, edges.Length);
    }
}
