using System.Numerics;

namespace PanelScope.Formats;

/// <summary>Expands changes into packed samples, in which each channel is the bit of its index.</summary>
internal sealed class SamplePacker(IReadOnlyList<CaptureChannel> channels, ChangeCursor changes)
{
    // The size of the chunks that sigrok writes.
    private const int TargetBufferSize = 4 << 20;

    // The sample that repeats until the cursor's change.
    private readonly byte[] _sample = new byte[UnitSizeOf(channels)];
    private readonly int[] _bitOfChannel = [.. channels.Select(channel => channel.Index)];
    private long _position;
    private bool _hasBegun;

    // When this is false, the cursor's sample is the end of the capture.
    private bool _hasChangeAhead;

    /// <summary>The bytes in one sample.</summary>
    public int UnitSize => _sample.Length;

    private bool HasSamplesLeft => _hasChangeAhead || _position < changes.Sample;

    /// <summary>How many buffers some samples of these channels fill.</summary>
    public static long BufferCount(IReadOnlyList<CaptureChannel> channels, long samples)
    {
        int samplesPerBuffer = TargetBufferSize / UnitSizeOf(channels);
        return (samples + samplesPerBuffer - 1) / samplesPerBuffer;
    }

    /// <summary>Makes a buffer that holds whole samples.</summary>
    public byte[] NewBuffer() => new byte[TargetBufferSize / UnitSize * UnitSize];

    /// <summary>Fills a buffer of whole samples, unless they end first. Gives the number of bytes written.</summary>
    public int Fill(Span<byte> buffer)
    {
        if (!_hasBegun)
        {
            _hasChangeAhead = changes.MoveNext();
            _hasBegun = true;
        }

        int filled = 0;
        while (filled < buffer.Length && HasSamplesLeft)
        {
            if (_position == changes.Sample)
            {
                PackLevels();
                _hasChangeAhead = changes.MoveNext();
            }

            int samplesThatFit = (buffer.Length - filled) / UnitSize;
            int runLength = (int)Math.Min(changes.Sample - _position, samplesThatFit);
            Span<byte> run = buffer.Slice(filled, runLength * UnitSize);
            SampleRuns.Fill(run, _sample);
            filled += run.Length;
            _position += runLength;
        }

        return filled;
    }

    public static int UnitSizeOf(IReadOnlyList<CaptureChannel> channels)
    {
        int highestBit = channels.Select(channel => channel.Index).DefaultIfEmpty().Max();
        return (highestBit / 8) + 1;
    }

    private void PackLevels()
    {
        foreach (int word in changes.ChangedWords)
        {
            // Each turn clears the lowest bit that is set.
            for (ulong changed = changes.Changed[word]; changed != 0; changed &= changed - 1)
            {
                int position = (Capture.MaxChannelsInUse * word) + BitOperations.TrailingZeroCount(changed);
                (int index, int shift) = Math.DivRem(_bitOfChannel[position], 8);
                int level = changes.IsHigh(position) ? 1 : 0;
                int otherBits = _sample[index] & ~(1 << shift);
                _sample[index] = (byte)(otherBits | (level << shift));
            }
        }
    }
}
