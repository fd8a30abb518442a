using System.Runtime.InteropServices;

namespace PanelScope.Decoders;

/// <summary>A byte in both directions: SI from the CPU, and SO from the panel.</summary>
internal readonly record struct AlignedByte(long Start, long End, byte Si, byte So);

/// <summary>Clocks that make no byte, because there were too many or too few.</summary>
internal readonly record struct BitSlip(long Start, long End, int Clocks);

/// <summary>
/// Finds bytes in a clock without a chip select. It joins bursts that add up to eight bits, and realigns at a gap when
/// they do not.
/// </summary>
internal sealed class BurstAligner(DecoderContext context, Action<AlignedByte> onByte, Action<BitSlip> onSlip)
{
    private const int BitsPerByte = Hp34401a.BitsPerByte;

    // Bits are 10 µs apart, and bytes about 1 ms.
    private const double BurstGapSeconds = 100e-6;

    // Twice the longest pause that has been logged inside a byte.
    private const double LongestPauseSeconds = 3e-3;

    // Keeps memory bounded on a clock that never pauses.
    private const int MaxBurstBits = 64;

    private readonly long _burstGap = context.Samples(BurstGapSeconds);
    private readonly long _longestPause = context.Samples(LongestPauseSeconds);

    // The held bits of earlier bursts, which await the rest of their byte, and then the bits of this burst.
    private readonly List<SpiBit> _bits = new(2 * BitsPerByte);
    private int _heldCount;
    private bool _hasBurstGivenAByte;

    public bool IsInsideAByte => _bits.Count > 0;

    /// <summary>The first clock of the unfinished byte.</summary>
    public long FirstClock => _bits[0].Sample;

    public long LastClock { get; private set; }

    public void Add(SpiBit bit)
    {
        long pause = bit.Sample - LastClock;
        if (pause > _burstGap || _bits.Count == MaxBurstBits)
            EndBurst(mayByteContinue: pause <= _longestPause);

        LastClock = bit.Sample;
        _bits.Add(bit);
        if (IsBurstAWholeByte())
        {
            DropBits(_heldCount);
            PutByte();
            _hasBurstGivenAByte = true;
        }
    }

    /// <param name="mayByteContinue">Whether another burst may still complete an unfinished byte.</param>
    public void EndBurst(bool mayByteContinue)
    {
        // Clocks that follow a byte in the same burst are a slip. So are held bits that this burst does not complete.
        if (_hasBurstGivenAByte)
            DropBits(_bits.Count, clocksBefore: BitsPerByte);
        else if (_bits.Count > BitsPerByte)
            DropBits(_heldCount);

        if (_bits.Count == BitsPerByte)
            PutByte();
        else if (_bits.Count > BitsPerByte || !mayByteContinue)
            DropBits(_bits.Count);

        _heldCount = _bits.Count;
        _hasBurstGivenAByte = false;
    }

    // A burst that looks as if it has a ninth clock to come must wait for its end.
    private bool IsBurstAWholeByte()
    {
        Span<SpiBit> burst = CollectionsMarshal.AsSpan(_bits)[_heldCount..];
        return burst.Length == BitsPerByte && !ClockTiming.HasExtraClock(burst);
    }

    private void DropBits(int count, int clocksBefore = 0)
    {
        if (count > 0)
            onSlip(new BitSlip(_bits[0].Sample, _bits[count - 1].Sample, clocksBefore + count));
        _bits.RemoveRange(0, count);
        _heldCount = 0;
    }

    private void PutByte()
    {
        int si = 0;
        int so = 0;
        foreach (SpiBit bit in _bits)
        {
            si = (si << 1) | (bit.Mosi ? 1 : 0);
            so = (so << 1) | (bit.Miso ? 1 : 0);
        }

        // The last bit is taken to be as long as the one before it, unless a pause lay between the two.
        long lastBitStart = _bits[^1].Sample;
        long lastBitLength = Math.Min(lastBitStart - _bits[^2].Sample, _burstGap);
        var aligned = new AlignedByte(_bits[0].Sample, lastBitStart + lastBitLength, (byte)si, (byte)so);

        _bits.Clear();
        _heldCount = 0;
        onByte(aligned);
    }
}
