namespace PanelScope;

/// <summary>A pulse that is too short to be traffic.</summary>
/// <param name="Stack">Which of the pass's stacks reads the line, from 0.</param>
/// <param name="Line">Its place in <see cref="DecoderStack.WiredChannels"/>.</param>
/// <param name="Start">Its first sample.</param>
/// <param name="Width">Its length in samples.</param>
/// <param name="IsIgnored">
/// Whether it was kept from the decoders. If not, it is too near a real pulse's length to be sure, and may have changed
/// a bit.
/// </param>
internal readonly record struct Spike(int Stack, int Line, long Start, long Width, bool IsIgnored);
