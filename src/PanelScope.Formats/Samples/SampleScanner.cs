using System.IO.Hashing;
using System.Numerics;

namespace PanelScope.Formats;

/// <summary>
/// Turns one segment at a time into edges, on one thread. It inflates into a buffer that stays in cache and walks it in
/// tiles. Most tiles are idle: they cost one comparison, and reuse the CRC of the idle tile before.
/// </summary>
internal sealed class SampleScanner
{
    private const int TileTarget = 4096;
    private const int BufferTarget = 256 * 1024;

    // However idle the capture, a block goes out this often, so that progress shows and a stop is noticed.
    private const int SamplesPerBlock = 1 << 26;

    private readonly IScanKernel _kernel;
    private readonly ChannelPicker _picker;
    private readonly CrcJoiner _joiner;
    private readonly int _unit;
    private readonly int _tile;
    private readonly byte[] _mask;
    private readonly ulong[] _marks;

    // One sample, then the tiles: the sample before any tile is always just in front of it.
    private readonly byte[] _buffer;
    private uint? _idleCrc;

    public SampleScanner(int unitSize, IReadOnlyList<int> bits, IScanKernel kernel)
    {
        (_unit, _kernel, _picker) = (unitSize, kernel, new ChannelPicker(bits));
        int step = unitSize * ScanKernels.Stride;
        _tile = Math.Max(1, TileTarget / step) * step;
        _joiner = new CrcJoiner(_tile);
        _marks = new ulong[_tile / ScanKernels.Stride];
        _buffer = GC.AllocateUninitializedArray<byte>(unitSize + (Math.Max(1, BufferTarget / _tile) * _tile));
        _mask = new byte[_tile];
        foreach (int bit in bits)
        {
            for (int i = bit / 8; i < _tile; i += unitSize)
                _mask[i] |= (byte)(1 << (bit % 8));
        }
    }

    /// <summary>Writes the segment's edges, the first of which gives its starting levels, and says what is wrong with it, if anything.</summary>
    /// <param name="segment">What to read.</param>
    /// <param name="from">Tiles that end before this sample are only checked.</param>
    /// <param name="output">Where the edges go.</param>
    public string? Scan(Segment segment, long from, SegmentQueue.Writer output)
    {
        using var reader = new SegmentReader(segment);
        long sample = segment.Offset / _unit;
        uint crc = 0;
        bool hasBegun = false;
        _idleCrc = null;
        while (reader.Fill(_buffer.AsSpan(_unit)) is > 0 and int filled)
        {
            for (int offset = 0; offset < filled; offset += _tile)
            {
                int length = Math.Min(_tile, filled - offset);
                int samples = length / _unit;
                ReadOnlySpan<byte> window = _buffer.AsSpan(offset, _unit + _tile);
                bool isIdle = length == _tile && _kernel.IsIdle(window[.._tile], window[_unit..]);
                crc = AppendCrc(crc, window.Slice(_unit, length), isIdle);
                if (samples > 0 && sample + samples > from && !(isIdle && hasBegun))
                {
                    output.Advance(
                        FindEdges(window, samples, sample, includeFirst: !hasBegun, output.Reserve(samples, sample))
                    );
                    hasBegun = true;
                }

                sample += samples;
            }

            _buffer.AsSpan(filled, _unit).CopyTo(_buffer);
            if (sample - output.Position >= SamplesPerBlock)
                output.Flush(sample);
        }

        output.Flush(sample);
        return reader.Problem(crc);
    }

    private uint AppendCrc(uint crc, ReadOnlySpan<byte> tile, bool isIdle)
    {
        uint own = isIdle && _idleCrc is { } known ? known : Crc32.HashToUInt32(tile);
        _idleCrc = isIdle ? own : null;
        return tile.Length == _tile ? _joiner.Join(crc, own) : CrcJoiner.Join(crc, own, tile.Length);
    }

    private int FindEdges(ReadOnlySpan<byte> window, int samples, long firstSample, bool includeFirst, Span<Edge> edges)
    {
        int unit = _unit;
        ReadOnlySpan<byte> tile = window[unit..];
        _kernel.Mark(window[.._tile], tile, _mask, _marks);
        _marks[0] |= includeFirst ? 1UL : 0;
        if (unit == 1 && samples == _tile && _picker.OnlyByte is var (_, levels))
            return FindByteEdges(tile, levels, firstSample, edges);
        int count = 0,
            last = -1;
        for (int word = 0; word < _marks.Length; word++)
        {
            for (ulong marks = _marks[word]; marks != 0; marks &= marks - 1)
            {
                int position = (word * ScanKernels.Stride) + BitOperations.TrailingZeroCount(marks);
                int index = unit == 1 ? position : position / unit;
                if (index >= samples)
                    return count;
                if (index != last)
                    edges[count++] = new Edge(firstSample + index, _picker.Pick(tile[(index * unit)..]));
                last = index;
            }
        }

        return count;
    }

    // Eight channels are the common case, and a busy capture spends most of its time here.
    private int FindByteEdges(ReadOnlySpan<byte> tile, ulong[] levels, long firstSample, Span<Edge> edges)
    {
        int count = 0,
            start = 0;
        foreach (ulong word in _marks)
        {
            for (ulong marks = word; marks != 0; marks &= marks - 1)
            {
                int index = start + BitOperations.TrailingZeroCount(marks);
                edges[count++] = new Edge(firstSample + index, levels[tile[index]]);
            }

            start += ScanKernels.Stride;
        }

        return count;
    }
}
