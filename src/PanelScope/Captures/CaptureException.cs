namespace PanelScope;

/// <summary>A capture cannot be read. The message names the file, the cause and the remedy.</summary>
public class CaptureException(string file, string problem, Exception? inner = null)
    : PanelScopeException($"{file}: {problem}", inner)
{
    /// <summary>The message without the file's name.</summary>
    internal string Problem { get; } = problem;
}

/// <summary>
/// A capture is damaged part of the way in. It is thrown once everything before the damage has been delivered.
/// </summary>
public sealed class DamagedCaptureException(string file, string problem, Exception? inner = null)
    : CaptureException(file, problem, inner);
