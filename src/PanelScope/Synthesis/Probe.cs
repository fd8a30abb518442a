namespace PanelScope;

/// <summary>One channel of a synthetic capture.</summary>
/// <param name="Line">The line of the bus that it records. Any other name gives a channel that never changes.</param>
/// <param name="Name">The channel's name.</param>
/// <param name="IsInverted">Whether it records the line upside down.</param>
internal sealed record Probe(string Line, string Name, bool IsInverted = false)
{
    /// <summary>What a script writes for a spare channel.</summary>
    private const string NoLine = "none";

    /// <summary>Reads a script's <c>LINE[=NAME]</c>, where <c>~LINE</c> is the line inverted.</summary>
    public static Probe Parse(string word, IEnumerable<string> lines)
    {
        string[] parts = word.Split('=', 2);
        bool isInverted = parts[0].StartsWith(DecoderStack.Inverted);
        string line = Arguments.Match(parts[0].TrimStart(DecoderStack.Inverted), [.. lines, NoLine]);
        bool hasName = parts.Length == 2 && parts[1].Length > 0;
        return new Probe(line, hasName ? parts[1] : line, isInverted);
    }
}
