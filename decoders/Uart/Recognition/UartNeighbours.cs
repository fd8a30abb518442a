namespace PanelScope.Decoders;

/// <summary>What the other lines say about one that reads as frames. A UART's line keeps time with no other.</summary>
internal static class UartNeighbours
{
    // Enough frames to judge a share by, and few enough to ask this of every pair of lines.
    private const int FramesToCompare = 60;

    // A clear majority, with room for the ends of bursts.
    private const double LeastRegularity = 0.7;

    // Within two bits either side of an edge, a clock has eight edges, or five where it starts. Data has at most four.
    private const double BitsAroundEdge = 2;
    private const int LeastEdgesOfClock = 5;

    // Data also changes while its clock pauses, to get ready for the next word.
    private const double LeastShareAmidTicks = 0.4;

    // The length of the mean of the phases as unit vectors: 1 if they are locked, and near 0 if they are unrelated.
    private const double LeastLock = 0.7;

    // With fewer samples to a bit, sampling blurs the phase too much to measure.
    private const double SamplesToShowPhase = 8;

    // A clock that pauses between bytes can make its data fit a grid that is this far from its own.
    private const double SameRateShare = 0.25;

    // One busy neighbour is the other direction, and two may be copies of both behind a level shifter.
    private const int LeastCrowd = 4;

    // The share of a line's edges that its copy repeats. Two directions that run in step share about half.
    private const double CopiedShare = 0.9;

    /// <summary>Whether another line clocks it, as with the data of SPI, I2C, I2S, JTAG or PS/2.</summary>
    public static bool IsClocked(UartParse parse, Survey survey)
    {
        UartSoundFrame[] frames = SomeFrames(parse);
        return Others(parse, survey).Any(other => IsClockOf(parse, frames, other));
    }

    /// <summary>Whether many lines change during its frames, as on a parallel bus.</summary>
    public static bool IsInCrowd(UartParse parse, Survey survey)
    {
        UartSoundFrame[] frames = SomeFrames(parse);
        bool IsBusy(Trace other) =>
            (other.IsFull && other.End < StartOf(parse, frames[0]))
            || Covered(parse, frames, other).Share(frame => EdgesDuring(parse, frame, other) > 0) >= 0.5;

        return Others(parse, survey).Count(IsBusy) >= LeastCrowd;
    }

    /// <summary>Whether another line carries the same signal, as on both sides of a driver, or in a pair.</summary>
    public static bool IsCopiedOn(UartParse parse, Trace other)
    {
        long reach = (long)(parse.Grid.Width / 2);
        return SomeFrames(parse)
                .SelectMany(frame => EdgesOf(parse, frame))
                .Share(edge => other.CountUpTo(edge + reach) > other.CountUpTo(edge - reach - 1)) >= CopiedShare;
    }

    private static bool IsClockOf(UartParse parse, UartSoundFrame[] frames, Trace other)
    {
        // A clock that never stops fills its trace, perhaps before the data begins.
        UartSoundFrame[] covered = [.. Covered(parse, frames, other)];
        if (covered.Length == 0)
            return other.IsFull && TicksAtBitRate(parse, other);

        long[] edges = [.. covered.SelectMany(frame => EdgesOf(parse, frame))];
        long reach = (long)Math.Ceiling(BitsAroundEdge * parse.Grid.Width);
        bool IsAmidTicks(long edge) =>
            other.CountUpTo(edge + reach) - other.CountUpTo(edge - reach) >= LeastEdgesOfClock;

        // Edges within a pause of the clock say nothing about phase.
        long[] amidTicks = Array.FindAll(edges, IsAmidTicks);
        if (amidTicks.Length < LeastShareAmidTicks * edges.Length)
            return false;
        if (parse.Grid.Width < SamplesToShowPhase && TicksAtBitRate(parse, other))
            return true;

        return Array.Exists(other.BothWays, clock => Lock(amidTicks, clock) >= LeastLock);
    }

    private static bool TicksAtBitRate(UartParse parse, Trace other)
    {
        (double period, double regularity) = Timing.ClockPeriod(other);
        return regularity >= LeastRegularity && Math.Abs((period / parse.Grid.Width) - 1) <= SameRateShare;
    }

    /// <summary>How closely some edges keep to one phase of a clock's cycle.</summary>
    private static double Lock(long[] edges, Signal clock)
    {
        ReadOnlySpan<long> ticks = clock.Trace.Edges;
        double x = 0;
        double y = 0;
        int count = 0;
        foreach (long edge in edges)
        {
            int before = clock.Trace.CountUpTo(edge);
            int rise = clock.IsHighAfter(before) ? before - 1 : before - 2;
            if (rise < 0 || rise + 2 >= ticks.Length)
                continue;

            double phase = Math.Tau * (edge - ticks[rise]) / (ticks[rise + 2] - ticks[rise]);
            x += Math.Cos(phase);
            y += Math.Sin(phase);
            count++;
        }

        return count == 0 ? 0 : double.Hypot(x, y) / count;
    }

    private static IEnumerable<Trace> Others(UartParse parse, Survey survey) =>
        survey.Active.Where(trace => trace != parse.Pulses.Signal.Trace);

    private static UartSoundFrame[] SomeFrames(UartParse parse) => [.. parse.Frames.Take(FramesToCompare)];

    private static IEnumerable<UartSoundFrame> Covered(UartParse parse, UartSoundFrame[] frames, Trace other) =>
        frames.Where(frame => StartOf(parse, frame) + parse.SamplesToStop <= other.End);

    private static long StartOf(UartParse parse, UartSoundFrame frame) => parse.Pulses.Falls[frame.FirstPulse];

    private static IEnumerable<long> EdgesOf(UartParse parse, UartSoundFrame frame) =>
        frame.Pulses.SelectMany(pulse => (long[])[parse.Pulses.Falls[pulse], parse.Pulses.Rises[pulse]]);

    private static int EdgesDuring(UartParse parse, UartSoundFrame frame, Trace other)
    {
        long start = StartOf(parse, frame);
        return other.CountUpTo(start + (long)parse.SamplesToStop) - other.CountUpTo(start - 1);
    }
}
