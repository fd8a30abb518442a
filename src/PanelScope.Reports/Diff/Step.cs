namespace PanelScope.Reports;

/// <summary>One thing that a capture did, perhaps several times running.</summary>
/// <param name="Key">What is compared: two steps with the same key are no difference.</param>
/// <param name="Text">What is shown.</param>
/// <param name="Start">Its first sample.</param>
internal sealed record Step(string Key, string Text, long Start)
{
    public long Count { get; set; } = 1;

    /// <summary>What it drew, on a display of pixels. Null too if there was no room to keep it.</summary>
    public Picture? Picture { get; init; }
}
