namespace PanelScope.Authoring;

/// <summary>Searches a block of edges.</summary>
public static class EdgeSpans
{
    /// <summary>How many of the edges lie before a sample.</summary>
    public static int CountBefore(this ReadOnlySpan<Edge> edges, long sample)
    {
        int low = 0;
        int high = edges.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (edges[middle].Sample < sample)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    /// <summary>The bits that change anywhere among the edges.</summary>
    internal static ulong Moved(this ReadOnlySpan<Edge> edges)
    {
        ulong moved = 0;
        foreach (Edge edge in edges)
            moved |= edge.Levels ^ edges[0].Levels;
        return moved;
    }
}
