using System.Runtime.InteropServices;

namespace PanelScope.Formats;

/// <summary>One analog channel of a sigrok session, which is a stream of 32-bit floats.</summary>
internal sealed class SrAnalogChannel(CaptureChannel channel, ChunkedStream stream)
{
    public CaptureChannel Channel => channel;

    public long Samples => stream.Size / sizeof(float);

    public IEnumerable<float[]> ReadVolts()
    {
        foreach (ReadOnlyMemory<byte> bytes in stream.ReadInOrder(sizeof(float)))
            yield return MemoryMarshal.Cast<byte, float>(bytes.Span).ToArray();
    }

    /// <summary>Reads the whole channel to find where it switches.</summary>
    /// <param name="given">The user's threshold in volts, if there is one.</param>
    public Threshold FindThreshold(double? given)
    {
        var finder = new ThresholdFinder();
        try
        {
            foreach (float[] block in ReadVolts())
            {
                foreach (float volts in block)
                    finder.Add(volts);
            }
        }
        catch (DamagedCaptureException)
        {
            // The pass that follows meets the same damage, and reports it after giving what lies before it.
        }

        return finder.Find(given);
    }

    public IEnumerable<Edge> Edges(Threshold threshold)
    {
        long sample = 0;
        bool? wasHigh = null;
        foreach (float[] block in ReadVolts())
        {
            foreach (float volts in block)
            {
                bool isHigh = threshold.Level(volts, wasHigh);
                if (isHigh != wasHigh)
                    yield return new Edge(sample, isHigh ? 1UL : 0);
                wasHigh = isHigh;
                sample++;
            }

            // This edge changes nothing. It tells how far the channel has been read.
            yield return new Edge(sample, wasHigh == true ? 1UL : 0);
        }
    }
}
