namespace PanelScope;

/// <summary>Passes on only what starts inside a window of samples, and what was standing when it opened.</summary>
internal sealed class WindowSink(DecodeSink inner, long from, long to) : ForwardingSink(inner)
{
    private ScreenEntry? _standingScreen;
    private ulong? _standingLevels;

    public override BinaryOutput? Binary(DecoderInstance instance, string name) =>
        base.Binary(instance, name) is not { } output
            ? null
            : (start, end, data) =>
            {
                if (Holds(start))
                    output(start, end, data);
            };

    public override void OnEdges(ReadOnlySpan<Edge> edges, long end)
    {
        int first = edges.CountBefore(from + 1);
        if (first > 0)
            _standingLevels = edges[first - 1].Levels;
        if (end <= from)
            return;
        if (_standingLevels is { } levels)
            base.OnEdges([new Edge(from, levels)], from + 1);
        _standingLevels = null;
        base.OnEdges(edges[first..Math.Max(first, edges.CountBefore(to))], Math.Min(end, to));
    }

    public override void OnAnnotation(in Annotation annotation)
    {
        if (Holds(annotation.Start))
            base.OnAnnotation(annotation);
    }

    public override void OnEntry(TimelineEntry entry)
    {
        if (entry.Start < from)
        {
            _standingScreen = entry as ScreenEntry ?? _standingScreen;
        }
        else if (entry.Start < to)
        {
            GiveStandingScreen();
            base.OnEntry(entry);
        }
    }

    public override void OnExchange(Exchange exchange)
    {
        if (Holds(exchange.Start))
            base.OnExchange(exchange);
    }

    public override void OnEnd(long end)
    {
        GiveStandingScreen();
        base.OnEnd(Math.Min(end, to));
    }

    private bool Holds(long sample) => sample >= from && sample < to;

    private void GiveStandingScreen()
    {
        if (_standingScreen is not null)
            base.OnStandingScreen(_standingScreen with { Start = from, End = from });
        _standingScreen = null;
    }
}
