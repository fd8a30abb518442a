using System.Buffers.Text;
using System.Text;

namespace PanelScope.Formats;

/// <summary>Writes sample numbers as times with a fixed number of decimals, exactly and in whole numbers.</summary>
/// <param name="rate">Samples a second.</param>
/// <param name="decimals">Digits after the point, of a second.</param>
/// <param name="shift">Moves the point to the right: 6 gives microseconds.</param>
internal sealed class TimeFormat(long rate, int decimals, int shift = 0)
{
    public const int MaxLength = 48;

    private readonly long _ticksPerSecond = (long)Math.Pow(10, decimals);
    private readonly long _largestFast = (long.MaxValue - rate) / (long)Math.Pow(10, decimals);

    /// <summary>The fewest decimals that give each sample its exact time or, where twelve do not, that keep within a hundredth of a sample.</summary>
    public static int DecimalsFor(long rate)
    {
        int close = Math.Min(15, (int)Math.Ceiling(Math.Log10(rate)) + 2);
        return Enumerable
            .Range(0, Math.Max(12, close) + 1)
            .FirstOrDefault(decimals => (long)Math.Pow(10, decimals) % rate == 0, close);
    }

    /// <summary>For machines: at least nanoseconds.</summary>
    public static TimeFormat Exact(long rate, int shift = 0) => new(rate, Math.Max(9, DecimalsFor(rate)), shift);

    public int Write(long sample, Span<byte> text)
    {
        int length;
        if (sample <= _largestFast)
            Utf8Formatter.TryFormat(((sample * _ticksPerSecond) + (rate / 2)) / rate, text, out length);
        else
            ((((Int128)sample * _ticksPerSecond) + (rate / 2)) / rate).TryFormat(text, out length, provider: null);
        int after = decimals - shift,
            zeros = Math.Max(0, after + 1 - length);
        if (after == 0)
            return length;
        text[..length].CopyTo(text[zeros..]);
        text[..zeros].Fill((byte)'0');
        length += zeros;
        text[(length - after)..length].CopyTo(text[(length - after + 1)..]);
        text[length - after] = (byte)'.';
        return length + 1;
    }

    public string ToString(long sample)
    {
        Span<byte> text = stackalloc byte[MaxLength];
        return Encoding.ASCII.GetString(text[..Write(sample, text)]);
    }
}
