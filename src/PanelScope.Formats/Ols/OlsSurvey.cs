namespace PanelScope.Formats;

/// <summary>What one pass over an .ols file shows.</summary>
internal sealed class OlsSurvey
{
    public OlsSurvey(TextFile file)
    {
        using var rows = new OlsRows(file);
        while (rows.MoveNext())
            Add(rows.Current);

        Header = rows.Header;
        Flaw = rows.Flaw;
        if (Flaw is null && RowCount < Header.Size)
            Flaw = $"it is cut short after {RowCount} of its {Header.Size} rows";
    }

    public OlsHeader Header { get; }

    /// <summary>Why the rows end early, if they do.</summary>
    public string? Flaw { get; }

    public long RowCount { get; private set; }

    public Edge LastRow { get; private set; }

    /// <summary>Whether the last row is a change, and not a mark of the end.</summary>
    public bool EndsInChange { get; private set; }

    /// <summary>The bits that change at some time.</summary>
    public ulong ActiveBits { get; private set; }

    /// <summary>The fewest samples from one row to the next.</summary>
    public long ShortestGap { get; private set; } = long.MaxValue;

    /// <summary>Whether every sample has a row, as sigrok writes it.</summary>
    public bool ListsEverySample => RowCount > LastRow.Sample;

    private void Add(Edge row)
    {
        if (RowCount > 0)
        {
            ulong changed = row.Levels ^ LastRow.Levels;
            ActiveBits |= changed;
            EndsInChange = changed != 0;
            if (row.Sample > LastRow.Sample)
                ShortestGap = Math.Min(ShortestGap, row.Sample - LastRow.Sample);
        }

        LastRow = row;
        RowCount++;
    }
}
