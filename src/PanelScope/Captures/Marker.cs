namespace PanelScope;

/// <summary>A moment or a stretch that the user marked in the analyzer's own program.</summary>
/// <param name="Start">Its sample.</param>
/// <param name="End">The sample of a pair's second marker. For a single one it is the start.</param>
/// <param name="Label">What that program calls it, such as "0".</param>
/// <param name="Note">The user's words, which may be empty and may hold any character.</param>
internal sealed record Marker(long Start, long End, string Label, string Note);
