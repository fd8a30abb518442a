namespace PanelScope.Decoders;

/// <summary>
/// Measures a grid from the edges inside frames, by least squares. Rises have an offset of their own, so the width
/// comes from fall to fall and from rise to rise, and a slow rise does not bend it.
/// </summary>
internal static class UartGridFit
{
    public static UartGrid Measure(UartParse parse)
    {
        List<FrameEdge> edges = EdgesOf(parse);
        if (edges.Count == 0 || parse.Grid.Width == 1)
            return parse.Grid;

        List<FrameEdge> rises = edges.FindAll(edge => edge.IsRise);
        double meanRiseBit = rises.Average(edge => edge.Bit);
        double meanRiseSamples = rises.Average(edge => edge.Samples);
        double spread = 0;
        double covariance = 0;
        foreach (FrameEdge edge in edges)
        {
            double bits = edge.IsRise ? edge.Bit - meanRiseBit : edge.Bit;
            spread += bits * bits;
            covariance += bits * edge.Samples;
        }

        // One pulse, however often it comes, has no like edges to measure between.
        if (spread == 0)
            return parse.Grid;

        double width = covariance / spread;
        var measured = new UartGrid(width, meanRiseSamples - (width * meanRiseBit));
        return measured.IsPlausible ? measured : parse.Grid;
    }

    /// <summary>The root mean square of the edges' distances from their places, in bits.</summary>
    public static double Scatter(UartParse parse)
    {
        List<FrameEdge> edges = EdgesOf(parse);
        double squares = edges.Sum(edge => Math.Pow(Place(parse.Grid, edge.Samples, edge.IsRise) - edge.Bit, 2));
        return Math.Sqrt(squares / Math.Max(1, edges.Count));
    }

    private static double Place(UartGrid grid, long samples, bool isRise) =>
        isRise ? grid.BitsToRise(samples) : grid.BitsToFall(samples);

    private static List<FrameEdge> EdgesOf(UartParse parse)
    {
        var edges = new List<FrameEdge>();
        void Add(long samples, bool isRise) =>
            edges.Add(new FrameEdge(samples, Math.Round(Place(parse.Grid, samples, isRise)), isRise));

        foreach (UartSoundFrame frame in parse.Frames)
        {
            long start = parse.Pulses.Falls[frame.FirstPulse];
            for (int pulse = frame.FirstPulse; pulse <= frame.LastPulse; pulse++)
            {
                if (pulse > frame.FirstPulse)
                    Add(parse.Pulses.Falls[pulse] - start, isRise: false);
                Add(parse.Pulses.Rises[pulse] - start, isRise: true);
            }
        }

        return edges;
    }

    /// <summary>An edge, by its distance from the start of its frame.</summary>
    private readonly record struct FrameEdge(long Samples, double Bit, bool IsRise);
}
