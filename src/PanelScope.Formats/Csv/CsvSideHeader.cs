namespace PanelScope.Formats;

/// <summary>
/// Settings that stand beside the first rows of a CSV file, as a label and its value, and not above them.
/// </summary>
internal sealed class CsvSideHeader
{
    private readonly HashSet<int> _positions = [];

    /// <summary>The channel that each block of settings names, by the position of its labels.</summary>
    private readonly Dictionary<int, string> _sources = [];

    /// <param name="rows">The first rows of a file that has no header above them.</param>
    public CsvSideHeader(string[][] rows)
    {
        string[]? bareRow = rows.LastOrDefault(IsBareRow);
        if (bareRow is null)
            return;

        _positions.UnionWith(Enumerable.Range(0, bareRow.Length).Where(position => bareRow[position].Length == 0));
        foreach (string[] row in rows)
        {
            for (int position = 0; position < row.Length - 1; position++)
            {
                if (_positions.Contains(position) && row[position].Length > 0)
                    AddSetting(position, label: row[position], value: row[position + 1]);
            }
        }
    }

    public bool Exists => _positions.Count > 0;

    /// <summary>The columns that it takes up.</summary>
    public IEnumerable<int> Positions => _positions;

    /// <summary>Each setting as if it stood on a line of its own.</summary>
    public List<string> Lines { get; } = [];

    /// <summary>Whether a row has only numbers, after blanks where a label and its value would stand.</summary>
    public static bool IsBareRow(string[] cells) =>
        cells is ["", "", ..] && cells.All(cell => cell.Length == 0 || CsvNumbers.IsNumber(cell));

    /// <summary>The name that a block of settings gives to its signal. Empty for any other column.</summary>
    public string NameOf(int position)
    {
        // A block has a label, a value and a unit. The time follows, and then the signal.
        const int LabelToSignal = 4;
        return _sources.GetValueOrDefault(position - LabelToSignal, "");
    }

    private void AddSetting(int position, string label, string value)
    {
        Lines.Add($"{label}: {value}");
        if (label.Equals("source", StringComparison.OrdinalIgnoreCase))
            _sources.TryAdd(position, value);
    }
}
