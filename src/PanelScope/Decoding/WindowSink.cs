namespace PanelScope;

/// <summary>Passes on only what starts inside a window of samples, and what was standing when it opened.</summary>
internal sealed class WindowSink(DecodeSink inner, long from, long to) : ForwardingSink(inner)
{
    // The last screen of each stack before the window.
    private readonly Dictionary<int, ScreenEntry> _standingScreens = [];
    private ulong? _standingLevels;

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
        int firstInside = edges.CountBefore(from + 1);
        if (firstInside > 0)
            _standingLevels = edges[firstInside - 1].Levels;
        if (end <= from)
            return;
        if (_standingLevels is { } levels)
            base.OnEdges([new Edge(from, levels)], from + 1);
        _standingLevels = null;

        int firstBeyond = Math.Max(firstInside, edges.CountBefore(to));
        base.OnEdges(edges[firstInside..firstBeyond], Math.Min(end, to));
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
}
