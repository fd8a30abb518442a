namespace PanelScope;

/// <summary>A line of a script that is neither blank nor a comment.</summary>
/// <param name="Number">Its place in the file, from 1.</param>
/// <param name="Verb">Its first word, in lower case.</param>
/// <param name="Words">The words after that.</param>
internal sealed record ScriptLine(int Number, string Verb, IReadOnlyList<string> Words)
{
    public const string RepeatVerb = "repeat";
    public const string EndVerb = "end";

    /// <summary>The lines that a <c>repeat</c> holds.</summary>
    public List<ScriptLine> Body { get; } = [];

    /// <summary>Gives null for a line that has no words.</summary>
    public static ScriptLine? Parse(int number, string text)
    {
        List<string> words = WordSplitter.Split(text);
        if (words.Count == 0)
            return null;
        return new ScriptLine(number, words[0].ToLowerInvariant(), words[1..]);
    }
}
