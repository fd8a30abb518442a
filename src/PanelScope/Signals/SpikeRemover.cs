using System.Numerics;

namespace PanelScope;

/// <summary>Keeps the pulses within some <see cref="SpikeLimits"/> from the next stage, and tells of them.</summary>
internal sealed class SpikeRemover : IEdgeStage
{
    // An edge that rings twice makes five changes. A longer run of short pulses is faster traffic, and stays.
    private const int MostChanges = 5;

    // Beside a clock, its edges tell faster traffic from spikes, and this only bounds what is held.
    private const int MostChangesOfData = 15;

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
    private long Reach => (MostChangesOfData * _longest.Max()) + (2 * (long)_limits.Bit) + 2;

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

    private int MostChangesOn(int line) =>
        _plan.Channels[line].Kind == ChannelKind.Data ? MostChangesOfData : MostChanges;

    private void ExtendRun(int line, long sample)
    {
        List<long> run = _runs[line];
        if (run.Count == 0)
            run.Add(_lastChange[line]);
        if (run.Count <= MostChangesOn(line))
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
            if (_runs[line].Count <= MostChangesOn(line))
                RemoveRun(line, _runs[line]);
            _runs[line].Clear();
            _open &= ~(1UL << line);
        }
    }

    /// <summary>
    /// Removes the changes of a run in pairs. Of an odd number one is a real edge: the one that leaves the shortest
    /// pulses to remove.
    /// </summary>
    private void RemoveRun(int line, List<long> changes)
    {
        if (changes.Count % 2 == 1)
            changes.RemoveAt(RealEdgeOf(changes));
        for (int pulse = 0; pulse < changes.Count; pulse += 2)
            RemovePulse(line, changes[pulse], changes[pulse + 1]);
    }

    private static int RealEdgeOf(List<long> changes)
    {
        int best = 0;
        long mostSaved = 0;
        long saved = 0;
        for (int place = 2; place < changes.Count; place += 2)
        {
            // Taking this change for the edge spares the pulse before it, and removes the one before that instead.
            long spared = changes[place] - changes[place - 1];
            long removed = changes[place - 1] - changes[place - 2];
            saved += spared - removed;
            if (saved >= mostSaved)
            {
                best = place;
                mostSaved = saved;
            }
        }

        return best;
    }

    private void RemovePulse(int line, long start, long end)
    {
        bool isClockedData = _plan.Channels[line].Kind == ChannelKind.Data;
        if (isClockedData && end - start > 1 && ClockEdges(start, end) >= ClockEdgesOfABit)
            return;

        Span<Edge> held = _queue.Held;
        foreach (ref Edge edge in held[held.CountBefore(start)..held.CountBefore(end)])
            edge = edge with { Levels = edge.Levels ^ (1UL << line) };

        if (IsWorthTelling(line, start, end))
            _sink.OnSpike(new Spike(_plan.Number, line, start, end - start, IsIgnored: true));
    }

    private bool IsWorthTelling(int line, long start, long end) =>
        _plan.Channels[line].Kind switch
        {
            ChannelKind.Data => CouldBeRead(line, start, end),

            // Away from the traffic, a longer pulse on a select is more likely the chatter of a supply.
            ChannelKind.Control => end - start == 1 || ClockEdges(start - (long)_limits.Bit, end) > 0,
            _ => true,
        };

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
