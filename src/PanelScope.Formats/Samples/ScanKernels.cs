using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PanelScope.Formats;

/// <summary>
/// Compares samples with the samples before them. Both spans are the same memory, one sample apart, so a kernel needs
/// to know no unit size. All lengths are equal, and a multiple of <see cref="ScanKernels.Stride"/>.
/// </summary>
internal interface IScanKernel
{
    string Name { get; }

    /// <summary>Whether no bit at all differs.</summary>
    bool IsIdle(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now);

    /// <summary>Sets bit i of <paramref name="marks"/> if byte i differs in a bit that <paramref name="mask"/> has, and clears it otherwise.</summary>
    void Mark(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now, ReadOnlySpan<byte> mask, Span<ulong> marks);
}

internal static class ScanKernels
{
    /// <summary>The bytes that one word of marks covers.</summary>
    public const int Stride = 64;

    public static IReadOnlyList<IScanKernel> All { get; } = [new Plain(), new Wide128(), new Wide256()];

    /// <summary>The widest that this build runs in hardware, unless PANELSCOPE_KERNEL names another.</summary>
    public static IScanKernel Default { get; } =
        All.FirstOrDefault(kernel => kernel.Name == Environment.GetEnvironmentVariable("PANELSCOPE_KERNEL"))
        ?? All[
            Vector256.IsHardwareAccelerated ? 2
            : Vector128.IsHardwareAccelerated ? 1
            : 0
        ];

    /// <summary>The reference that the others are tested against.</summary>
    private sealed class Plain : IScanKernel
    {
        public string Name => "plain";

        public bool IsIdle(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now) => before.SequenceEqual(now);

        public void Mark(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now, ReadOnlySpan<byte> mask, Span<ulong> marks)
        {
            marks.Clear();
            for (int i = 0; i < now.Length; i++)
            {
                if (((before[i] ^ now[i]) & mask[i]) != 0)
                    marks[i / Stride] |= 1UL << (i % Stride);
            }
        }
    }

    private sealed class Wide128 : IScanKernel
    {
        public string Name => "vector128";

        public bool IsIdle(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now)
        {
            ref byte a = ref MemoryMarshal.GetReference(before[..now.Length]),
                b = ref MemoryMarshal.GetReference(now);
            for (nuint i = 0; i + Stride <= (nuint)now.Length; i += Stride)
            {
                if (
                    (
                        Xor(ref a, ref b, i)
                        | Xor(ref a, ref b, i + 16)
                        | Xor(ref a, ref b, i + 32)
                        | Xor(ref a, ref b, i + 48)
                    ) != Vector128<byte>.Zero
                )
                    return false;
            }

            return true;
        }

        public void Mark(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now, ReadOnlySpan<byte> mask, Span<ulong> marks)
        {
            ref byte a = ref MemoryMarshal.GetReference(before[..now.Length]),
                b = ref MemoryMarshal.GetReference(now);
            ref byte m = ref MemoryMarshal.GetReference(mask[..now.Length]);
            for (int word = 0; word < now.Length / Stride; word++)
            {
                nuint i = (nuint)word * Stride;
                marks[word] = ~(
                    Same(ref a, ref b, ref m, i)
                    | (Same(ref a, ref b, ref m, i + 16) << 16)
                    | (Same(ref a, ref b, ref m, i + 32) << 32)
                    | (Same(ref a, ref b, ref m, i + 48) << 48)
                );
            }
        }

        private static Vector128<byte> Xor(ref byte a, ref byte b, nuint i) =>
            Vector128.LoadUnsafe(ref a, i) ^ Vector128.LoadUnsafe(ref b, i);

        private static ulong Same(ref byte a, ref byte b, ref byte mask, nuint i) =>
            Vector128
                .Equals(Xor(ref a, ref b, i) & Vector128.LoadUnsafe(ref mask, i), Vector128<byte>.Zero)
                .ExtractMostSignificantBits();
    }

    /// <summary>No file is compiled ahead for 256 bits, so the JIT is told to make its best code at once.</summary>
    private sealed class Wide256 : IScanKernel
    {
        public string Name => "vector256";

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool IsIdle(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now)
        {
            ref byte a = ref MemoryMarshal.GetReference(before[..now.Length]),
                b = ref MemoryMarshal.GetReference(now);
            for (nuint i = 0; i + Stride <= (nuint)now.Length; i += Stride)
            {
                if ((Xor(ref a, ref b, i) | Xor(ref a, ref b, i + 32)) != Vector256<byte>.Zero)
                    return false;
            }

            return true;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Mark(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now, ReadOnlySpan<byte> mask, Span<ulong> marks)
        {
            ref byte a = ref MemoryMarshal.GetReference(before[..now.Length]),
                b = ref MemoryMarshal.GetReference(now);
            ref byte m = ref MemoryMarshal.GetReference(mask[..now.Length]);
            for (int word = 0; word < now.Length / Stride; word++)
            {
                nuint i = (nuint)word * Stride;
                marks[word] = ~(Same(ref a, ref b, ref m, i) | (Same(ref a, ref b, ref m, i + 32) << 32));
            }
        }

        private static Vector256<byte> Xor(ref byte a, ref byte b, nuint i) =>
            Vector256.LoadUnsafe(ref a, i) ^ Vector256.LoadUnsafe(ref b, i);

        private static ulong Same(ref byte a, ref byte b, ref byte mask, nuint i) =>
            Vector256
                .Equals(Xor(ref a, ref b, i) & Vector256.LoadUnsafe(ref mask, i), Vector256<byte>.Zero)
                .ExtractMostSignificantBits();
    }
}
