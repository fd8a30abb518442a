using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PanelScope.Formats;

/// <summary>The ways to find the bytes that changed: a plain loop, and one for each width of vector.</summary>
internal static class ScanKernels
{
    /// <summary>The bytes that one word of marks covers.</summary>
    public const int Stride = 64;

    private static readonly PlainKernel Plain = new();
    private static readonly Vector128Kernel Narrow = new();
    private static readonly Vector256Kernel Wide = new();

    public static IReadOnlyList<IScanKernel> All { get; } = [Plain, Narrow, Wide];

    /// <summary>The widest that this build runs in hardware, unless PANELSCOPE_KERNEL names another.</summary>
    public static IScanKernel Default { get; } = ChooseDefault();

    private static IScanKernel ChooseDefault()
    {
        string? forcedName = Environment.GetEnvironmentVariable("PANELSCOPE_KERNEL");
        if (All.FirstOrDefault(kernel => kernel.Name == forcedName) is { } forced)
            return forced;
        if (Vector256.IsHardwareAccelerated)
            return Wide;
        if (Vector128.IsHardwareAccelerated)
            return Narrow;
        return Plain;
    }

    /// <summary>Checks a span's length once, so that the vector loads from it need no checks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref byte StartOf(ReadOnlySpan<byte> bytes, int length) =>
        ref MemoryMarshal.GetReference(bytes[..length]);

    /// <summary>The reference that the others are tested against.</summary>
    private sealed class PlainKernel : IScanKernel
    {
        public string Name => "plain";

        public bool IsIdle(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now) => before.SequenceEqual(now);

        public void Mark(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now, ReadOnlySpan<byte> mask, Span<ulong> marks)
        {
            marks.Clear();
            for (int i = 0; i < now.Length; i++)
            {
                int changedBits = (before[i] ^ now[i]) & mask[i];
                if (changedBits != 0)
                    marks[i / Stride] |= 1UL << (i % Stride);
            }
        }
    }

    /// <summary>Takes a stride as four vectors of 16 bytes.</summary>
    private sealed class Vector128Kernel : IScanKernel
    {
        public string Name => "vector128";

        public bool IsIdle(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now)
        {
            ref byte beforeStart = ref StartOf(before, now.Length);
            ref byte nowStart = ref MemoryMarshal.GetReference(now);
            for (nuint offset = 0; offset + Stride <= (nuint)now.Length; offset += Stride)
            {
                Vector128<byte> changed =
                    ChangedBits(ref beforeStart, ref nowStart, offset)
                    | ChangedBits(ref beforeStart, ref nowStart, offset + 16)
                    | ChangedBits(ref beforeStart, ref nowStart, offset + 32)
                    | ChangedBits(ref beforeStart, ref nowStart, offset + 48);
                if (changed != Vector128<byte>.Zero)
                    return false;
            }

            return true;
        }

        public void Mark(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now, ReadOnlySpan<byte> mask, Span<ulong> marks)
        {
            ref byte beforeStart = ref StartOf(before, now.Length);
            ref byte nowStart = ref MemoryMarshal.GetReference(now);
            ref byte maskStart = ref StartOf(mask, now.Length);
            for (int word = 0; word < now.Length / Stride; word++)
            {
                nuint offset = (nuint)word * Stride;
                ulong unchanged =
                    UnchangedBytes(ref beforeStart, ref nowStart, ref maskStart, offset)
                    | (UnchangedBytes(ref beforeStart, ref nowStart, ref maskStart, offset + 16) << 16)
                    | (UnchangedBytes(ref beforeStart, ref nowStart, ref maskStart, offset + 32) << 32)
                    | (UnchangedBytes(ref beforeStart, ref nowStart, ref maskStart, offset + 48) << 48);
                marks[word] = ~unchanged;
            }
        }

        private static Vector128<byte> ChangedBits(ref byte before, ref byte now, nuint offset) =>
            Vector128.LoadUnsafe(ref before, offset) ^ Vector128.LoadUnsafe(ref now, offset);

        /// <summary>One bit for each byte of the vector, set if no bit under the mask changed.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ulong UnchangedBytes(ref byte before, ref byte now, ref byte mask, nuint offset)
        {
            Vector128<byte> changed = ChangedBits(ref before, ref now, offset) & Vector128.LoadUnsafe(ref mask, offset);
            return Vector128.Equals(changed, Vector128<byte>.Zero).ExtractMostSignificantBits();
        }
    }

    /// <summary>
    /// Takes a stride as two vectors of 32 bytes. No release is compiled ahead of time for 256 bits, so the JIT is
    /// told to make its best code at once.
    /// </summary>
    private sealed class Vector256Kernel : IScanKernel
    {
        public string Name => "vector256";

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool IsIdle(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now)
        {
            ref byte beforeStart = ref StartOf(before, now.Length);
            ref byte nowStart = ref MemoryMarshal.GetReference(now);
            for (nuint offset = 0; offset + Stride <= (nuint)now.Length; offset += Stride)
            {
                Vector256<byte> changed =
                    ChangedBits(ref beforeStart, ref nowStart, offset)
                    | ChangedBits(ref beforeStart, ref nowStart, offset + 32);
                if (changed != Vector256<byte>.Zero)
                    return false;
            }

            return true;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Mark(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now, ReadOnlySpan<byte> mask, Span<ulong> marks)
        {
            ref byte beforeStart = ref StartOf(before, now.Length);
            ref byte nowStart = ref MemoryMarshal.GetReference(now);
            ref byte maskStart = ref StartOf(mask, now.Length);
            for (int word = 0; word < now.Length / Stride; word++)
            {
                nuint offset = (nuint)word * Stride;
                ulong unchanged =
                    UnchangedBytes(ref beforeStart, ref nowStart, ref maskStart, offset)
                    | (UnchangedBytes(ref beforeStart, ref nowStart, ref maskStart, offset + 32) << 32);
                marks[word] = ~unchanged;
            }
        }

        private static Vector256<byte> ChangedBits(ref byte before, ref byte now, nuint offset) =>
            Vector256.LoadUnsafe(ref before, offset) ^ Vector256.LoadUnsafe(ref now, offset);

        /// <summary>One bit for each byte of the vector, set if no bit under the mask changed.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ulong UnchangedBytes(ref byte before, ref byte now, ref byte mask, nuint offset)
        {
            Vector256<byte> changed = ChangedBits(ref before, ref now, offset) & Vector256.LoadUnsafe(ref mask, offset);
            return Vector256.Equals(changed, Vector256<byte>.Zero).ExtractMostSignificantBits();
        }
    }
}
