namespace PanelScope.Formats;

/// <summary>One entry of a .lac file's <c>CaptureChannels</c>.</summary>
/// <param name="position">Its place in that list, from 0.</param>
internal sealed class LacChannel(int position)
{
    public int Position { get; } = position;

    /// <summary>The analyzer's input, from 0.</summary>
    public int Number { get; set; } = position;

    public string Name { get; set; } = "";

    /// <summary>Null if it has none of its own.</summary>
    public LacSamples? Samples { get; set; }
}
