namespace PanelScope;

/// <summary>A mistake on one line of a script.</summary>
internal sealed class ScriptException(string file, int line, string problem)
    : PanelScopeException($"{file}: line {line}: {problem}")
{
    /// <summary>Does the work of a line, and adds the line's number to any error that has none yet.</summary>
    public static void Locate(string file, int line, Action work)
    {
        try
        {
            work();
        }
        catch (PanelScopeException error) when (error is not ScriptException)
        {
            throw new ScriptException(file, line, error.Message);
        }
    }
}
