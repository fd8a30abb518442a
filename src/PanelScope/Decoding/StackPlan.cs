namespace PanelScope;

/// <summary>All that it takes to make one stack's decoders, which a pass may do several times.</summary>
/// <param name="Capture">What is decoded.</param>
/// <param name="Stack">The stack, wired.</param>
/// <param name="Instances">Its decoders, lowest first.</param>
/// <param name="IsInterpreted">Whether it is shielded from power events and spikes.</param>
internal sealed record StackPlan(
    Capture Capture,
    DecoderStack Stack,
    IReadOnlyList<DecoderInstance> Instances,
    bool IsInterpreted
)
{
    /// <summary>Which of the pass's stacks it is, from 0.</summary>
    public int Number => Instances[0].Stack;

    /// <summary>The channel of each bit of the stack's edges.</summary>
    public IReadOnlyList<DecoderChannel> Channels { get; } = Stack.WiredChannels;

    /// <summary>The bits of the channels that are wired with a tilde.</summary>
    public ulong Inverted { get; init; }

    /// <summary>The samples in a bit, for a bus without a clock line.</summary>
    public double? BitSamples => Capture.SampleRate / Stack.Bottom.PlainBus?.BitRate?.Invoke(Stack.Layers[0]);

    /// <summary>The bit of the clock line, if the bus has one.</summary>
    public int? ClockLine =>
        Channels.Index().Where(each => each.Item.IsClock).Select(each => (int?)each.Index).FirstOrDefault();

    public bool ReadsOnFallingClock => Stack.Bottom.ReadsOnFallingClock(Stack.Layers[0]);

    /// <summary>The samples in a time, and at least one.</summary>
    public long Samples(double seconds) => Math.Max(1, (long)(seconds * Capture.RequireSampleRate()));

    /// <summary>The bits of the channels that pass a test.</summary>
    public ulong MaskOf(Func<DecoderChannel, bool> test)
    {
        ulong mask = 0;
        foreach ((int bit, DecoderChannel channel) in Channels.Index())
        {
            if (test(channel))
                mask |= 1UL << bit;
        }

        return mask;
    }
}
