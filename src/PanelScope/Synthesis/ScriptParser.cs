namespace PanelScope;

/// <summary>Reads a script into lines. Those between a <c>repeat</c> and its <c>end</c> become its body.</summary>
internal sealed class ScriptParser
{
    // Running a repeat is recursive, so the nesting must be bounded. No real script comes near this.
    private const int MaxDepth = 16;

    private readonly List<ScriptLine> _topLevel = [];
    private readonly Stack<ScriptLine> _openRepeats = new();

    private ScriptParser() { }

    private List<ScriptLine> CurrentBlock => _openRepeats.Count > 0 ? _openRepeats.Peek().Body : _topLevel;

    /// <param name="name">The script's path, for messages.</param>
    /// <param name="text">The script.</param>
    public static List<ScriptLine> Parse(string name, string text)
    {
        var parser = new ScriptParser();
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        foreach ((int index, string line) in lines.Index())
        {
            int number = index + 1;
            ScriptException.Locate(name, number, () => parser.Add(number, line));
        }

        if (parser._openRepeats.TryPeek(out ScriptLine? unclosed))
            throw new ScriptException(name, unclosed.Number, "this repeat has no end. Add a line: end");
        return parser._topLevel;
    }

    private void Add(int number, string text)
    {
        if (ScriptLine.Parse(number, text) is not { } line)
            return;

        switch (line.Verb)
        {
            case ScriptLine.RepeatVerb:
                OpenRepeat(line);
                break;
            case ScriptLine.EndVerb:
                CloseRepeat();
                break;
            default:
                CurrentBlock.Add(line);
                break;
        }
    }

    private void OpenRepeat(ScriptLine repeat)
    {
        if (_openRepeats.Count == MaxDepth)
            throw new PanelScopeException($"repeats go deeper than {MaxDepth}. Flatten them.");
        CurrentBlock.Add(repeat);
        _openRepeats.Push(repeat);
    }

    private void CloseRepeat()
    {
        if (_openRepeats.Count == 0)
            throw new PanelScopeException("this end has no repeat. Remove it.");
        _openRepeats.Pop();
    }
}
