namespace PanelScope.Formats;

/// <summary>One channel of a session is damaged. The capture adds which, and where.</summary>
/// <param name="problem">Words that follow the channel's name, such as "is cut short".</param>
internal sealed class SalDamageException(string problem) : Exception(problem)
{
    /// <summary>Whether the damage may lie anywhere in what was read before.</summary>
    public bool PutsEarlierBlocksInDoubt { get; init; }
}
