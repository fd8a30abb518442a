namespace PanelScope;

/// <summary>
/// Holds a stack's first traffic until it shows what a spike is on this bus, and then removes the spikes.
/// </summary>
internal sealed class SpikeShield(StackPlan plan, IEdgeStage decoders, DecodeSink sink) : IEdgeStage
{
    // Enough for several frames of any panel. The time keeps a live view from waiting for them on a quiet bus.
    private const int EdgesToJudgeBy = 4000;
    private const double SecondsToJudgeBy = 0.5;

    // A bus that has shown no regular clock in this many stretches is left as it is.
    private const int MostTries = 16;

    private readonly long _longestWait = plan.Samples(SecondsToJudgeBy);
    private readonly EdgeQueue _queue = new();
    private IEdgeStage? _filtered;
    private int _tries;

    public void Push(ReadOnlySpan<Edge> edges, long end)
    {
        if (_filtered is not null)
        {
            _filtered.Push(edges, end);
            return;
        }

        _queue.Add(edges);
        while (_filtered is null && StretchEnd(end) is { } stretchEnd)
            Judge(stretchEnd);
        _filtered?.Push(_queue.Take(_queue.Count), end);
    }

    public void Finish(long end)
    {
        if (_filtered is null && _queue.Count > 0)
            Judge(end);
        _filtered ??= decoders;
        _filtered.Push(_queue.Take(_queue.Count), end);
        _filtered.Finish(end);
    }

    /// <summary>Where the stretch to judge by ends, once that is known. It does not depend on the blocks.</summary>
    private long? StretchEnd(long now)
    {
        ReadOnlySpan<Edge> held = _queue.Held;
        if (held.Length < 2)
            return null;
        long end = long.CreateSaturating((Int128)held[1].Sample + _longestWait);
        if (held.Length > EdgesToJudgeBy)
            end = Math.Min(end, held[EdgesToJudgeBy].Sample);
        return end <= now ? end : null;
    }

    private void Judge(long end)
    {
        ReadOnlySpan<Edge> stretch = _queue.Held[.._queue.Held.CountBefore(end)];
        _tries++;
        if (SpikeLimitFinder.Find(plan, stretch, end) is { } limits)
            _filtered = Filtered(limits);
        else if (_tries == MostTries || stretch.Length < 2)
            _filtered = decoders;
        else
            PassOnAllButLast(stretch);
    }

    // The last edge stays, to give the next stretch its starting levels.
    private void PassOnAllButLast(ReadOnlySpan<Edge> stretch)
    {
        long end = stretch[^1].Sample;
        decoders.Push(_queue.Take(stretch.Length - 1), end);
    }

    private IEdgeStage Filtered(SpikeLimits limits)
    {
        bool isPanel = plan.Stack.Top.Instrument is not null;
        IEdgeStage watched = isPanel ? new SpikeWatch(plan, limits.Bit, decoders, sink) : decoders;
        return limits.IgnoresNothing ? watched : new SpikeRemover(plan, limits, watched, sink);
    }
}
