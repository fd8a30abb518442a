namespace PanelScope;

/// <summary>Takes the results of a pass, in the order the decoders give them. It overrides what it needs.</summary>
internal abstract class DecodeSink
{
    /// <summary>Asked for each class before the pass. What is not wanted is neither formatted nor delivered.</summary>
    public virtual bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) => false;

    /// <summary>Asked for each binary output before the pass.</summary>
    public virtual BinaryOutput? Binary(DecoderInstance instance, string name) => null;

    /// <summary>Says which capture channel each bit of the edges is. It comes before any edge or result.</summary>
    public virtual void OnBegin(IReadOnlyList<CaptureChannel> channels) { }

    /// <summary>
    /// A block as it was recorded (not inverted), after the decoders have had it. The very first edge gives the
    /// starting levels.
    /// </summary>
    public virtual void OnEdges(ReadOnlySpan<Edge> edges, long end) { }

    /// <summary>
    /// A block as an interpreted stack reads it, without spikes and power events: while the supply is off, the lines
    /// seem to hold their levels. Bit i is the i-th of <see cref="DecoderStack.WiredChannels"/>, turned over if it is
    /// wired with a tilde. The very first edge gives the starting levels, and a later one may repeat the levels.
    /// </summary>
    public virtual void OnSignals(int stack, ReadOnlySpan<Edge> edges, long end) { }

    /// <summary>A spike on a line of an interpreted stack. It is told before the frame that holds it.</summary>
    public virtual void OnSpike(Spike spike) { }

    public virtual void OnAnnotation(in Annotation annotation) { }

    public virtual void OnEntry(TimelineEntry entry) { }

    public virtual void OnExchange(Exchange exchange) { }

    public virtual void OnChipFinding(ChipFinding finding) { }

    /// <summary>The screen that was showing when a window that starts in mid-capture opened.</summary>
    public virtual void OnStandingScreen(ScreenEntry entry) { }

    /// <summary>The pass is over, also when damage ended it early.</summary>
    public virtual void OnEnd(long end) { }
}
