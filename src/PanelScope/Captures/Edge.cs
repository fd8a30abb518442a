namespace PanelScope;

/// <summary>A moment at which at least one channel in use changed.</summary>
/// <param name="Sample">The first sample that has the new levels.</param>
/// <param name="Levels">One bit for each channel in use, in the order they were asked for.</param>
public readonly record struct Edge(long Sample, ulong Levels);
