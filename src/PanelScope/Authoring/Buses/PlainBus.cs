namespace PanelScope.Authoring;

/// <summary>What the timeline and the verdict must know of a bus that gives bare words.</summary>
public sealed class PlainBus
{
    /// <summary>
    /// Makes the decoder that is stacked on it to give it a timeline, through a <see cref="BusOutput"/>. That one has
    /// the same context.
    /// </summary>
    public required Func<DecoderContext, ProtocolDecoder> CreateTimeline { get; init; }

    /// <summary>For a bus without a clock line, the bits a second that its options set.</summary>
    public Func<StackLayer, double>? BitRate { get; init; }

    /// <summary>
    /// For a bus without a clock line, the start, data and parity bits that its options give a frame.
    /// </summary>
    public Func<StackLayer, int>? BitsBeforeStop { get; init; }

    /// <summary>
    /// Whether a stack that names no channels, and whose bus is not found, takes them in order as sigrok does.
    /// </summary>
    public bool FallsBackToChannelOrder { get; init; }
}
