namespace PanelScope;

/// <summary>One decoder of one stack in a pass.</summary>
/// <param name="Layer">The decoder and its options.</param>
/// <param name="Stack">Which of the pass's stacks it is in, from 0.</param>
/// <param name="Label">sigrok's name for it, such as "uart-2" for the second <c>uart</c>.</param>
/// <param name="IsTop">Whether nothing is stacked on it.</param>
internal sealed record DecoderInstance(StackLayer Layer, int Stack, string Label, bool IsTop)
{
    public DecoderDescriptor Descriptor => Layer.Decoder;
}
