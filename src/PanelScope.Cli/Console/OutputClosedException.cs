namespace PanelScope.Cli;

/// <summary>The program that read our output has gone, as <c>head</c> does. That is no error.</summary>
internal sealed class OutputClosedException : Exception;
