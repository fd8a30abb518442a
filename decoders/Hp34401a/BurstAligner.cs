using System.Runtime.InteropServices;

namespace PanelScope.Decoders;

/// <summary>A byte in both directions.</summary>
internal readonly record struct AlignedByte(long Start, long End, byte Si, byte So);

/// <summary>Finds bytes in a clock without a chip select: it joins bursts that add up to eight bits, and realigns at a gap when they do not.</summary>
/// <param name="context">For the sample rate.</param>
/// <param name="onByte">Takes each byte.</param>
/// <param name="onSlip">Takes the first sample, last sample and number of bits that make no byte.</param>
internal sealed class BurstAligner(DecoderContext context, Action<AlignedByte> onByte, Action<long, long, int> onSlip)
{
    private const int LongestBurst = 64;

    // Bits are 10 µs apart and bytes about 1 ms. The longest pause logged inside a byte is 1.5 ms.
    private readonly long _burstGap = context.Samples(100e-6);
    private readonly long _longestPause = context.Samples(3e-3);

    // Bits of earlier bursts that await the rest of their byte, then those of this burst.
    private readonly List<SpiBit> _bits = new(16);
    private int _held;
    private bool _burstGaveAByte;
    private long _last;

    public bool IsInsideAByte => _bits.Count > 0;

    public long FirstSample => _bits[0].Sample;

    public void Add(SpiBit bit)
    {
        if (bit.Sample - _last > _burstGap || _bits.Count == LongestBurst)
            EndBurst(isLast: bit.Sample - _last > _longestPause);
        _last = bit.Sample;
        _bits.Add(bit);

        // A burst that looks as if it has a ninth clock to come must wait for its end.
        if (_bits.Count - _held != 8 || ClockTiming.HasExtraClock(CollectionsMarshal.AsSpan(_bits)[_held..]))
            return;
        Drop(_held);
        PutByte();
        _burstGaveAByte = true;
    }

    /// <param name="isLast">Whether it is too late for another burst to complete the byte.</param>
    public void EndBurst(bool isLast)
    {
        if (_burstGaveAByte)
            Drop(_bits.Count, clocksBefore: 8);
        else if (_bits.Count > 8)
            Drop(_held);
        if (_bits.Count == 8)
            PutByte();
        if (isLast || _bits.Count > 8)
            Drop(_bits.Count);
        (_held, _burstGaveAByte) = (_bits.Count, false);
    }

    private void Drop(int count, int clocksBefore = 0)
    {
        if (count > 0)
            onSlip(_bits[0].Sample, _bits[count - 1].Sample, clocksBefore + count);
        _bits.RemoveRange(0, count);
        _held = 0;
    }

    private void PutByte()
    {
        int si = 0,
            so = 0;
        foreach (SpiBit bit in _bits)
            (si, so) = ((si << 1) | (bit.Mosi ? 1 : 0), (so << 1) | (bit.Miso ? 1 : 0));
        var aligned = new AlignedByte(
            _bits[0].Sample,
            _bits[7].Sample + Math.Min(_burstGap, _bits[7].Sample - _bits[6].Sample),
            (byte)si,
            (byte)so
        );
        _bits.Clear();
        _held = 0;
        onByte(aligned);
    }
}
