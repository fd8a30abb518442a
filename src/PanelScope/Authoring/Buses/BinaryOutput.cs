namespace PanelScope.Authoring;

/// <summary>Takes the raw bytes that some samples carried.</summary>
public delegate void BinaryOutput(long start, long end, ReadOnlySpan<byte> data);
