namespace PanelScope;

/// <summary>
/// Drops the damage that the decoders report while the supply rises or falls, since it says nothing about the
/// instrument. Whole frames pass at any time.
/// </summary>
internal sealed class PowerGate(DecodeSink inner) : ForwardingSink(inner)
{
    private bool _hasBegun;

    /// <summary>The sample from which the supply is steady.</summary>
    public long SteadyFrom { get; set; } = long.MinValue;

    /// <summary>The sample at which it begins to fall.</summary>
    public long SteadyUntil { get; set; } = long.MaxValue;

    public override void OnSignals(int stack, ReadOnlySpan<Edge> edges, long end)
    {
        // The very first edge gives the starting levels, and must pass.
        int steady = edges.CountBefore(SteadyUntil);
        if (!_hasBegun && !edges.IsEmpty)
            steady = Math.Max(1, steady);
        _hasBegun |= steady > 0;
        base.OnSignals(stack, edges[..steady], end);
    }

    public override void OnSpike(Spike spike)
    {
        if (IsSteady(spike.Start, spike.Start))
            base.OnSpike(spike);
    }

    public override void OnAnnotation(in Annotation annotation)
    {
        if (!annotation.IsWarning || IsSteady(annotation.Start, annotation.End))
            base.OnAnnotation(annotation);
    }

    public override void OnEntry(TimelineEntry entry)
    {
        bool isDamage = entry is FaultEntry or EventEntry { Name: EventName.CutFrame };
        if (!isDamage || IsSteady(entry.Start, entry.End))
            base.OnEntry(entry);
    }

    public override void OnExchange(Exchange exchange)
    {
        if (IsSteady(exchange.Start, exchange.End))
            base.OnExchange(exchange);
        else if (!exchange.IsDamaged && exchange.Kind != ExchangeKind.Call)
            base.OnExchange(exchange.IsAnswered == false ? exchange with { IsAnswered = null } : exchange);
    }

    private bool IsSteady(long start, long end) => start >= SteadyFrom && end < SteadyUntil;
}
