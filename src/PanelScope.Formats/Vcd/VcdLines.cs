using System.Buffers;
using System.Buffers.Binary;
using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PanelScope.Formats;

/// <summary>
/// Writes times such as <c>#1250</c> and changes such as <c>0!</c>, one to a line, for up to 64 channels. A busy
/// capture has millions, so each piece is one store of a fixed size. The next store overwrites what it has too much.
/// </summary>
/// <param name="output">Where the lines go.</param>
/// <param name="ticksPerSample">This class serves only rates at which that is a whole number.</param>
internal sealed class VcdLines(Utf8Output output, long ticksPerSample)
{
    private const int EdgesPerBatch = 32;

    /// <summary>A line end, a level and an identifier.</summary>
    private const int ValueLength = 3;

    /// <summary>Covers "#", the 19 digits of a long, the line end, and what a store writes past them.</summary>
    private const int RoomForTime = 32;
    private const int RoomForEdge = RoomForTime + (ValueLength * Capture.MaxChannelsInUse);

    // A time is written in two parts. Its suffix, the last four digits, comes from a table. Its prefix, "#" and
    // the other digits, seldom changes from one line to the next.
    private const int SuffixLength = 4;
    private const int SuffixCount = 10_000;

    private readonly uint[] _suffixes = AllSuffixes();
    private Vector128<byte> _prefix;
    private int _prefixLength;

    /// <summary>The time that the prefix stands for with a suffix of 0000. Zero while times have no suffix.</summary>
    private long _prefixTicks;

    /// <param name="edges">A time and its changes are written for each.</param>
    /// <param name="levels">Those before the first edge.</param>
    public void Write(ReadOnlySpan<Edge> edges, ulong levels)
    {
        while (!edges.IsEmpty)
        {
            ReadOnlySpan<Edge> batch = edges[..Math.Min(EdgesPerBatch, edges.Length)];
            WriteBatch(batch, levels);
            levels = batch[^1].Levels;
            edges = edges[batch.Length..];
        }
    }

    /// <summary>The ASCII of 0000 to 9999, each with its first digit in the lowest byte.</summary>
    private static uint[] AllSuffixes()
    {
        var suffixes = new uint[SuffixCount];
        var format = new StandardFormat('D', SuffixLength);
        Span<byte> digits = stackalloc byte[SuffixLength];
        for (int number = 0; number < SuffixCount; number++)
        {
            Utf8Formatter.TryFormat(number, digits, out _, format);
            suffixes[number] = BinaryPrimitives.ReadUInt32LittleEndian(digits);
        }

        return suffixes;
    }

    private void WriteBatch(ReadOnlySpan<Edge> edges, ulong levels)
    {
        Span<byte> room = output.Reserve(EdgesPerBatch * RoomForEdge);
        int length = 0;
        foreach (Edge edge in edges)
        {
            length += WriteTime(edge.Sample * ticksPerSample, room[length..]);

            // Each turn clears the lowest bit that is set.
            for (ulong changed = edge.Levels ^ levels; changed != 0; changed &= changed - 1)
            {
                int channel = BitOperations.TrailingZeroCount(changed);
                int level = '0' + (int)((edge.Levels >> channel) & 1);
                int identifier = VcdWriter.FirstIdentifier + channel;
                BinaryPrimitives.WriteInt32LittleEndian(room[length..], '\n' | (level << 8) | (identifier << 16));
                length += ValueLength;
            }

            room[length] = (byte)'\n';
            length++;
            levels = edge.Levels;
        }

        output.Advance(length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WriteTime(long ticks, Span<byte> room)
    {
        if (_prefixTicks == 0 || ticks - _prefixTicks >= SuffixCount)
            SetPrefix(ticks);
        _prefix.CopyTo(room);
        if (ticks < SuffixCount)
            return _prefixLength;

        BinaryPrimitives.WriteUInt32LittleEndian(room[_prefixLength..], _suffixes[ticks - _prefixTicks]);
        return _prefixLength + SuffixLength;
    }

    private void SetPrefix(long ticks)
    {
        // A short time is all prefix, because a suffix would give it leading zeros.
        long number = ticks < SuffixCount ? ticks : ticks / SuffixCount;
        Span<byte> text = stackalloc byte[Vector128<byte>.Count];
        text[0] = (byte)'#';
        Utf8Formatter.TryFormat(number, text[1..], out int digits);

        _prefix = Vector128.Create<byte>(text);
        _prefixLength = 1 + digits;
        _prefixTicks = ticks - (ticks % SuffixCount);
    }
}
