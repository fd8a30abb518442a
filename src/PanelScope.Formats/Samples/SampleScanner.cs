using System.IO.Hashing;
using System.Numerics;

namespace PanelScope.Formats;

/// <summary>
/// Turns one segment at a time into edges, on one thread. It inflates into a buffer that stays in cache, and walks
/// that in tiles. Most tiles are idle: they cost one comparison, and reuse the CRC of the idle tile before.
/// </summary>
internal sealed class SampleScanner
{
    // A tile and its mask fit a core's first-level cache, and the buffer fits the second level.
    private const int TargetTileSize = 4096;
    private const int TargetBufferSize = 256 * 1024;

    // However idle the capture, a block goes out this often, so that progress shows and a stop is noticed.
    private const int MaxSamplesPerBlock = 1 << 26;

    private readonly IScanKernel _kernel;
    private readonly ChannelPicker _picker;
    private readonly CrcJoiner _tileCrcJoiner;
    private readonly int _unitSize;
    private readonly int _tileSize;

    // The bits in use, repeated for each sample of a tile.
    private readonly byte[] _mask;

    // One bit for each byte of a tile, set where that byte changed.
    private readonly ulong[] _marks;

    // One sample and then the tiles, so that every tile has the sample before it just in front.
    private readonly byte[] _buffer;

    // The CRC of the previous tile, if that was idle.
    private uint? _idleTileCrc;

    public SampleScanner(int unitSize, IReadOnlyList<int> bits, IScanKernel kernel)
    {
        _unitSize = unitSize;
        _kernel = kernel;
        _picker = new ChannelPicker(bits);

        // A tile holds whole samples and whole strides.
        _tileSize = MultipleNear(TargetTileSize, unitSize * ScanKernels.Stride);
        _tileCrcJoiner = new CrcJoiner(_tileSize);
        _mask = MaskOf(bits, unitSize, _tileSize);
        _marks = new ulong[_tileSize / ScanKernels.Stride];
        _buffer = GC.AllocateUninitializedArray<byte>(unitSize + MultipleNear(TargetBufferSize, _tileSize));
    }

    /// <summary>Writes the segment's edges. The first of them gives its starting levels.</summary>
    /// <param name="segment">What to read.</param>
    /// <param name="from">Tiles that end before this sample are only checked.</param>
    /// <param name="output">Where the edges go.</param>
    /// <returns>How the segment is damaged, or null if it is sound.</returns>
    public string? Scan(Segment segment, long from, SegmentQueue.Writer output)
    {
        using var reader = new SegmentReader(segment);
        long sample = segment.Offset / _unitSize;
        uint crc = 0;
        bool needsStartingLevels = true;
        _idleTileCrc = null;
        while (!reader.IsAtEnd)
        {
            int filled = reader.Fill(_buffer.AsSpan(_unitSize));
            for (int offset = 0; offset < filled; offset += _tileSize)
            {
                int byteCount = Math.Min(_tileSize, filled - offset);
                int sampleCount = byteCount / _unitSize;
                ReadOnlySpan<byte> window = _buffer.AsSpan(offset, _unitSize + _tileSize);
                bool isIdle = byteCount == _tileSize && _kernel.IsIdle(window[.._tileSize], window[_unitSize..]);
                crc = AppendCrc(crc, window.Slice(_unitSize, byteCount), isIdle);

                bool mayHaveEdges = !isIdle || needsStartingLevels;
                bool isWanted = sampleCount > 0 && sample + sampleCount > from;
                if (mayHaveEdges && isWanted)
                {
                    Span<Edge> edges = output.Reserve(sampleCount, sample);
                    int edgeCount = FindEdges(window, sampleCount, sample, needsStartingLevels, edges);
                    output.Advance(edgeCount);
                    needsStartingLevels = false;
                }

                sample += sampleCount;
            }

            // The last sample moves to the front, to be compared with the first of the next buffer.
            _buffer.AsSpan(filled, _unitSize).CopyTo(_buffer);
            if (sample - output.Position >= MaxSamplesPerBlock)
                output.Flush(sample);
        }

        output.Flush(sample);
        return reader.FindDamage(crc);
    }

    /// <summary>Rounds down to a multiple of the step, but never to zero.</summary>
    private static int MultipleNear(int target, int step) => Math.Max(1, target / step) * step;

    private static byte[] MaskOf(IReadOnlyList<int> bits, int unitSize, int tileSize)
    {
        var mask = new byte[tileSize];
        foreach (int bit in bits)
        {
            for (int offset = bit / 8; offset < tileSize; offset += unitSize)
                mask[offset] |= (byte)(1 << (bit % 8));
        }

        return mask;
    }

    private uint AppendCrc(uint crc, ReadOnlySpan<byte> tile, bool isIdle)
    {
        // Two idle tiles in a row hold the same bytes.
        uint tileCrc = isIdle && _idleTileCrc is { } previous ? previous : Crc32.HashToUInt32(tile);
        _idleTileCrc = isIdle ? tileCrc : null;

        bool isWholeTile = tile.Length == _tileSize;
        return isWholeTile ? _tileCrcJoiner.Join(crc, tileCrc) : CrcJoiner.Join(crc, tileCrc, tile.Length);
    }

    /// <summary>Finds a tile's edges and gives their number. The window is the tile with the sample before.</summary>
    private int FindEdges(
        ReadOnlySpan<byte> window,
        int sampleCount,
        long firstSample,
        bool includeFirstSample,
        Span<Edge> edges
    )
    {
        // A local copy stays in a register through the loop.
        int unitSize = _unitSize;
        ReadOnlySpan<byte> tile = window[unitSize..];
        _kernel.Mark(window[.._tileSize], tile, _mask, _marks);
        if (includeFirstSample)
            _marks[0] |= 1;

        if (unitSize == 1 && sampleCount == _tileSize && _picker.OnlyByte is { } onlyByte)
            return FindByteEdges(tile, onlyByte.Table, firstSample, edges);

        int count = 0;
        int previousIndex = -1;
        for (int word = 0; word < _marks.Length; word++)
        {
            ulong marks = _marks[word];
            while (marks != 0)
            {
                int offset = (word * ScanKernels.Stride) + BitOperations.TrailingZeroCount(marks);
                int index = unitSize == 1 ? offset : offset / unitSize;

                // Beyond the end of a short tile lie stale bytes.
                if (index >= sampleCount)
                    return count;

                // Several bytes of one sample may be marked.
                if (index != previousIndex)
                {
                    ulong levels = _picker.Pick(tile[(index * unitSize)..]);
                    edges[count] = new Edge(firstSample + index, levels);
                    count++;
                }

                previousIndex = index;
                marks &= marks - 1; // Clears the lowest mark.
            }
        }

        return count;
    }

    // Eight channels are the common case, and a busy capture spends most of its time here.
    private int FindByteEdges(ReadOnlySpan<byte> tile, ulong[] levelsOfByte, long firstSample, Span<Edge> edges)
    {
        int count = 0;
        int strideStart = 0;
        foreach (ulong word in _marks)
        {
            ulong marks = word;
            while (marks != 0)
            {
                int index = strideStart + BitOperations.TrailingZeroCount(marks);
                edges[count] = new Edge(firstSample + index, levelsOfByte[tile[index]]);
                count++;
                marks &= marks - 1; // Clears the lowest mark.
            }

            strideStart += ScanKernels.Stride;
        }

        return count;
    }
}
