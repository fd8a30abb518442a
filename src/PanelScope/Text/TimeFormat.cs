using System.Buffers.Text;
using System.Text;

namespace PanelScope;

/// <summary>Writes sample numbers as times with a fixed number of decimals, free of floating-point error.</summary>
/// <param name="rate">Samples a second.</param>
/// <param name="decimals">The decimals of a second to keep. The last one counts ticks.</param>
/// <param name="shift">Moves the point to the right: 6 gives microseconds.</param>
internal sealed class TimeFormat(long rate, int decimals, int shift = 0)
{
    /// <summary>Room for the 39 digits of an Int128 and a point, with some to spare.</summary>
    public const int MaxLength = 48;

    private const int NanosecondDecimals = 9;
    private const int PicosecondDecimals = 12;
    private const int FemtosecondDecimals = 15;

    private readonly long _ticksPerSecond = PowerOfTen(decimals);
    private readonly long _largestSampleIn64Bits = (long.MaxValue - rate) / PowerOfTen(decimals);
    private readonly int _digitsAfterPoint = decimals - shift;

    /// <summary>
    /// The fewest decimals that give each sample its exact time. Where picoseconds are not enough for that, it is the
    /// fewest that keep within a hundredth of a sample.
    /// </summary>
    public static int DecimalsFor(long rate)
    {
        int forOneSample = (int)Math.Ceiling(Math.Log10(rate));
        int forHundredth = Math.Min(forOneSample + 2, FemtosecondDecimals);
        int most = Math.Max(PicosecondDecimals, forHundredth);
        for (int candidate = 0; candidate <= most; candidate++)
        {
            if (PowerOfTen(candidate) % rate == 0)
                return candidate;
        }

        return forHundredth;
    }

    /// <summary>For machines: at least nanoseconds.</summary>
    public static TimeFormat Exact(long rate, int shift = 0) =>
        new(rate, Math.Max(NanosecondDecimals, DecimalsFor(rate)), shift);

    /// <summary>Writes a sample's time as ASCII, and returns its length.</summary>
    public int Write(long sample, Span<byte> text)
    {
        int length = WriteTicks(sample, text);
        if (_digitsAfterPoint == 0)
            return length;

        // At least one digit must stand before the point.
        int leadingZeros = Math.Max(0, _digitsAfterPoint + 1 - length);
        text[..length].CopyTo(text[leadingZeros..]);
        text[..leadingZeros].Fill((byte)'0');
        length += leadingZeros;

        int point = length - _digitsAfterPoint;
        text[point..length].CopyTo(text[(point + 1)..]);
        text[point] = (byte)'.';
        return length + 1;
    }

    public string ToString(long sample)
    {
        Span<byte> text = stackalloc byte[MaxLength];
        int length = Write(sample, text);
        return Encoding.ASCII.GetString(text[..length]);
    }

    private static long PowerOfTen(int exponent) => (long)Math.Pow(10, exponent);

    /// <summary>Rounds to the nearest tick. 128-bit division is slow, so only times that need it use it.</summary>
    private int WriteTicks(long sample, Span<byte> text)
    {
        int length;
        if (sample <= _largestSampleIn64Bits)
        {
            long ticks = ((sample * _ticksPerSecond) + (rate / 2)) / rate;
            Utf8Formatter.TryFormat(ticks, text, out length);
        }
        else
        {
            Int128 ticks = (((Int128)sample * _ticksPerSecond) + (rate / 2)) / rate;
            ticks.TryFormat(text, out length, provider: null);
        }

        return length;
    }
}
