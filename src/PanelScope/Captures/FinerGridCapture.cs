namespace PanelScope;

/// <summary>
/// A capture on a finer grid than the one that was fitted to its times. A fitted grid keeps every edge, and one sample
/// to a bit is enough to read a serial line. But if every pulse is several bits long, so is a step of the grid. Only
/// the baud rate can show that: F0 at 10000 baud has the same times as the start of 55 at 2000 baud.
/// </summary>
internal sealed class FinerGridCapture : DerivedCapture
{
    /// <summary>What the verdict advises for a recording.</summary>
    private const int WantedSamplesPerBit = 10;

    /// <summary>A UART's longest pulse within a frame: the start bit, nine data bits and parity.</summary>
    private const int LongestPulseBits = 11;

    /// <summary>In samples. It allows for a baud rate that was rounded, such as 9615 for bits of 104 µs.</summary>
    private const double PulseTolerance = 0.01;

    private readonly long _factor;

    private FinerGridCapture(Capture source, long factor)
        : base(source) => _factor = factor;

    public override long? SampleRate => Source.SampleRate * _factor;

    public override long? Samples => Source.Samples * _factor;

    public override IReadOnlyList<string> Notes =>
        [$"its times fit a grid that is coarser than a bit, so it is decoded at {RateText}.", .. Source.Notes];

    private string RateText => Units.ExactRate(RequireSampleRate());

    /// <summary>The capture itself, unless its fitted grid has less than a sample to a bit of these stacks.</summary>
    public static Capture IfNeeded(Capture capture, IEnumerable<DecoderStack> stacks)
    {
        if (!capture.HasFittedGrid || capture.SampleRate is not { } rate)
            return capture;

        double fastestBaud = stacks.Max(BusRate.SetBaudRate) ?? 0;
        if (fastestBaud <= rate || !CanHoldWholeBits(samplesPerBit: rate / fastestBaud))
            return capture;

        double factor = Math.Pow(10, Math.Ceiling(Math.Log10(WantedSamplesPerBit * fastestBaud / rate)));
        bool canCount = factor * Math.Max(rate, capture.Samples ?? 0) < MaxSamples;
        return canCount ? new FinerGridCapture(capture, (long)factor) : capture;
    }

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0)
    {
        IEnumerable<Edge> edges = Source.Enumerate(channels, from / _factor);
        return new EdgeEnumerator(edges.Select(edge => new Edge(edge.Sample * _factor, edge.Levels)));
    }

    /// <summary>If no pulse could lie on the grid, that is the rate of an analyzer which was too slow.</summary>
    private static bool CanHoldWholeBits(double samplesPerBit)
    {
        for (int bits = 1; bits <= LongestPulseBits; bits++)
        {
            double samples = bits * samplesPerBit;
            double wholeSamples = Math.Max(1, Math.Round(samples));
            if (Math.Abs(samples - wholeSamples) < PulseTolerance)
                return true;
        }

        return false;
    }
}
