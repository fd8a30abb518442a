namespace PanelScope.Decoders;

/// <summary>
/// Measures a line's bit from the bytes that open frames and answers, whose shapes are known. Only falling edges are
/// timed, so that slow rises do not look like a slow crystal.
/// </summary>
internal static class Hp34970aBaudRate
{
    // A crystal or a sample rate that is further off than this would make the bytes of any other bus fit.
    private const double LargestRateError = 0.25;

    // In bits, besides one sample. A rise may be as late as a receiver that reads mid-bit can bear.
    private const double FallTolerance = 0.15;
    private const double RiseTolerance = 0.45;

    // Measurements of one clock differ by no more than this share, besides one sample.
    private const double SameClockTolerance = 0.02;

    // The edges of a byte after the fall of its start bit, in bits. They are rises and falls by turns.
    // csharpier-ignore
    private static readonly int[][] Shapes =
    [
        /* 66 */ [2, 4, 6, 8, 10],
        /* 33 */ [1, 3, 5, 7, 10],
        /* 99 */ [1, 2, 4, 6, 8, 9, 10],
    ];

    /// <summary>The samples in a bit, or null if the line holds none of those bytes.</summary>
    public static double? MeasureBit(Hp34970aLine line, double nominalBit)
    {
        var spans = new List<Span>();
        for (int fall = line.FirstFall; fall < line.Edges.Length; fall += 2)
        {
            foreach (int[] shape in Shapes)
            {
                if (Match(line.Edges.AsSpan(fall), shape, nominalBit) is { } span)
                    spans.Add(span);
            }
        }

        if (spans.Count == 0)
            return null;

        // Data can take one of the shapes at another scale, so only the spans near the median count.
        spans.Sort((first, second) => first.Bit.CompareTo(second.Bit));
        double median = spans[spans.Count / 2].Bit;
        List<Span> usual = spans.FindAll(span => span.Fits(median));
        return (double)usual.Sum(span => span.Samples) / usual.Sum(span => span.Bits);
    }

    private static Span? Match(ReadOnlySpan<long> edges, int[] shape, double nominalBit)
    {
        if (edges.Length <= shape.Length)
            return null;

        // Every shape ends with a rise, so the edge before that is its last fall.
        var span = new Span(edges[shape.Length - 1] - edges[0], shape[^2]);
        double bit = span.Bit;
        if (Math.Abs((nominalBit / bit) - 1) > LargestRateError)
            return null;

        for (int place = 0; place < shape.Length; place++)
        {
            double tolerance = place % 2 == 0 ? RiseTolerance : FallTolerance;
            double error = edges[place + 1] - edges[0] - (shape[place] * bit);
            if (Math.Abs(error) > (tolerance * bit) + 1)
                return null;
        }

        return span;
    }

    /// <summary>From the first fall of a byte to its last.</summary>
    private readonly record struct Span(long Samples, int Bits)
    {
        public double Bit => (double)Samples / Bits;

        public bool Fits(double bit) => Math.Abs(Samples - (Bits * bit)) <= (SameClockTolerance * Samples) + 1;
    }
}
