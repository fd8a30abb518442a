namespace PanelScope.Formats;

/// <summary>One input of <see cref="EdgeMerger"/>.</summary>
/// <param name="Edges">Its edges. If they end before the others, the last levels hold.</param>
/// <param name="ToMergedBits">Moves its levels to their bits in the result.</param>
internal readonly record struct EdgeSource(IEnumerable<Edge> Edges, Func<ulong, ulong> ToMergedBits)
{
    /// <summary>A single channel, which becomes one bit of the result.</summary>
    public static EdgeSource ForBit(IEnumerable<Edge> edges, int bit) => new(edges, level => level << bit);
}

/// <summary>
/// Joins channels that a file stores apart. The sources and the result are sequences as
/// <see cref="EdgeEnumerator"/> takes them.
/// </summary>
internal static class EdgeMerger
{
    public static IEnumerable<Edge> Merge(IReadOnlyList<EdgeSource> sources)
    {
        IEnumerator<Edge>[] cursors = [.. sources.Select(source => source.Edges.GetEnumerator())];
        try
        {
            // The levels are not all known until every source has started.
            long firstSample = 0;
            var sourcesByNextSample = new PriorityQueue<int, long>();
            for (int source = 0; source < cursors.Length; source++)
            {
                IEnumerator<Edge> cursor = cursors[source];
                if (!cursor.MoveNext())
                    continue;
                sourcesByNextSample.Enqueue(source, cursor.Current.Sample);
                firstSample = Math.Max(firstSample, cursor.Current.Sample);
            }

            ulong mergedLevels = 0;
            var levelsBySource = new ulong[cursors.Length];
            while (sourcesByNextSample.TryDequeue(out int source, out long sample))
            {
                IEnumerator<Edge> cursor = cursors[source];
                ulong levels = sources[source].ToMergedBits(cursor.Current.Levels);
                ulong changed = levels ^ levelsBySource[source];
                levelsBySource[source] = levels;
                mergedLevels ^= changed;
                yield return new Edge(Math.Max(sample, firstSample), mergedLevels);

                if (cursor.MoveNext())
                    sourcesByNextSample.Enqueue(source, cursor.Current.Sample);
            }
        }
        finally
        {
            foreach (IEnumerator<Edge> cursor in cursors)
                cursor.Dispose();
        }
    }

    /// <summary>Merges single channels: channel i becomes bit i.</summary>
    public static IEnumerable<Edge> MergeBits(IEnumerable<IEnumerable<Edge>> channels) =>
        Merge([.. channels.Select(EdgeSource.ForBit)]);
}
