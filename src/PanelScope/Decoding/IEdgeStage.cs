namespace PanelScope;

/// <summary>Something that is pushed one stack's edges: its decoders, or a filter in front of them.</summary>
internal interface IEdgeStage
{
    /// <summary>Takes a block. The very first edge gives the starting levels.</summary>
    /// <param name="edges">The changes, in order. There may be none.</param>
    /// <param name="end">Nothing else changes before this sample.</param>
    void Push(ReadOnlySpan<Edge> edges, long end);

    /// <summary>The input has ended, just before a sample.</summary>
    void Finish(long end);
}

/// <summary>The first stage of a stack, which owns its decoders.</summary>
internal interface IStackStage : IEdgeStage, IDisposable
{
    /// <inheritdoc cref="ProtocolDecoder.NeedsWholeCapture"/>
    bool NeedsWholeCapture { get; }
}
