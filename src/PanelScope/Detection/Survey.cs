namespace PanelScope;

/// <summary>The first edges of every channel, and a way to try a decoder on them.</summary>
internal sealed class Survey(Capture capture, IReadOnlyList<Trace> traces)
{
    private static readonly DecodeOptions AsForATimeline = new() { Interpretation = Interpretation.AllBuses };

    private readonly Dictionary<Delegate, object> _searches = [];

    public IReadOnlyList<Trace> Traces => traces;

    /// <summary>The traces that change at all.</summary>
    public IReadOnlyList<Trace> Active { get; } = [.. traces.Where(trace => trace.Count > 0)];

    public int EdgeCount => Active.Sum(trace => trace.Count);

    /// <summary>The survey for a recogniser of a serial bus, which no line of a wide parallel bus can be.</summary>
    public Survey WithoutParallelBus =>
        field ??= ParallelBus.LinesIn(this) is { Count: > 0 } lines ? With([.. traces.Except(lines)]) : this;

    public long SampleRate => capture.RequireSampleRate();

    public long? KnownSampleRate => capture.SampleRate;

    /// <inheritdoc cref="Capture.HasFittedGrid"/>
    public bool HasFittedGrid => capture.HasFittedGrid;

    public Survey With(IReadOnlyList<Trace> otherTraces) => new(capture, otherTraces);

    /// <summary>Runs a search that several recognisers need, such as that for I2C, just once.</summary>
    /// <param name="search">A static method, so that every caller names the same one.</param>
    public IReadOnlyList<T> Once<T>(Func<Survey, IEnumerable<T>> search)
    {
        if (!_searches.TryGetValue(search, out object? found))
        {
            found = search(this).ToArray();
            _searches[search] = found;
        }

        return (T[])found;
    }

    /// <summary>Each active trace, both ways up, that is not yet used.</summary>
    public IEnumerable<Signal> Signals(params Signal[] used) =>
        Active.Where(trace => !Array.Exists(used, signal => signal.Trace == trace)).SelectMany(trace => trace.BothWays);

    public DecoderStack Stack(
        DecoderDescriptor decoder,
        IEnumerable<(DecoderChannel Role, Signal Signal)> wiring,
        params IEnumerable<(string Name, string Value)> options
    )
    {
        IEnumerable<(string, string)> channels = wiring.Select(wire => (wire.Role.Id, Spell(wire.Signal)));
        return DecoderStack.Of(decoder, [.. channels, .. options]);
    }

    /// <summary>Decodes the stretch that all of the wired traces cover.</summary>
    public Trial Try(
        DecoderDescriptor decoder,
        (DecoderChannel Role, Signal Signal)[] wiring,
        params (string Name, string Value)[] options
    )
    {
        var trial = new Trial(Stack(decoder, wiring, options));
        Decode(trial.Stack, wiring, trial);
        return trial;
    }

    /// <summary>Decodes the same stretch with a stack that is wired to the capture.</summary>
    public void Decode(DecoderStack stack, DecodeSink sink)
    {
        (DecoderChannel, Signal)[] wiring =
        [
            .. stack.WiredChannels.Select(role => (role, SignalOf(stack.Wiring[role.Id]))),
        ];
        Decode(stack, wiring, sink);
    }

    /// <summary>The signal that a value of <see cref="DecoderStack.Wiring"/> names.</summary>
    public Signal SignalOf(string name)
    {
        Wire wire = Wire.Resolve(capture, name);
        return new Signal(traces.First(trace => trace.Channel == wire.Channel), wire.IsInverted);
    }

    private string Spell(Signal signal) => new Wire(signal.Trace.Channel, signal.IsInverted).Spell(capture);

    private void Decode(DecoderStack stack, (DecoderChannel Role, Signal Signal)[] wiring, DecodeSink sink)
    {
        // The excerpt holds the lines as recorded, each under the name of its role.
        string[] roles = [.. wiring.Select(wire => wire.Role.Id)];
        Trace[] wired = [.. wiring.Select(wire => wire.Signal.Trace)];
        long end = wired.Min(trace => trace.End);
        using var excerpt = new MemoryCapture(capture.Name, roles, capture.SampleRate, Merge(wired, end), end);
        Dictionary<string, string> byRole = wiring.ToDictionary(
            wire => wire.Role.Id,
            wire => (wire.Signal.IsInverted ? $"{DecoderStack.Inverted}" : "") + wire.Role.Id
        );
        DecodePass.Run(excerpt, [stack.WithWiring(byRole)], sink, AsForATimeline);
    }

    private static Edge[] Merge(Trace[] lines, long end)
    {
        var taken = new int[lines.Length];
        var edges = new List<Edge>();
        long sample = lines[0].Start;
        while (sample < end)
        {
            ulong levels = 0;
            long next = long.MaxValue;
            for (int bit = 0; bit < lines.Length; bit++)
            {
                ReadOnlySpan<long> changes = lines[bit].Edges;
                if (taken[bit] < changes.Length && changes[taken[bit]] == sample)
                    taken[bit]++;
                if (taken[bit] < changes.Length)
                    next = Math.Min(next, changes[taken[bit]]);
                if (lines[bit].IsHighAfter(taken[bit]))
                    levels |= 1UL << bit;
            }

            edges.Add(new Edge(sample, levels));
            sample = next;
        }

        return [.. edges];
    }
}
