using System.Numerics;

namespace PanelScope;

/// <summary>
/// A capture without its pulses of <paramref name="longest"/> samples or fewer. The edges that stay keep their samples.
/// </summary>
internal sealed class DeglitchedCapture(Capture source, long longest) : DerivedCapture(source)
{
    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new EdgeEnumerator(Filter(Source.Enumerate(channels, from)));

    private IEnumerable<Edge> Filter(IEnumerable<Edge> edges)
    {
        // A change is pending until it has lasted longer than a glitch. A second change of that channel cancels it.
        var changedAt = new long[MaxChannelsInUse];
        ulong settled = 0;
        ulong pending = 0;
        long? lastSample = null;
        foreach (Edge edge in edges)
        {
            if (lastSample is null)
            {
                settled = edge.Levels;
                yield return edge;
            }

            while (pending != 0)
            {
                int oldest = Oldest(pending, changedAt);
                if (edge.Sample - changedAt[oldest] <= longest)
                    break;
                pending ^= 1UL << oldest;
                settled ^= 1UL << oldest;
                yield return new Edge(changedAt[oldest], settled);
            }

            ulong levelsBefore = settled ^ pending;
            for (ulong changed = edge.Levels ^ levelsBefore; changed != 0; changed &= changed - 1)
                changedAt[BitOperations.TrailingZeroCount(changed)] = edge.Sample;
            pending = edge.Levels ^ settled;
            lastSample = edge.Sample;
            if (pending == 0)
                yield return new Edge(edge.Sample, settled);
        }

        if (lastSample is { } end)
            yield return new Edge(end, settled);
    }

    /// <summary>Of the channels whose bits are set, the one that changed first.</summary>
    private static int Oldest(ulong channels, long[] changedAt)
    {
        int oldest = BitOperations.TrailingZeroCount(channels);
        for (ulong rest = channels; rest != 0; rest &= rest - 1)
        {
            int channel = BitOperations.TrailingZeroCount(rest);
            if (changedAt[channel] < changedAt[oldest])
                oldest = channel;
        }

        return oldest;
    }
}
