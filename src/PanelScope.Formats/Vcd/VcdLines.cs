using System.Buffers.Binary;
using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PanelScope.Formats;

/// <summary>Writes lines such as <c>#1250 0! 1"</c> for up to 64 channels, at a few nanoseconds each. A busy capture has millions.</summary>
/// <param name="output">Where they go.</param>
/// <param name="ticksPerSample">A whole number, or this cannot be used.</param>
internal sealed class VcdLines(Utf8Output output, long ticksPerSample)
{
    private const int Batch = 32;
    private const int LongestLine = 32 + (3 * Capture.MaxChannelsInUse);
    private const int LowTicks = 10_000;

    private readonly uint[] _fourDigits =
    [
        .. Enumerable
            .Range(0, LowTicks)
            .Select(low =>
                (uint)(0x30303030 + (low / 1000) + (low / 100 % 10 << 8) + (low / 10 % 10 << 16) + (low % 10 << 24))
            ),
    ];

    // "#" and all but the last four digits, which seldom change from one line to the next.
    private Vector128<byte> _high;
    private int _highLength;
    private long _highTicks;

    /// <summary>Channel i must have the identifier '!' + i. <paramref name="levels"/> are those before the first edge.</summary>
    public void Write(ReadOnlySpan<Edge> edges, ulong levels)
    {
        for (; !edges.IsEmpty; edges = edges[Math.Min(Batch, edges.Length)..])
        {
            Span<byte> room = output.Reserve(Batch * LongestLine);
            int at = 0;
            foreach (Edge edge in edges[..Math.Min(Batch, edges.Length)])
            {
                at += WriteTime(edge.Sample * ticksPerSample, room[at..]);
                for (ulong changed = edge.Levels ^ levels; changed != 0; changed &= changed - 1, at += 3)
                {
                    int bit = BitOperations.TrailingZeroCount(changed);
                    BinaryPrimitives.WriteInt32LittleEndian(
                        room[at..],
                        ' ' | (('0' + (int)((edge.Levels >> bit) & 1)) << 8) | (('!' + bit) << 16)
                    );
                }

                (room[at++], levels) = ((byte)'\n', edge.Levels);
            }

            output.Advance(at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WriteTime(long ticks, Span<byte> room)
    {
        if (_highTicks == 0 || ticks - _highTicks >= LowTicks)
            SetHigh(ticks);
        _high.CopyTo(room);
        if (ticks < LowTicks)
            return _highLength;
        BinaryPrimitives.WriteUInt32LittleEndian(room[_highLength..], _fourDigits[ticks - _highTicks]);
        return _highLength + 4;
    }

    private void SetHigh(long ticks)
    {
        Span<byte> text = stackalloc byte[Vector128<byte>.Count];
        text[0] = (byte)'#';
        Utf8Formatter.TryFormat(ticks < LowTicks ? ticks : ticks / LowTicks, text[1..], out int digits);
        (_high, _highLength, _highTicks) = (Vector128.Create<byte>(text), 1 + digits, ticks - (ticks % LowTicks));
    }
}
