namespace PanelScope.Decoders;

/// <summary>A line that could be the 34401A's SCK, with the bytes that it clocks.</summary>
internal sealed class Hp34401aClock
{
    private const int BitsPerByte = Hp34401a.BitsPerByte;

    // The shortest frame.
    private const int FewestEdges = 2 * BitsPerByte * Hp34401aGrammar.ControlLength;

    // A failing oscillator may be far off, so any rate within this factor of the nominal one will do.
    private const double RateTolerance = 12;

    // Enough to judge a line by, and few enough to ask of every channel at every look.
    private const int SampledIntervals = 64;

    // Seven of a byte's eight intervals are one period. The rest of the margin is for pauses and damage.
    private const double LeastRegularShare = 0.6;
    private const double PeriodTolerance = 0.3;

    // Crosstalk lasts a sample or two. A real pulse on a data line lasts about a period.
    private const int PeriodsPerSpike = 5;

    private Hp34401aClock(Signal signal, long period, long sampleRate)
    {
        Signal = signal;
        Period = period;
        Bits = FindBits(signal, sampleRate);
    }

    /// <summary>The line, turned so that it rests high.</summary>
    public Signal Signal { get; }

    /// <summary>The usual samples from one clock to the next.</summary>
    public long Period { get; }

    /// <summary>The clock pulses that make whole bytes, eight to each.</summary>
    public IReadOnlyList<(long Fall, long Rise)> Bits { get; }

    /// <summary>Takes a trace as the clock, if it runs evenly, at a possible rate, and with rests.</summary>
    public static Hp34401aClock? Of(Trace trace, long sampleRate)
    {
        if (trace.Count < FewestEdges || RegularPeriod(trace) is not long period)
            return null;

        double speed = (double)sampleRate / period / Hp34401a.ClockRate;
        if (speed is > RateTolerance or < 1 / RateTolerance)
            return null;
        if (TurnToRestHigh(trace, period) is not Signal signal)
            return null;

        var clock = new Hp34401aClock(signal, period, sampleRate);
        return clock.Bits.Count > 0 ? clock : null;
    }

    /// <summary>A copy of another line without the pulses that are too short to be data.</summary>
    public Trace WithoutSpikes(Trace line) => line.WithoutPulsesUpTo(Period / PeriodsPerSpike);

    /// <summary>The bytes that it clocks from a line, as far as that line's trace goes.</summary>
    public byte[] Read(Trace line)
    {
        var bytes = new List<byte>(Bits.Count / BitsPerByte);
        ReadOnlySpan<long> edges = line.Edges;
        int passed = 0;
        int value = 0;
        for (int bit = 0; bit < Bits.Count && Bits[bit].Rise < line.End; bit++)
        {
            while (passed < edges.Length && edges[passed] <= Bits[bit].Rise)
                passed++;
            value = (value << 1) | (line.IsHighAfter(passed) ? 1 : 0);
            if (bit % BitsPerByte == BitsPerByte - 1)
                bytes.Add((byte)value);
        }

        return [.. bytes];
    }

    private static long? RegularPeriod(Trace trace)
    {
        // The step is an odd number of periods, so that it meets every place in a byte.
        int periodsPerStep = (trace.Count / 2 / SampledIntervals) | 1;
        var intervals = new List<long>();
        for (int edge = 2; edge < trace.Count; edge += 2 * periodsPerStep)
            intervals.Add(trace.Edges[edge] - trace.Edges[edge - 2]);

        long period = intervals.Quantile(0.5);
        double tolerance = Math.Max(1, PeriodTolerance * period);
        double regularShare = intervals.Share(interval => Math.Abs(interval - period) <= tolerance);
        return regularShare >= LeastRegularShare ? period : null;
    }

    /// <summary>Rests are counted, not timed, so that a long stretch with the power off cannot outweigh them.</summary>
    private static Signal? TurnToRestHigh(Trace trace, long period)
    {
        var recorded = new Signal(trace, IsInverted: false);
        ReadOnlySpan<long> edges = trace.Edges;
        int highRests = 0;
        int lowRests = 0;
        for (int edge = 1; edge < edges.Length; edge++)
        {
            if (edges[edge] - edges[edge - 1] <= period)
                continue;
            if (recorded.IsHighAfter(edge))
                highRests++;
            else
                lowRests++;
        }

        int rests = Math.Max(highRests, lowRests);
        bool runsFree = trace.Count / 2 > (rests + 1) * BurstAligner.MaxBurstBits;
        if (runsFree)
            return null;

        bool restsHigh = highRests == lowRests ? trace.StartsHigh : highRests > lowRests;
        return restsHigh ? recorded : recorded.Inverse;
    }

    private static List<(long Fall, long Rise)> FindBits(Signal clock, long sampleRate)
    {
        var byteStarts = new List<long>();
        var aligner = new BurstAligner(sampleRate, next => byteStarts.Add(next.Start), onSlip: _ => { });
        foreach (long rise in clock.Rises())
            aligner.Add(new SpiBit(rise, Mosi: false, Miso: false));
        aligner.Finish(mayByteContinue: true);

        ReadOnlySpan<long> edges = clock.Trace.Edges;
        var bits = new List<(long Fall, long Rise)>(byteStarts.Count * BitsPerByte);
        foreach (long start in byteStarts)
        {
            int firstRise = clock.Trace.CountUpTo(start) - 1;
            for (int bit = 0; bit < BitsPerByte; bit++)
            {
                int rise = firstRise + (2 * bit);
                long fall = rise > 0 ? edges[rise - 1] : clock.Trace.Start;
                bits.Add((fall, edges[rise]));
            }
        }

        return bits;
    }
}
