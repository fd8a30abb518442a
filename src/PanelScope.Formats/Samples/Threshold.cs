using System.Globalization;

namespace PanelScope.Formats;

/// <summary>Turns volts into a level: high above <paramref name="High"/>, low below <paramref name="Low"/>, and unchanged between.</summary>
internal readonly record struct Threshold(double Low, double High)
{
    public bool Level(double volts, bool? before) =>
        volts > High || (!(volts < Low) && (before ?? volts > (Low + High) / 2));

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"low below {Low:0.###} V, high above {High:0.###} V");
}

/// <summary>Finds a channel's threshold from a histogram of its volts, in fixed memory.</summary>
internal sealed class ThresholdFinder
{
    // As a share of the swing, on each side of the middle.
    private const double Hysteresis = 0.1;

    // No logic family swings less. Beneath it lies the noise of an idle line, which must not become edges,
    // unless it holds each level for some samples, as a signal does through a probe that was scaled wrongly.
    private const int SamplesInAPulse = 4;
    private const double SmallestSwing = 0.2;

    // The top 16 bits of a float, in numeric order: better than 1% at any scale.
    private readonly long[] _counts = new long[1 << 16];
    private long _total;
    private double _travel;
    private float _last;

    public void Add(float volts)
    {
        if (!float.IsFinite(volts))
            return;
        int bits = BitConverter.SingleToInt32Bits(volts) >> 16;
        _counts[bits < 0 ? ~bits : bits + 0x8000]++;
        (_travel, _last) = (_travel + (_total++ > 0 ? Math.Abs((double)volts - _last) : 0), volts);
    }

    /// <param name="given">The user's threshold, which gets the same hysteresis.</param>
    public Threshold Find(double? given)
    {
        // Spikes are left out by ignoring the outermost samples, but a line may be active for a tiny share of a capture.
        long ignored = Math.Min(_total / 1000, 16);
        (double low, double high) = _total == 0 ? (0, 0) : (Ranked(ignored), Ranked(_total - 1 - ignored));
        (low, high, double rarer) = MeansAround((low + high) / 2) ?? (low, high, 0);
        bool holdsLevels =
            rarer > _total / 50.0
            && rarer > SamplesInAPulse * _travel / (2 * (high - low))
            && high - low > Math.Abs(low + high) / 2;
        double margin = (high - low) * Hysteresis;
        if (given is { } volts)
        {
            margin = Math.Max(0, Math.Min(margin, Math.Min(volts - low, high - volts) / 2));
            return new Threshold(volts - margin, volts + margin);
        }

        return high - low < SmallestSwing && !holdsLevels
            ? new Threshold(0.8, 2)
            : new Threshold(((low + high) / 2) - margin, ((low + high) / 2) + margin);
    }

    private static double Volts(int bin) => BitConverter.Int32BitsToSingle((bin < 0x8000 ? ~bin : bin - 0x8000) << 16);

    private double Ranked(long rank)
    {
        int bin = 0;
        while ((rank -= _counts[bin]) >= 0)
            bin++;
        return Volts(bin);
    }

    /// <summary>The mean on each side of a level, and the number of samples on the side that has fewer.</summary>
    private (double Low, double High, double Rarer)? MeansAround(double middle)
    {
        double[] sums = [0, 0],
            counts = [0, 0];
        for (int bin = 0; bin < _counts.Length; bin++)
        {
            if (_counts[bin] == 0)
                continue;
            int side = Volts(bin) > middle ? 1 : 0;
            sums[side] += Volts(bin) * _counts[bin];
            counts[side] += _counts[bin];
        }

        return counts[0] > 0 && counts[1] > 0 ? (sums[0] / counts[0], sums[1] / counts[1], counts.Min()) : null;
    }
}
