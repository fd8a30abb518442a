using System.Runtime.InteropServices;

namespace PanelScope.Decoders;

/// <summary>A byte in both directions: SI from the CPU, and SO from the panel.</summary>
internal readonly record struct AlignedByte(long Start, long End, byte Si, byte So)
{
    /// <summary>Whether the clock was silent before it for as long as it is between frames.</summary>
    public bool FollowsPause { get; init; }
}

/// <summary>Clocks that make no byte, because there were too many or too few.</summary>
internal readonly record struct BitSlip(long Start, long End, int Clocks);

/// <summary>
/// Finds bytes in a clock without a chip select. A burst of clocks is usually one byte, but it may be a part of one, or
/// several. Clocks that are left over are held, however long the pause, and the next burst shows whether they slipped.
/// </summary>
internal sealed class BurstAligner(long sampleRate, Action<AlignedByte> onByte, Action<BitSlip> onSlip)
{
    /// <summary>The longest frame, sent with no gaps. It keeps memory bounded on a clock that never pauses.</summary>
    public const int MaxBurstBits = Hp34401aGrammar.MaxFrameLength * BitsPerByte;

    private const int BitsPerByte = Hp34401a.BitsPerByte;

    // Bits are 10 µs apart, and bytes usually about 1 ms.
    private const double BurstGapSeconds = 100e-6;

    // Inside a burst, a gap between bytes is taken to be more than this many bits. One missing clock makes two.
    private const double ShortestByteGapInBits = 2.5;

    private readonly long _burstGap = (long)Math.Round(BurstGapSeconds * sampleRate);

    // The held bits of earlier bursts, which await the rest of their byte, and then the bits of this burst.
    private readonly List<SpiBit> _bits = new(2 * BitsPerByte);
    private int _heldCount;
    private int _bytesInBurst;

    // Held bits that came straight after a burst's only byte are, if they prove a slip, extra clocks of that byte.
    private bool _doHeldBitsTrailAByte;

    public bool IsInsideAByte => _bits.Count > 0;

    /// <summary>The first clock of the unfinished byte.</summary>
    public long FirstClock => _bits[0].Sample;

    public long LastClock { get; private set; }

    private ReadOnlySpan<SpiBit> Burst => CollectionsMarshal.AsSpan(_bits)[_heldCount..];

    public void Add(SpiBit bit)
    {
        if (bit.Sample - LastClock > _burstGap || _bits.Count == MaxBurstBits)
            EndBurst();

        LastClock = bit.Sample;
        _bits.Add(bit);

        // After held bits, or if a ninth clock looks likely, only the end of the burst can tell where the bytes lie.
        if (_heldCount == 0 && _bits.Count == BitsPerByte && !ClockTiming.HasExtraClock(Burst))
            PutByte();
    }

    /// <param name="mayByteContinue">Whether an unfinished byte may go on after the end of the capture.</param>
    public void Finish(bool mayByteContinue)
    {
        EndBurst();
        if (!mayByteContinue)
            DropHeldBits();
    }

    private void EndBurst()
    {
        if (_heldCount > 0 && !DoesBurstContinueHeldBits())
            DropHeldBits();

        int leftOver = _bits.Count % BitsPerByte;
        bool hasExtraClock = _heldCount == 0 && leftOver > 0 && HasSqueezedClock();
        if (hasExtraClock)
        {
            DropBits(_bits.Count, clocks: BitsPerByte + leftOver);
        }
        else
        {
            while (_bits.Count >= BitsPerByte)
                PutByte();
        }

        _heldCount = _bits.Count;
        _doHeldBitsTrailAByte = _heldCount > 0 && _bytesInBurst == 1;
        _bytesInBurst = 0;
    }

    private bool DoesBurstContinueHeldBits()
    {
        if (_bits.Count <= BitsPerByte)
            return true;

        // The burst runs on into further bytes. Either the count comes out even, or a short gap marks the joint.
        if (_bits.Count % BitsPerByte == 0)
            return !ClockTiming.HasExtraClock(Burst);

        long joint = _bits[BitsPerByte].Sample - _bits[BitsPerByte - 1].Sample;
        return joint > ShortestByteGapInBits * ShortestInterval() && !ClockTiming.HasExtraClock(Burst);
    }

    private long ShortestInterval()
    {
        long shortest = long.MaxValue;
        for (int bit = 1; bit < _bits.Count; bit++)
            shortest = Math.Min(shortest, _bits[bit].Sample - _bits[bit - 1].Sample);
        return shortest;
    }

    private bool HasSqueezedClock()
    {
        for (int first = 0; first + BitsPerByte <= Burst.Length; first += BitsPerByte)
        {
            if (ClockTiming.HasExtraClock(Burst.Slice(first, BitsPerByte)))
                return true;
        }

        return false;
    }

    private void DropHeldBits()
    {
        int clocks = _doHeldBitsTrailAByte ? BitsPerByte + _heldCount : _heldCount;
        if (_heldCount > 0)
            DropBits(_heldCount, clocks);
    }

    private void DropBits(int count, int clocks)
    {
        onSlip(new BitSlip(_bits[0].Sample, _bits[count - 1].Sample, clocks));
        _bits.RemoveRange(0, count);
        _heldCount = 0;
    }

    private void PutByte()
    {
        ReadOnlySpan<SpiBit> bits = CollectionsMarshal.AsSpan(_bits)[..BitsPerByte];
        int si = 0;
        int so = 0;
        foreach (SpiBit bit in bits)
        {
            si = (si << 1) | (bit.Mosi ? 1 : 0);
            so = (so << 1) | (bit.Miso ? 1 : 0);
        }

        // The last bit is taken to be as long as the one before it, unless a pause lay between the two.
        long lastBitStart = bits[^1].Sample;
        long lastBitLength = Math.Min(lastBitStart - bits[^2].Sample, _burstGap);
        var aligned = new AlignedByte(bits[0].Sample, lastBitStart + lastBitLength, (byte)si, (byte)so);

        _bits.RemoveRange(0, BitsPerByte);
        _heldCount = 0;
        _bytesInBurst++;
        onByte(aligned);
    }
}
