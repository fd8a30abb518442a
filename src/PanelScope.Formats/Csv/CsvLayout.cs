namespace PanelScope.Formats;

/// <summary>How a CSV file is laid out, as far as its first lines tell.</summary>
/// <param name="Separator">Between cells.</param>
/// <param name="LinesBefore">The lines of titles, comments and headers before the first row.</param>
/// <param name="Width">The most cells that a row may have.</param>
/// <param name="TimeColumn">The column of times or sample numbers, if there is one.</param>
/// <param name="Channels">The columns of levels or volts.</param>
internal sealed record CsvLayout(
    char Separator,
    int LinesBefore,
    int Width,
    int? TimeColumn,
    IReadOnlyList<(int Column, string Name)> Channels
)
{
    /// <summary>The seconds in one unit of the time column, if its header says.</summary>
    public decimal? Unit { get; init; }

    /// <summary>A sample rate that the file states.</summary>
    public long? Rate { get; init; }

    /// <summary>Whether the time column counts samples.</summary>
    public bool CountsSamples { get; init; }

    /// <summary>Whether sigrok wrote it: one row a sample, whatever its time column says.</summary>
    public bool IsSigrok { get; init; }

    /// <summary>The names of columns that hold no numbers, such as someone's remarks.</summary>
    public IReadOnlyList<string> Ignored { get; init; } = [];

    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart("\" ") is [';' or '#', ..] and not ['#', >= 'A' and <= 'Z', ..]
        || line.StartsWith("META ")
        || line.StartsWith("FRAME-");
}
