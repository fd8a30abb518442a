using System.Numerics;

namespace PanelScope;

/// <summary>
/// Tells of the pulses that reach a panel's decoder although they are too short for a bit. They were too long to be
/// ignored with certainty, and may have changed a character.
/// </summary>
internal sealed class SpikeWatch(StackPlan plan, double bit, IEdgeStage next, DecodeSink sink) : IEdgeStage
{
    // A real pulse keeps at least half of its bit. Sampling can take one more sample from it.
    private readonly long _longestSuspect = (long)Math.Ceiling(bit / 2) - 2;
    private readonly ulong _clock = plan.MaskOf(channel => channel.IsClock);
    private readonly ulong _watched = plan.MaskOf(channel => CarriesText(plan, channel));
    private readonly long?[] _lastChange = new long?[plan.Channels.Count];
    private long _lastClockRise = long.MinValue;
    private ulong? _levels;

    public void Push(ReadOnlySpan<Edge> edges, long end)
    {
        if (!edges.IsEmpty)
            Scan(edges);
        next.Push(edges, end);
    }

    public void Finish(long end) => next.Finish(end);

    // Serial lines may be swapped, so each of them may be the CPU's.
    private static bool CarriesText(StackPlan plan, DecoderChannel channel) =>
        channel.Kind == ChannelKind.Serial
        || plan.Stack.Top.Instrument!.Lines.Any(line => line.Channel == channel.Id && line.Role == LineRole.CpuData);

    private void Scan(ReadOnlySpan<Edge> edges)
    {
        ulong levels = _levels ?? edges[0].Levels;
        foreach (Edge edge in edges)
        {
            ulong changed = edge.Levels ^ levels;
            for (ulong rest = changed & _watched; rest != 0; rest &= rest - 1)
                OnChange(BitOperations.TrailingZeroCount(rest), edge.Sample);
            if ((changed & edge.Levels & _clock) != 0)
                _lastClockRise = edge.Sample;
            levels = edge.Levels;
        }

        _levels = levels;
    }

    private void OnChange(int line, long sample)
    {
        if (_lastChange[line] is { } start && sample - start <= _longestSuspect && CanBeRead(start))
            sink.OnSpike(new Spike(plan.Number, line, start, sample - start, IsIgnored: false));
        _lastChange[line] = sample;
    }

    // Every clocked panel reads its data as the clock rises.
    private bool CanBeRead(long pulseStart) => _clock == 0 || _lastClockRise >= pulseStart;
}
