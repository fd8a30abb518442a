namespace PanelScope.Formats;

/// <summary>Reads the option that says what each column holds, such as "index,time:ms,volts:mV,skip".</summary>
internal static class CsvColumnsOption
{
    private const string Automatic = "auto";

    private static string Remedy =>
        "For each column give index, time, volts, level, pod, hex, binary, skip or auto, "
        + $"as in {Term.Columns.With("index,time:ms,volts:mV,skip")}.";

    /// <summary>An entry for each column of the file. It is null where the choice is left to us.</summary>
    public static CsvColumn?[] Parse(string file, string? option, int width)
    {
        var columns = new CsvColumn?[width];
        if (option is null)
            return columns;

        string[] words = option.Split(',', StringSplitOptions.TrimEntries);
        if (words.Length > width)
            throw new CaptureException(file, $"it has {Units.Count(width, "column")}, not {words.Length}. {Remedy}");

        foreach ((int position, string word) in words.Index())
        {
            if (word.Equals(Automatic, StringComparison.OrdinalIgnoreCase))
                continue;
            columns[position] = ParseWord(position, word)
                ?? throw new CaptureException(file, $"{TextFile.Quote(word)} is no kind of column. {Remedy}");
        }

        if (columns.Count(column => column?.Role == CsvRole.Time) > 1)
            throw new CaptureException(file, $"{Term.Columns} names more than one time. Give skip for the others.");
        return columns;
    }

    private static CsvColumn? ParseWord(int position, string word)
    {
        string[] parts = word.Split(':', count: 2);
        if (RoleOf(parts[0]) is not { } role)
            return null;

        var column = new CsvColumn(position, role) { IsGiven = true };
        if (parts is not [_, string unitName])
            return column;

        decimal? unit = role switch
        {
            CsvRole.Time => CsvHeadings.SecondsPerUnit(unitName),
            CsvRole.Volts => CsvHeadings.VoltsPerUnit(unitName),
            _ => null,
        };
        return unit is null ? null : column with { Unit = unit };
    }

    private static CsvRole? RoleOf(string word) =>
        word.ToLowerInvariant() switch
        {
            "index" => CsvRole.Index,
            "time" => CsvRole.Time,
            "volts" => CsvRole.Volts,
            "level" => CsvRole.Level,
            "pod" => CsvRole.DecimalPod,
            "hex" => CsvRole.HexPod,
            "binary" => CsvRole.BinaryPod,
            "skip" => CsvRole.Skipped,
            _ => null,
        };
}
