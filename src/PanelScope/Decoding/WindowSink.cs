namespace PanelScope;

/// <summary>Passes on only what starts inside a window of samples, and what was standing when it opened.</summary>
internal sealed class WindowSink(DecodeSink inner, long from, long to) : ForwardingSink(inner)
{
    // The last screen of each stack before the window.
    private readonly Dictionary<int, ScreenEntry> _standingScreens = [];
    private readonly EdgeWindow _edges = new(from, to);
    private readonly Dictionary<int, EdgeWindow> _signals = [];

    public override BinaryOutput? Binary(DecoderInstance instance, string name)
    {
        BinaryOutput? output = base.Binary(instance, name);
        if (output is null)
            return null;
        return (start, end, data) =>
        {
            if (Holds(start))
                output(start, end, data);
        };
    }

    public override void OnEdges(ReadOnlySpan<Edge> edges, long end)
    {
        ReadOnlySpan<Edge> inside = _edges.Clip(edges, end, out Edge? opening);
        if (opening is { } first)
            base.OnEdges([first], from + 1);
        if (end > from)
            base.OnEdges(inside, Math.Min(end, to));
    }

    public override void OnSignals(int stack, ReadOnlySpan<Edge> edges, long end)
    {
        if (!_signals.TryGetValue(stack, out EdgeWindow? window))
        {
            window = new EdgeWindow(from, to);
            _signals[stack] = window;
        }

        ReadOnlySpan<Edge> inside = window.Clip(edges, end, out Edge? opening);
        if (opening is { } first)
            base.OnSignals(stack, [first], from + 1);
        if (end > from)
            base.OnSignals(stack, inside, Math.Min(end, to));
    }

    public override void OnSpike(Spike spike)
    {
        if (Holds(spike.Start))
            base.OnSpike(spike);
    }

    public override void OnAnnotation(in Annotation annotation)
    {
        if (Holds(annotation.Start))
            base.OnAnnotation(annotation);
    }

    public override void OnEntry(TimelineEntry entry)
    {
        if (Holds(entry.Start))
        {
            GiveStandingScreen(entry.Stack);
            base.OnEntry(entry);
        }
        else if (entry.Start < from && entry is ScreenEntry screen)
        {
            _standingScreens[entry.Stack] = screen;
        }
    }

    public override void OnExchange(Exchange exchange)
    {
        if (Holds(exchange.Start))
            base.OnExchange(exchange);
    }

    // What went wrong before the window may still stand in it.
    public override void OnChipFinding(ChipFinding finding)
    {
        if ((finding.Finding.First ?? 0) < to)
            base.OnChipFinding(finding);
    }

    public override void OnEnd(long end)
    {
        foreach (int stack in _standingScreens.Keys.ToArray())
            GiveStandingScreen(stack);
        base.OnEnd(Math.Min(end, to));
    }

    private bool Holds(long sample) => sample >= from && sample < to;

    private void GiveStandingScreen(int stack)
    {
        if (!_standingScreens.TryGetValue(stack, out ScreenEntry? screen))
            return;
        _standingScreens.Remove(stack);
        base.OnStandingScreen(screen with { Start = from, End = from });
    }

    /// <summary>Cuts one stream of edges to the window.</summary>
    private sealed class EdgeWindow(long from, long to)
    {
        private ulong? _standingLevels;

        /// <summary>
        /// Gives the edges inside. For the block that reaches the window, it also gives the levels there.
        /// </summary>
        public ReadOnlySpan<Edge> Clip(ReadOnlySpan<Edge> edges, long end, out Edge? opening)
        {
            opening = null;
            int firstInside = edges.CountBefore(from + 1);
            if (firstInside > 0)
                _standingLevels = edges[firstInside - 1].Levels;
            if (end > from && _standingLevels is { } levels)
            {
                opening = new Edge(from, levels);
                _standingLevels = null;
            }

            int firstBeyond = Math.Max(firstInside, edges.CountBefore(to));
            return edges[firstInside..firstBeyond];
        }
    }
}
