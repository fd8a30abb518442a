namespace PanelScope.Decoders;

/// <summary>What the timing of a clock says, where unrelated lines happen to count out right.</summary>
internal static class I2cClock
{
    // A clock that is made in software wavers, but by less than this. The gap between another bus's words is more.
    private const int MostUnevenness = 2;

    // A repeated start has a set-up and a hold time, each about as long as a bit's pulse. A first start has more.
    private const double LeastPulsesInStart = 1.5;

    /// <summary>Whether a byte's eight bits came at an even pace. Devices stretch the clock around the ack.</summary>
    public static bool IsEven(Signal clock, I2cByte received)
    {
        ReadOnlySpan<long> edges = clock.Trace.Edges[IndexAt(clock, received.Start)..];
        long shortest = long.MaxValue;
        long longest = 0;
        for (int bit = 1; bit < I2c.BitsInByte; bit++)
        {
            long period = edges[2 * bit] - edges[2 * (bit - 1)];
            shortest = Math.Min(shortest, period);
            longest = Math.Max(longest, period);
        }

        return longest <= MostUnevenness * shortest;
    }

    /// <summary>Whether the clock was high for longer at a start than for the first bit after it.</summary>
    public static bool RestsForStart(Signal clock, long start, I2cByte address)
    {
        ReadOnlySpan<long> edges = clock.Trace.Edges;
        int riseBeforeStart = IndexAt(clock, start - 1);
        if (riseBeforeStart < 0)
            return true;

        int firstRise = IndexAt(clock, address.Start);
        long startPulse = edges[riseBeforeStart + 1] - edges[riseBeforeStart];
        long bitPulse = edges[firstRise + 1] - edges[firstRise];
        return IsRest(startPulse, bitPulse);
    }

    /// <summary>The high stretches in which a start could lie. A free-running clock has none.</summary>
    public static List<(long Start, long End)> Rests(Signal clock)
    {
        List<(long Start, long End)> pulses = [.. clock.Pulses(high: true)];
        List<(long Start, long End)> rests = [];
        if (pulses.Count == 0)
            return rests;

        for (int index = 0; index + 1 < pulses.Count; index++)
        {
            if (IsRest(Length(pulses[index]), Length(pulses[index + 1])))
                rests.Add(pulses[index]);
        }

        // A capture that was triggered by a start shows little of the rest before it. A later one then vouches for it.
        Trace trace = clock.Trace;
        (long Start, long End) opening = (trace.Start, trace.Edges[0]);
        bool endsAtRest = clock.IsHighAfter(trace.Count) && IsRest(trace.End - trace.Edges[^1], Length(pulses[^1]));
        bool everRests = rests.Count > 0 || endsAtRest || IsRest(Length(opening), Length(pulses[0]));
        if (clock.IsHighAfter(0) && everRests)
            rests.Insert(0, opening);
        return rests;
    }

    // Sampling alone makes equal pulses differ by one.
    private static bool IsRest(long length, long bitPulse) =>
        length >= LeastPulsesInStart * bitPulse && length > bitPulse + 1;

    private static long Length((long Start, long End) pulse) => pulse.End - pulse.Start;

    /// <summary>The index of the last edge at or before a sample; -1 if there is none.</summary>
    private static int IndexAt(Signal clock, long sample) => clock.Trace.CountUpTo(sample) - 1;
}
