namespace PanelScope;

/// <summary>What a stack's levels say about the supply.</summary>
internal sealed class SupplyLevels(StackPlan plan)
{
    // The lines that the decoder's own options turn over.
    private readonly ulong _invertedByOption = plan.MaskOf(channel =>
        channel.InvertOption is { } option && plan.Stack.Layers[0].IsOn(option)
    );

    /// <summary>The clock, or the serial lines. Nothing is decoded until one of them moves.</summary>
    public ulong Timing { get; } = plan.MaskOf(channel => channel.Kind is ChannelKind.Clock or ChannelKind.Serial);

    /// <summary>The timing lines that are high, as the decoder reads them.</summary>
    public ulong HighTiming(ulong levels) => (levels ^ _invertedByOption) & Timing;

    /// <summary>Whether every line is low: as the decoder reads them, or else as they were recorded.</summary>
    public bool AreDark(ulong levels) =>
        levels == _invertedByOption || (levels == plan.Inverted && HighTiming(levels) != Timing);
}
