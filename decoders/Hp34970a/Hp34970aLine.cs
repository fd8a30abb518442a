using System.Numerics;

namespace PanelScope.Decoders;

/// <summary>A byte that the recogniser read by itself, from the fall of its start bit.</summary>
internal readonly record struct Hp34970aByte(long Start, byte Value, bool IsClean)
{
    public bool IsCall => Is(Hp34970aProtocol.Start) || Is(Hp34970aProtocol.PowerOnStart);

    public bool Is(byte value) => IsClean && Value == value;
}

/// <summary>A signal without its spikes, taken as a line that idles high. It is cheaper to read than a trial.</summary>
internal sealed class Hp34970aLine
{
    /// <summary>The place of the stop bit in a byte, where the start bit is 0.</summary>
    public const int StopBit = Hp34970a.BitsPerByte - 1;

    // In bits. A receiver that reads mid-bit needs half a bit, so no pulse of the link is this short.
    private const double LongestSpike = 0.3;

    private Hp34970aLine(Signal signal, long[] edges)
    {
        Signal = signal;
        Edges = edges;
    }

    public Signal Signal { get; }

    public long[] Edges { get; }

    /// <summary>The index of the first falling edge. Every second edge from there is one too.</summary>
    public int FirstFall => Signal.IsHighAfter(0) ? 0 : 1;

    /// <summary>A trace as recorded, and upside down.</summary>
    public static Hp34970aLine[] BothWays(Trace trace, double nominalBit)
    {
        var kept = new List<long>(trace.Count);
        foreach (long edge in trace.Edges)
        {
            bool endsASpike = kept.Count > 0 && edge - kept[^1] <= LongestSpike * nominalBit;
            if (endsASpike)
                kept.RemoveAt(kept.Count - 1);
            else
                kept.Add(edge);
        }

        long[] edges = [.. kept];
        return [.. trace.BothWays.Select(signal => new Hp34970aLine(signal, edges))];
    }

    /// <summary>How many edges lie before a sample.</summary>
    public int CountBefore(long sample)
    {
        int found = Array.BinarySearch(Edges, sample);
        return found >= 0 ? found : ~found;
    }

    /// <summary>Reads the line as 8E1, with a bit of so many samples.</summary>
    public List<Hp34970aByte> ReadBytes(double bit)
    {
        var bytes = new List<Hp34970aByte>();
        int fall = FirstFall;
        while (fall < Edges.Length)
        {
            bytes.Add(ReadByte(fall, bit));

            long middleOfStopBit = MiddleOf(StopBit, Edges[fall], bit);
            while (fall < Edges.Length && Edges[fall] <= middleOfStopBit)
                fall += 2;
        }

        return bytes;
    }

    /// <summary>Reads the byte that starts at the falling edge of some index.</summary>
    public Hp34970aByte ReadByte(int fall, double bit)
    {
        long start = Edges[fall];
        int passed = fall;
        uint levels = 0;
        for (int place = 0; place <= StopBit; place++)
        {
            long middle = MiddleOf(place, start, bit);
            while (passed < Edges.Length && Edges[passed] <= middle)
                passed++;
            if (Signal.IsHighAfter(passed))
                levels |= 1u << place;
        }

        return ToByte(start, levels);
    }

    private static long MiddleOf(int place, long start, double bit) => start + (long)((place + 0.5) * bit);

    private static Hp34970aByte ToByte(long start, uint levels)
    {
        const uint StopMask = 1u << StopBit;
        bool isFramed = (levels & 1) == 0 && (levels & StopMask) != 0;
        bool hasEvenParity = int.IsEvenInteger(BitOperations.PopCount(levels & ~StopMask));
        return new Hp34970aByte(start, (byte)(levels >> 1), isFramed && hasEvenParity);
    }
}
