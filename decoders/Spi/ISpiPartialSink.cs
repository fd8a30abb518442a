namespace PanelScope.Decoders;

/// <summary>A decoder on <c>spi</c> that wants the bits that sigrok's drops. As a plugin, it gets none.</summary>
internal interface ISpiPartialSink
{
    /// <summary>Takes the bits of the word that a release of the select cuts, just before that release.</summary>
    void OnBits(ReadOnlySpan<SpiBit> bits);
}
