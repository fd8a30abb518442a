namespace PanelScope.Formats;

/// <summary>
/// Compares samples with the samples before them. Both spans are the same memory, one sample apart, so a kernel does
/// not need to know the unit size. All lengths are equal, and a multiple of <see cref="ScanKernels.Stride"/>.
/// </summary>
internal interface IScanKernel
{
    string Name { get; }

    /// <summary>Whether no bit at all differs.</summary>
    bool IsIdle(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now);

    /// <summary>
    /// Sets bit i of <paramref name="marks"/> if byte i differs in a bit that <paramref name="mask"/> has, and clears
    /// it otherwise.
    /// </summary>
    void Mark(ReadOnlySpan<byte> before, ReadOnlySpan<byte> now, ReadOnlySpan<byte> mask, Span<ulong> marks);
}
