namespace PanelScope.Formats;

/// <summary>Joins channels that a file stores apart. Sources and result are sequences as <see cref="EdgeEnumerator"/> takes them.</summary>
internal static class EdgeMerger
{
    /// <param name="sources">Each with the function that moves its levels to their bits in the result. One that ends early holds its levels.</param>
    public static IEnumerable<Edge> Merge(IReadOnlyList<(IEnumerable<Edge> Edges, Func<ulong, ulong> Place)> sources)
    {
        IEnumerator<Edge>[] cursors = [.. sources.Select(source => source.Edges.GetEnumerator())];
        try
        {
            var next = new PriorityQueue<int, long>();
            var placed = new ulong[cursors.Length];
            ulong levels = 0;
            long start = 0;
            for (int i = 0; i < cursors.Length; i++)
            {
                if (!cursors[i].MoveNext())
                    continue;
                next.Enqueue(i, cursors[i].Current.Sample);
                start = Math.Max(start, cursors[i].Current.Sample);
            }

            while (next.TryDequeue(out int source, out long sample))
            {
                ulong now = sources[source].Place(cursors[source].Current.Levels);
                (levels, placed[source]) = (levels ^ placed[source] ^ now, now);
                yield return new Edge(Math.Max(sample, start), levels);
                if (cursors[source].MoveNext())
                    next.Enqueue(source, cursors[source].Current.Sample);
            }
        }
        finally
        {
            Array.ForEach(cursors, cursor => cursor.Dispose());
        }
    }

    /// <summary>Merges one-bit sources: source i becomes bit i.</summary>
    public static IEnumerable<Edge> MergeBits(IEnumerable<IEnumerable<Edge>> bits) =>
        Merge([.. bits.Select((edges, bit) => (edges, (Func<ulong, ulong>)(level => level << bit)))]);
}
