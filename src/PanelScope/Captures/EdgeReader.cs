namespace PanelScope;

/// <summary>
/// One pass over a capture, a block at a time. The very first edge is no change: it gives the starting levels.
/// Each later one has a higher sample number and other levels than the one before.
/// </summary>
internal abstract class EdgeReader : IDisposable
{
    /// <summary>
    /// The levels are known for every sample before this one. After the last block it is the capture's length.
    /// </summary>
    public long Position { get; protected set; }

    /// <summary>Gives the next block, which may be empty and is valid until the next call. False at the end.</summary>
    /// <exception cref="DamagedCaptureException">
    /// The rest cannot be read; <see cref="Position"/> says where it stopped.
    /// </exception>
    public abstract bool Read(out ReadOnlySpan<Edge> edges);

    public abstract void Dispose();
}
