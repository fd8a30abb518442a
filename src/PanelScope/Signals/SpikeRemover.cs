using System.Numerics;

namespace PanelScope;

/// <summary>Keeps the pulses within some <see cref="SpikeLimits"/> from the next stage, and tells of them.</summary>
internal sealed class SpikeRemover : IEdgeStage
{
    // An edge that rings twice makes five changes. A longer run of short pulses is faster traffic, and stays.
    private const int MostChanges = 5;

    // A data pulse that reaches two clock edges lasts for a bit, however short that is.
    private const int ClockEdgesOfABit = 2;

    private const long Never = long.MinValue / 2;

    private readonly StackPlan _plan;
    private readonly SpikeLimits _limits;
    private readonly IEdgeStage _next;
    private readonly DecodeSink _sink;
    private readonly EdgeQueue _queue = new();
    private readonly ulong _clock;
    private readonly long[] _longest;
    private readonly long[] _lastChange;

    // For each line, the changes of its latest run of short pulses. A bit of _open is set while the run may go on.
    private readonly List<long>[] _runs;
    private ulong _open;
    private ulong? _levels;

    public SpikeRemover(StackPlan plan, SpikeLimits limits, IEdgeStage next, DecodeSink sink)
    {
        _plan = plan;
        _limits = limits;
        _next = next;
        _sink = sink;
        _clock = plan.MaskOf(channel => channel.IsClock);
        _longest = limits.Longest;
        _lastChange = [.. _longest.Select(_ => Never)];
        _runs = [.. _longest.Select(_ => new List<long>())];
    }

    // A run is judged when it has ended, by the clock edges around it. All of that must still be in the queue.
    private long Reach => (MostChanges * _longest.Max()) + (2 * (long)_limits.Bit) + 2;

    public void Push(ReadOnlySpan<Edge> edges, long end)
    {
        if (!edges.IsEmpty)
        {
            _queue.Add(edges);
            Scan(edges);
        }

        CloseRunsBefore(end);
        long settled = end - Reach;
        _next.Push(_queue.TakeBefore(settled), settled);
    }

    public void Finish(long end)
    {
        CloseRunsBefore(long.MaxValue / 2);
        _next.Push(_queue.Take(_queue.Count), end);
        _next.Finish(end);
    }

    private void Scan(ReadOnlySpan<Edge> edges)
    {
        ulong levels = _levels ?? edges[0].Levels;
        foreach (Edge edge in edges)
        {
            if (_open != 0)
                CloseRunsBefore(edge.Sample);
            for (ulong changed = edge.Levels ^ levels; changed != 0; changed &= changed - 1)
            {
                int line = BitOperations.TrailingZeroCount(changed);
                if (edge.Sample - _lastChange[line] <= _longest[line])
                    ExtendRun(line, edge.Sample);
                _lastChange[line] = edge.Sample;
            }

            levels = edge.Levels;
        }

        _levels = levels;
    }

    private void ExtendRun(int line, long sample)
    {
        List<long> run = _runs[line];
        if (run.Count == 0)
            run.Add(_lastChange[line]);
        if (run.Count <= MostChanges)
            run.Add(sample);
        _open |= 1UL << line;
    }

    private void CloseRunsBefore(long sample)
    {
        for (ulong open = _open; open != 0; open &= open - 1)
        {
            int line = BitOperations.TrailingZeroCount(open);
            if (sample - _lastChange[line] <= _longest[line])
                continue;
            if (_runs[line].Count <= MostChanges)
                RemoveRun(line, _runs[line]);
            _runs[line].Clear();
            _open &= ~(1UL << line);
        }
    }

    /// <summary>
    /// Removes every other pulse of a run. With an odd number of changes one is a real edge, the first or the last.
    /// </summary>
    private void RemoveRun(int line, List<long> changes)
    {
        bool keepsFirst = changes.Count % 2 == 1 && WidthOfPulses(changes, first: 1) < WidthOfPulses(changes, first: 0);
        for (int pulse = keepsFirst ? 1 : 0; pulse + 1 < changes.Count; pulse += 2)
            RemovePulse(line, changes[pulse], changes[pulse + 1]);
    }

    private static long WidthOfPulses(List<long> changes, int first)
    {
        long width = 0;
        for (int pulse = first; pulse + 1 < changes.Count; pulse += 2)
            width += changes[pulse + 1] - changes[pulse];
        return width;
    }

    private void RemovePulse(int line, long start, long end)
    {
        bool isClockedData = _plan.Channels[line].Kind == ChannelKind.Data;
        if (isClockedData && end - start > 1 && ClockEdges(start, end) >= ClockEdgesOfABit)
            return;

        Span<Edge> held = _queue.Held;
        foreach (ref Edge edge in held[held.CountBefore(start)..held.CountBefore(end)])
            edge = edge with { Levels = edge.Levels ^ (1UL << line) };

        if (!isClockedData || CouldBeRead(line, start, end))
            _sink.OnSpike(new Spike(_plan.Number, line, start, end - start, IsIgnored: true));
    }

    // Between the clock's edges nothing reads a data line, and a sender may do with it as it likes.
    private bool CouldBeRead(int line, long start, long end)
    {
        ReadOnlySpan<Edge> held = _queue.Held;
        if (_plan.Channels[line].ChangesHands)
            return (held[held.CountBefore(end) - 1].Levels & _clock) != 0;

        // A single sample among the clocks is a spike, even if it happened to miss the edge.
        if (end - start == 1)
            return ClockEdges(start - (long)_limits.Bit, start) > 0;
        bool endsHigh = (held[held.CountBefore(end) - 1].Levels & _clock) != 0;
        return ClockEdges(start, end - 1) > 0 && endsHigh != _plan.ReadsOnFallingClock;
    }

    /// <summary>How often the clock changes from one sample to another, both included.</summary>
    private int ClockEdges(long from, long to)
    {
        ReadOnlySpan<Edge> held = _queue.Held;
        int count = 0;
        for (int i = held.CountBefore(from); i < held.Length && held[i].Sample <= to; i++)
        {
            ulong before = i > 0 ? held[i - 1].Levels : _queue.LevelsBefore ?? held[0].Levels;
            if (((held[i].Levels ^ before) & _clock) != 0)
                count++;
        }

        return count;
    }
}
