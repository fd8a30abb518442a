namespace PanelScope.Reports;

/// <summary>What to put in a report, besides the capture.</summary>
public sealed record ReportOptions
{
    /// <summary>The heading of a page or a post. By default, the instrument and the file's name.</summary>
    public string? Title { get; init; }

    /// <summary>Your own Markdown, to include in a page or a post.</summary>
    public string? Notes { get; init; }

    /// <summary>A file to take the notes from, where <see cref="Notes"/> has none.</summary>
    public string? NotesFile { get; init; }

    /// <summary>
    /// The time in seconds of the screen to draw, by default the last; or of the frame, by default the first.
    /// </summary>
    public decimal? At { get; init; }

    /// <summary>Gives the command that makes the report again, which a page or a post then quotes.</summary>
    public Func<Analysis, Verdict, string>? Command { get; init; }
}
