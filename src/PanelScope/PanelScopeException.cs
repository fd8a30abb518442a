namespace PanelScope;

/// <summary>Bad input or bad usage. The message is one line that gives the cause and what to do.</summary>
public class PanelScopeException(string message, Exception? inner = null) : Exception(message, inner);
