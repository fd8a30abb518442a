namespace PanelScope.Cli;

/// <summary>The exit codes that docs/commands.md promises.</summary>
internal static class ExitCode
{
    /// <summary>The command did its work. A faulty instrument is a result, not an error.</summary>
    public const int Done = 0;

    /// <summary><c>check</c> or <c>diff</c> found differences.</summary>
    public const int Differences = 1;

    /// <summary>Bad usage, or input that cannot be read.</summary>
    public const int BadInput = 2;

    /// <summary>The file is damaged. Everything before the damage was given.</summary>
    public const int ReadInPart = 3;
}
