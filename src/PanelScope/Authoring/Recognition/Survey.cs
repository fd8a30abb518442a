namespace PanelScope.Authoring;

/// <summary>The first edges of every channel, and a way to try a decoder on them.</summary>
public sealed class Survey
{
    private static readonly DecodeOptions AsForATimeline = new() { Interpretation = Interpretation.AllBuses };

    private readonly Capture _capture;
    private readonly Dictionary<Delegate, object> _searches = [];

    internal Survey(Capture capture, IReadOnlyList<Trace> traces)
    {
        _capture = capture;
        Traces = traces;
        Active = [.. traces.Where(trace => trace.Count > 0)];
    }

    /// <summary>One for each channel that is looked at.</summary>
    public IReadOnlyList<Trace> Traces { get; }

    /// <summary>The traces that change at all.</summary>
    public IReadOnlyList<Trace> Active { get; }

    internal int EdgeCount => Active.Sum(trace => trace.Count);

    /// <summary>The survey for a recogniser of a serial bus, which no line of a wide parallel bus can be.</summary>
    internal Survey WithoutParallelBus =>
        field ??= ParallelBus.LinesIn(this) is { Count: > 0 } lines ? With([.. Traces.Except(lines)]) : this;

    /// <summary>Samples a second. A panel's recogniser is asked only if that is known.</summary>
    public long SampleRate => _capture.RequireSampleRate();

    internal long? KnownSampleRate => _capture.SampleRate;

    /// <inheritdoc cref="Capture.HasFittedGrid"/>
    internal bool HasFittedGrid => _capture.HasFittedGrid;

    /// <summary>A survey of the same capture with other traces, such as cleaned ones.</summary>
    public Survey With(IReadOnlyList<Trace> otherTraces) => new(_capture, otherTraces);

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

    /// <summary>The stack that reads some signals with a decoder, without trying it.</summary>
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
        Decode(trial.Stack, wiring, trial.Sink);
        return trial;
    }

    /// <summary>Decodes the same stretch with a stack that is wired to the capture.</summary>
    internal void Decode(DecoderStack stack, DecodeSink sink) => Decode(stack, WiringOf(stack), sink);

    /// <summary>The signal on each channel of a stack that is wired to the capture.</summary>
    public (DecoderChannel Role, Signal Signal)[] WiringOf(DecoderStack stack) =>
        [.. stack.WiredChannels.Select(role => (role, SignalOf(stack.Wiring[role.Id])))];

    /// <summary>Whether so many other lines change in step with a stack's that they are all one parallel bus.</summary>
    public bool IsPartOfParallelBus(DecoderStack stack, int fewestOtherLines) =>
        ParallelBus.Includes(stack, this, fewestOtherLines);

    /// <summary>The signal that a value of <see cref="DecoderStack.Wiring"/> names.</summary>
    public Signal SignalOf(string name)
    {
        Wire wire = Wire.Resolve(_capture, name);
        return new Signal(Traces.First(trace => trace.Channel == wire.Channel), wire.IsInverted);
    }

    private string Spell(Signal signal) => new Wire(signal.Trace.Channel, signal.IsInverted).Spell(_capture);

    private void Decode(DecoderStack stack, (DecoderChannel Role, Signal Signal)[] wiring, DecodeSink sink)
    {
        // The excerpt holds the lines as recorded, each under the name of its role.
        string[] roles = [.. wiring.Select(wire => wire.Role.Id)];
        Trace[] wired = [.. wiring.Select(wire => wire.Signal.Trace)];
        long end = wired.Min(trace => trace.End);
        using var excerpt = new MemoryCapture(_capture.Name, roles, _capture.SampleRate, Merge(wired, end), end);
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
