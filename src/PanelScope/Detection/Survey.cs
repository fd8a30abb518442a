namespace PanelScope;

/// <summary>The first edges of every channel, and a way to try a decoder on them.</summary>
internal sealed class Survey(Capture capture, IReadOnlyList<Trace> traces)
{
    public IReadOnlyList<Trace> Traces => traces;

    /// <summary>The traces that change at all.</summary>
    public IReadOnlyList<Trace> Active { get; } = [.. traces.Where(trace => trace.Count > 0)];

    public long SampleRate => capture.RequireSampleRate();

    /// <summary>Each active trace, both ways up, that is not yet used.</summary>
    public IEnumerable<Signal> Signals(params Signal[] used) =>
        Active.Where(trace => !Array.Exists(used, signal => signal.Trace == trace)).SelectMany(trace => trace.BothWays);

    public DecoderStack Stack(
        DecoderDescriptor decoder,
        IEnumerable<(DecoderChannel Role, Signal Signal)> wiring,
        params IEnumerable<(string Name, string Value)> options
    ) =>
        DecoderStack.Of(
            decoder,
            [
                .. wiring.Select(wire =>
                    (wire.Role.Id, new Wire(wire.Signal.Trace.Channel, wire.Signal.IsInverted).Spell(capture))
                ),
                .. options,
            ]
        );

    /// <summary>Decodes the stretch that all of the wired traces cover.</summary>
    public Trial Try(
        DecoderDescriptor decoder,
        (DecoderChannel Role, Signal Signal)[] wiring,
        params (string Name, string Value)[] options
    )
    {
        var trial = new Trial(Stack(decoder, wiring, options));
        string[] roles = [.. wiring.Select(wire => wire.Role.Id)];
        long end = wiring.Min(wire => wire.Signal.Trace.End);
        using var excerpt = new MemoryCapture(
            capture.Name,
            roles,
            capture.SampleRate,
            Merge([.. wiring.Select(wire => wire.Signal)], end),
            end
        );
        DecodePass.Run(
            excerpt,
            [trial.Stack.WithWiring(roles.ToDictionary(role => role))],
            trial,
            new DecodeOptions { Interpretation = Interpretation.AllBuses }
        );
        return trial;
    }

    private static Edge[] Merge(Signal[] signals, long end)
    {
        var taken = new int[signals.Length];
        var edges = new List<Edge>();
        for (long sample = signals[0].Trace.Start; sample < end; )
        {
            ulong levels = 0;
            long next = long.MaxValue;
            for (int bit = 0; bit < signals.Length; bit++)
            {
                ReadOnlySpan<long> own = signals[bit].Trace.Edges;
                taken[bit] += taken[bit] < own.Length && own[taken[bit]] == sample ? 1 : 0;
                next = taken[bit] < own.Length ? Math.Min(next, own[taken[bit]]) : next;
                levels |= signals[bit].IsHighAfter(taken[bit]) ? 1UL << bit : 0;
            }

            edges.Add(new Edge(sample, levels));
            sample = next;
        }

        return [.. edges];
    }
}
