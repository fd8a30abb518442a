namespace PanelScope.Formats;

/// <summary>A column of levels or volts.</summary>
internal readonly record struct CsvChannel(int Column, string Name);

/// <summary>How a CSV file is laid out, as far as its first lines tell.</summary>
internal sealed record CsvLayout
{
    public required char Separator { get; init; }

    /// <summary>The lines of titles, comments and headers before the first row.</summary>
    public required int LinesBefore { get; init; }

    /// <summary>The most cells that a row may have.</summary>
    public required int Width { get; init; }

    /// <summary>From left to right. There is at least one.</summary>
    public required IReadOnlyList<CsvChannel> Channels { get; init; }

    /// <summary>The column of times or sample numbers, if there is one.</summary>
    public required int? TimeColumn { get; init; }

    /// <summary>Whether the time column counts samples.</summary>
    public required bool CountsSamples { get; init; }

    /// <summary>The unit of the time column, if its header says.</summary>
    public required decimal? SecondsPerUnit { get; init; }

    /// <summary>A sample rate that the file states.</summary>
    public required long? Rate { get; init; }

    /// <summary>Whether sigrok wrote it: one row a sample, whatever its time column says.</summary>
    public required bool IsSigrok { get; init; }

    /// <summary>The names of columns that hold no numbers, such as someone's remarks.</summary>
    public required IReadOnlyList<string> IgnoredColumns { get; init; }
}
