using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PanelScope.Formats;

/// <summary>Reads ASCII digits many at a time. The text must go on for 32 bytes after a number's start.</summary>
internal static class Digits
{
    /// <summary>Any number of this many digits fits a long.</summary>
    public const int MaxCount = 18;

    private const int PerWord = sizeof(ulong);

    // csharpier-ignore
    public static ReadOnlySpan<long> PowersOfTen =>
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000,
        100_000_000_000, 1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000,
        10_000_000_000_000_000, 100_000_000_000_000_000, 1_000_000_000_000_000_000,
    ];

    /// <summary>The digits in a row from a position on, counted up to 32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count(ReadOnlySpan<byte> text, int start)
    {
        int count = CountInVector(text, start);
        return count < Vector128<byte>.Count ? count : count + CountInVector(text, start + count);
    }

    /// <summary>The number that 1 to <see cref="MaxCount"/> digits make.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Value(ReadOnlySpan<byte> text, int start, int count)
    {
        int leading = ((count - 1) & (PerWord - 1)) + 1;

        // Whole seconds and nine decimals both leave one digit over, which needs no multiplying.
        long value = leading == 1 ? text[start] - '0' : ValueInWord(text, start, leading);
        for (int taken = leading; taken < count; taken += PerWord)
            value = (value * PowersOfTen[PerWord]) + ValueInWord(text, start + taken, PerWord);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountInVector(ReadOnlySpan<byte> text, int start)
    {
        Vector128<byte> values =
            Vector128.Create(text.Slice(start, Vector128<byte>.Count)) - Vector128.Create((byte)'0');
        uint digits = Vector128.LessThan(values, Vector128.Create((byte)10)).ExtractMostSignificantBits();
        return BitOperations.TrailingZeroCount(~digits);
    }

    /// <summary>Each multiplication joins neighbours: digits into pairs, then fours, then all eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ValueInWord(ReadOnlySpan<byte> text, int start, int count)
    {
        // The shift drops what follows the digits, and puts zeros before them.
        ulong word = BinaryPrimitives.ReadUInt64LittleEndian(text.Slice(start, PerWord)) << (8 * (PerWord - count));
        ulong digits = word & 0x0F0F_0F0F_0F0F_0F0F;
        ulong pairs = ((digits * ((10 << 8) + 1)) >> 8) & 0x00FF_00FF_00FF_00FF;
        ulong fours = ((pairs * ((100 << 16) + 1)) >> 16) & 0x0000_FFFF_0000_FFFF;
        return (long)((fours * ((10_000UL << 32) + 1)) >> 32);
    }
}
