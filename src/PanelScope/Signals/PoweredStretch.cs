namespace PanelScope;

/// <summary>
/// Decodes a stack from one power-up to the next power-down, with decoders of its own: a panel forgets everything
/// when its supply goes.
/// </summary>
internal sealed class PoweredStretch : IDisposable
{
    // The frame that the fall cuts can have its last whole byte this much earlier.
    private const double CutFrameSeconds = 0.002;

    // No frame is under way after this long, unless it has paused.
    private const double SilenceSeconds = 0.005;

    private readonly StackPlan _plan;
    private readonly SupplyLevels _supply;
    private readonly PowerGate _gate;
    private readonly StackDecoders _decoders;
    private readonly SpikeShield _shield;
    private readonly EdgeDelay _delay;

    public PoweredStretch(StackPlan plan, SupplyLevels supply, DecodeSink sink)
    {
        _plan = plan;
        _supply = supply;
        _gate = new PowerGate(sink);
        _decoders = new StackDecoders(plan, _gate);
        _shield = new SpikeShield(plan, _decoders, _gate);
        _delay = new EdgeDelay(_shield.Push);
    }

    public bool NeedsWholeCapture => _decoders.NeedsWholeCapture;

    /// <summary>Takes edges, and holds them. The very first gives the starting levels.</summary>
    public void Add(params ReadOnlySpan<Edge> edges) => _delay.Add(edges);

    /// <summary>Decodes what lies before a sample, which no power-down can reach back to.</summary>
    public void Release(long end) => _delay.Release(end);

    /// <summary>Has the damage before a sample put down to the rising supply.</summary>
    public void BeSteadyFrom(long sample) => _gate.SteadyFrom = sample;

    /// <summary>Ends with the capture.</summary>
    public void Finish(long end)
    {
        _delay.Release(end);
        _shield.Finish(end);
    }

    /// <summary>Ends with the supply, after the edge at which the last line fell.</summary>
    /// <param name="dark">The sample of that edge.</param>
    /// <param name="end">A later sample, by which the lines have stayed low.</param>
    public void FinishAtPowerDown(long dark, long end)
    {
        Span<Edge> held = _delay.Held;
        long start = held.IsEmpty ? dark : PowerDown.Start(_plan, _supply, held);
        PowerDown.RemoveLastFalls(_supply, held, start);
        _gate.SteadyUntil = start - _plan.Samples(CutFrameSeconds);
        Finish(HoldsOnlyChatter(held, start, end) ? _gate.SteadyUntil : end);
    }

    public void Dispose() => _decoders.Dispose();

    /// <summary>
    /// Whether the fall came out of a silence and holds no frame. The decoders are then spared it, or they would take
    /// it for the rest of a frame that was abandoned long before.
    /// </summary>
    private bool HoldsOnlyChatter(ReadOnlySpan<Edge> held, long start, long end)
    {
        int first = held.CountBefore(start);
        ReadOnlySpan<Edge> before = held[held.CountBefore(start - _plan.Samples(SilenceSeconds))..first];
        if (held.IsEmpty || (before.Moved() & _supply.Timing) != 0)
            return false;
        ulong levels = first > 0 ? held[first - 1].Levels : _delay.LevelsBefore ?? held[0].Levels;
        Edge[] fall = [new Edge(start - _plan.Samples(SilenceSeconds), levels), .. held[first..]];
        Score score = Score.Of(_plan, fall, end, (decoders, sink) => new SpikeShield(_plan, decoders, sink));
        return !score.IsMoreThanChatter(_plan, fall.Length - 1);
    }
}
