namespace PanelScope.Formats;

/// <summary>How a CSV file is laid out, as far as its first lines tell.</summary>
internal sealed record CsvLayout
{
    public required char Separator { get; init; }

    /// <summary>The lines of titles, comments and headers before the first row.</summary>
    public required int LinesBefore { get; init; }

    /// <summary>All of them, from left to right. A row may have no more cells than this.</summary>
    public required IReadOnlyList<CsvColumn> Columns { get; init; }

    /// <summary>The columns that give channels, from left to right. There is at least one.</summary>
    public required IReadOnlyList<CsvColumn> Signals { get; init; }

    /// <summary>The column that places each row: the time, or failing that the index.</summary>
    public required CsvColumn? Axis { get; init; }

    /// <summary>Whether the times count down.</summary>
    public required bool TimesFall { get; init; }

    /// <summary>
    /// The characters that the last cell in use has after its point, if that is the same in each row.
    /// </summary>
    public required int? LastCellDecimals { get; init; }

    public required CsvPreamble Preamble { get; init; }

    /// <summary>
    /// The rate of the rows that a header gives in other words than "sample rate", as by an increment.
    /// </summary>
    public required long? RateOfRows { get; init; }

    /// <summary>What was assumed.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    public bool HasTimes => Axis?.Role == CsvRole.Time;

    /// <summary>A row may leave out remarks at its end, but not a signal or the axis.</summary>
    public int LastPositionInUse => Math.Max(Signals[^1].Position, Axis?.Position ?? 0);
}
