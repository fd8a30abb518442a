namespace PanelScope.Authoring;

/// <summary>
/// A stretch of input for which a decoder will put nothing, such as the clocks of a transfer that it judges whole.
/// A PulseView plugin is never told that its capture has ended, so these are the only edges that it may hold back.
/// </summary>
/// <param name="EndingLines">A change on any of these lines ends the lull.</param>
/// <param name="LastSample">So does any later sample.</param>
/// <param name="MaxEdges">So does any edge after this many.</param>
public readonly record struct Lull(ulong EndingLines, long LastSample = long.MaxValue, int MaxEdges = int.MaxValue)
{
    /// <summary>No lull: every edge is needed at once.</summary>
    public static Lull None => new(EndingLines: 0, LastSample: 0, MaxEdges: 0);
}
