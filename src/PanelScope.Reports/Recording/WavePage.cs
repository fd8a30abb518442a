namespace PanelScope.Reports;

/// <summary>A stretch of waveform with its annotations. The first edge gives the starting levels.</summary>
internal sealed record WavePage(List<Edge> Edges, List<Annotation> Annotations)
{
    public long Start => Edges[0].Sample;

    public long End { get; set; }

    /// <summary>How many edges and annotations it holds.</summary>
    public int Size => Edges.Count + Annotations.Count;

    /// <summary>The place of an annotation's row among its decoder's, which is the order to draw rows in.</summary>
    public static int RowOrder(Annotation annotation) =>
        annotation.Source.Instance.Descriptor.Rows.ToList().IndexOf(annotation.Source.Row);

    public bool StartsHigh(int channel) => IsHigh(Edges[0], channel);

    public bool IsHighAt(int channel, long sample) => IsHigh(Edges.FindLast(edge => edge.Sample <= sample), channel);

    /// <summary>The samples at which one channel changes.</summary>
    public IEnumerable<long> Changes(int channel)
    {
        for (int index = 1; index < Edges.Count; index++)
        {
            if (IsHigh(Edges[index], channel) != IsHigh(Edges[index - 1], channel))
                yield return Edges[index].Sample;
        }
    }

    private static bool IsHigh(Edge edge, int channel) => ((edge.Levels >> channel) & 1) != 0;
}
