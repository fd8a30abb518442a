namespace PanelScope.Authoring;

/// <summary>
/// One frame on a panel bus with its answer, whether or not it changed anything. Detection, diagnosis, readings and
/// diff work from these.
/// </summary>
/// <param name="Start">Its first sample.</param>
/// <param name="End">The sample at which it ended.</param>
/// <param name="Speaker">The side that began it.</param>
/// <param name="Name">Its kind in a word or two, the same for all of that kind: "text", "indicators", "key".</param>
/// <param name="Detail">
/// What it carried, for people. It is free of times and rates, so that two captures compare.
/// </param>
public sealed record Exchange(long Start, long End, Side Speaker, string Name, string Detail)
{
    /// <summary>
    /// What the rules that serve all instruments need to know of its kind. They never go by its name.
    /// </summary>
    public ExchangeKind Kind { get; init; }

    /// <summary>Which of the pass's stacks saw it, from 0.</summary>
    internal int Stack { get; init; }

    /// <summary>Whether it was corrupted, cut off or made no sense, and so had no effect.</summary>
    public bool IsDamaged { get; init; }

    /// <summary>Whether it was so damaged that not even its kind is known.</summary>
    internal bool IsUnreadable { get; init; }

    /// <summary>Whether the other side answered; null if the bus has no answers, or the frame cannot tell.</summary>
    public bool? IsAnswered { get; init; }

    /// <summary>
    /// Whether it is only a part of a text, which a later exchange gives whole. Comparisons go by that one.
    /// </summary>
    public bool IsPart { get; init; }

    /// <summary>Whether only the answers were seen, because the speaker's line was not probed.</summary>
    public bool IsAnswerOnly { get; init; }

    /// <summary>
    /// The screen, if this frame wrote the main text, even the same text again. Mere refreshing of a multiplexed
    /// display is not writing.
    /// </summary>
    public Screen? Written { get; init; }

    /// <summary>Its name and its detail.</summary>
    public override string ToString() => Detail.Length == 0 ? Name : $"{Name} {Detail}";
}

/// <summary>What a frame does, as far as the verdict cares.</summary>
public enum ExchangeKind
{
    /// <summary>Any other frame that the protocol lists.</summary>
    Other,

    /// <summary>It writes the main text, or refreshes it.</summary>
    Text,

    /// <summary>It sets the indicators.</summary>
    Indicators,

    /// <summary>It tells of a key.</summary>
    Key,

    /// <summary>One side says that it has started.</summary>
    PowerOn,

    /// <summary>It clears the display. On some buses that is also how a power-on shows.</summary>
    Clear,

    /// <summary>The CPU says that it is shutting down.</summary>
    Shutdown,

    /// <summary>One side asked the other to listen, and nothing followed.</summary>
    Call,

    /// <summary>A whole frame with a command that no source lists.</summary>
    Unknown,
}

/// <summary>An end of a panel's cable.</summary>
public enum Side
{
    /// <summary>The main board.</summary>
    Cpu,

    /// <summary>The front panel, or the display's chip.</summary>
    Panel,
}
