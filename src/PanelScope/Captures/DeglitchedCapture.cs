using System.Numerics;

namespace PanelScope;

/// <summary>A capture without its pulses of <paramref name="longest"/> samples or fewer. The edges that stay keep their samples.</summary>
internal sealed class DeglitchedCapture(Capture source, long longest) : DerivedCapture(source)
{
    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new EdgeEnumerator(Filter(Source.Enumerate(channels, from)));

    private IEnumerable<Edge> Filter(IEnumerable<Edge> edges)
    {
        // Each channel has at most one change that is too young to trust: the next one cancels it.
        var changedAt = new long[MaxChannelsInUse];
        ulong trusted = 0,
            young = 0;
        long? last = null;
        foreach (Edge edge in edges)
        {
            if (last is null)
                yield return new Edge(edge.Sample, trusted = edge.Levels);
            while (young != 0 && Oldest(young, changedAt) is var bit && edge.Sample - changedAt[bit] > longest)
            {
                young ^= 1UL << bit;
                yield return new Edge(changedAt[bit], trusted ^= 1UL << bit);
            }

            for (ulong changed = edge.Levels ^ trusted ^ young; changed != 0; changed &= changed - 1)
                changedAt[BitOperations.TrailingZeroCount(changed)] = edge.Sample;
            (young, last) = (edge.Levels ^ trusted, edge.Sample);
            if (young == 0)
                yield return new Edge(edge.Sample, trusted);
        }

        if (last is { } end)
            yield return new Edge(end, trusted);
    }

    private static int Oldest(ulong bits, long[] changedAt)
    {
        int oldest = BitOperations.TrailingZeroCount(bits);
        for (; bits != 0; bits &= bits - 1)
            oldest =
                changedAt[BitOperations.TrailingZeroCount(bits)] < changedAt[oldest]
                    ? BitOperations.TrailingZeroCount(bits)
                    : oldest;
        return oldest;
    }
}
