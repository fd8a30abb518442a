namespace PanelScope.Authoring;

/// <summary>A finding that only a display chip's own model can reach, such as a charge pump that is left off.</summary>
public sealed record ChipFinding(Finding Finding)
{
    /// <summary>Which of the pass's stacks saw it, from 0.</summary>
    internal int Stack { get; init; }

    /// <summary>The codes of the timeline's faults that follow from it, which then get no finding.</summary>
    public IReadOnlyList<string> Explains { get; init; } = [];

    /// <summary>
    /// Whether it rests on something that was never sent. That says nothing unless the supply was seen to come on,
    /// which a decoder cannot know, so the verdict leaves it out otherwise.
    /// </summary>
    public bool NeedsPowerUp { get; init; }
}
