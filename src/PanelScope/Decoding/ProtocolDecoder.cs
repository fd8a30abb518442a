namespace PanelScope;

/// <summary>
/// A state machine that is pushed its input. Derive from <see cref="LogicDecoder"/> to read channels,
/// or from this class with <see cref="IUartSink"/> or <see cref="ISpiSink"/> to stack on a base decoder.
/// </summary>
public abstract class ProtocolDecoder
{
    /// <summary>The input has ended, just before sample <paramref name="end"/>: put whatever is still held.</summary>
    public virtual void Finish(long end) { }

    /// <summary>
    /// Whether it cannot find its step in mid-capture, so that a late window must still be decoded from sample 0.
    /// </summary>
    public virtual bool NeedsWholeCapture => false;

    /// <summary>Whether it finds the word boundaries itself, wherever the decoder beneath puts them.</summary>
    public virtual bool Realigns => false;
}

/// <summary>A decoder that reads logic channels, at a cost per edge.</summary>
public abstract class LogicDecoder : ProtocolDecoder
{
    /// <summary>How far its input can go on from here before it has anything to put.</summary>
    public virtual Lull Lull => Lull.None;

    /// <summary>Gives the levels at the first sample, which is never an edge.</summary>
    public abstract void Begin(Edge first);

    /// <summary>
    /// Gives the next edges. Some may concern only other decoders' channels. No result may depend on where a block
    /// ends.
    /// </summary>
    /// <param name="edges">The changes, in order. There may be none.</param>
    /// <param name="end">Nothing else changes before this sample.</param>
    public abstract void Decode(ReadOnlySpan<Edge> edges, long end);
}

/// <summary>A decoder's channel, as one bit of <see cref="Edge.Levels"/>.</summary>
public readonly struct Line
{
    internal Line(ulong mask) => Mask = mask;

    /// <summary>False for an optional channel that the stack leaves out. It then reads low.</summary>
    public bool IsConnected => Mask != 0;

    /// <summary>Its bit in <see cref="Edge.Levels"/>, or 0 if it is not connected.</summary>
    public ulong Mask { get; }

    /// <summary>Reads this channel from an edge's levels.</summary>
    public bool IsHigh(ulong levels) => (levels & Mask) != 0;
}
