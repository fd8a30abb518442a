namespace PanelScope.Formats;

/// <summary>Finds a channel's threshold from a histogram of its volts, in fixed memory.</summary>
internal sealed class ThresholdFinder
{
    // As a share of the swing, on each side of the middle.
    private const double Hysteresis = 0.1;

    // No logic family swings fewer volts. A smaller swing is usually the noise of an idle line.
    private const double SmallestLogicSwing = 0.2;

    // Noise changes sides at nearly every sample, or strays only seldom. A signal stays on each side for longer.
    private const int MinSamplesPerPulse = 4;
    private const double MinPercentAtRarerLevel = 2;

    // The outermost samples are ignored as spikes, but only a few: a line may be active for a tiny part of a capture.
    private const int SamplesPerSpike = 1000;
    private const int MaxSpikeSamples = 16;

    // A bin is the top 16 bits of a float, which resolves better than 1% at any scale. Bins are in numeric order.
    private const int BinCount = 1 << 16;
    private const int ZeroBin = BinCount / 2;
    private const int DroppedBits = 16;

    // TTL's input levels, which read an idle line as a logic input would.
    private static readonly Threshold Ttl = new(0.8, 2);

    private readonly long[] _histogram = new long[BinCount];
    private long _sampleCount;
    private float _lastVolts;

    // The sum of all steps from one sample to the next, whether up or down.
    private double _voltsTravelled;

    public void Add(float volts)
    {
        if (!float.IsFinite(volts))
            return;
        _histogram[BinOf(volts)]++;
        if (_sampleCount > 0)
            _voltsTravelled += Math.Abs((double)volts - _lastVolts);
        _lastVolts = volts;
        _sampleCount++;
    }

    /// <param name="given">The user's threshold in volts, which gets hysteresis too.</param>
    public Threshold Find(double? given)
    {
        Levels levels = FindLevels();
        double margin = levels.Swing * Hysteresis;
        if (given is { } volts)
        {
            // The hysteresis reaches at most halfway to the nearer level, so that this level still counts.
            double toNearerLevel = Math.Min(volts - levels.Low, levels.High - volts);
            double narrowedMargin = Math.Min(margin, toNearerLevel / 2);
            return Threshold.Around(volts, Math.Max(0, narrowedMargin));
        }

        bool isIdle = levels.Swing < SmallestLogicSwing && !HoldsBothLevels(levels);
        return isIdle ? Ttl : Threshold.Around(levels.Middle, margin);
    }

    // A float is a sign and a magnitude, so the bits of negative values run backwards.
    private static int BinOf(float volts)
    {
        int topBits = BitConverter.SingleToInt32Bits(volts) >> DroppedBits;
        return topBits < 0 ? ~topBits : topBits + ZeroBin;
    }

    private static double VoltsOf(int bin)
    {
        int topBits = bin < ZeroBin ? ~bin : bin - ZeroBin;
        return BitConverter.Int32BitsToSingle(topBits << DroppedBits);
    }

    /// <summary>Tells a small signal, as from a probe that was scaled wrongly, from noise.</summary>
    private bool HoldsBothLevels(Levels levels)
    {
        bool usesBothLevels = levels.RarerCount > _sampleCount * MinPercentAtRarerLevel / 100;

        // A pulse travels the swing twice.
        double pulseCount = _voltsTravelled / (2 * levels.Swing);
        bool hasLongPulses = levels.RarerCount > MinSamplesPerPulse * pulseCount;

        // Ripple on a high line is small beside its distance from ground.
        bool isNearGround = Math.Abs(levels.Middle) < levels.Swing;
        return usesBothLevels && hasLongPulses && isNearGround;
    }

    private Levels FindLevels()
    {
        if (_sampleCount == 0)
            return default;
        long spikeSamples = Math.Min(_sampleCount / SamplesPerSpike, MaxSpikeSamples);
        double lowest = VoltsAtRank(spikeSamples);
        double highest = VoltsAtRank(_sampleCount - 1 - spikeSamples);
        var extremes = new Levels(lowest, highest, RarerCount: 0);
        return MeansAround(extremes.Middle) ?? extremes;
    }

    /// <summary>The volts of one sample, counting from 0 at the lowest.</summary>
    private double VoltsAtRank(long rank)
    {
        int bin = 0;
        long samplesSoFar = _histogram[bin];
        while (samplesSoFar <= rank)
        {
            bin++;
            samplesSoFar += _histogram[bin];
        }

        return VoltsOf(bin);
    }

    /// <summary>The mean on each side of a voltage, or null if one side has no samples.</summary>
    private Levels? MeansAround(double middle)
    {
        double lowSum = 0;
        double highSum = 0;
        long lowCount = 0;
        long highCount = 0;
        for (int bin = 0; bin < BinCount; bin++)
        {
            long count = _histogram[bin];
            if (count == 0)
                continue;
            double volts = VoltsOf(bin);
            if (volts > middle)
            {
                highSum += volts * count;
                highCount += count;
            }
            else
            {
                lowSum += volts * count;
                lowCount += count;
            }
        }

        long rarerCount = Math.Min(lowCount, highCount);
        return rarerCount == 0 ? null : new Levels(lowSum / lowCount, highSum / highCount, rarerCount);
    }

    /// <summary>A line's two voltages, and the number of samples at the one that has fewer.</summary>
    private readonly record struct Levels(double Low, double High, long RarerCount)
    {
        public double Swing => High - Low;

        public double Middle => (Low + High) / 2;
    }
}
