namespace PanelScope.Formats;

/// <summary>Tells the user what was assumed about the columns of a CSV file, and how to say otherwise.</summary>
internal static class CsvNotes
{
    /// <summary>Keeps a note on a wide file to a line or two.</summary>
    private const int MaxColumnsNamed = 6;

    /// <param name="axis">The time or index, if there is one.</param>
    /// <param name="evidence">On the axis, or else on the first signal.</param>
    /// <param name="preamble">What the file says about itself.</param>
    public static IEnumerable<string> OnAxis(CsvColumn? axis, CsvEvidence evidence, CsvPreamble preamble)
    {
        if (axis is null)
        {
            if (!evidence.HoldsOnlyLevels && !preamble.IsSigrok && !preamble.IsOurs)
                yield return $"no column is taken for a time, so each row is one sample. {Term.Columns} can name one.";
            yield break;
        }

        bool isHeadedAsIndex =
            CsvHeadings.IsSampleNumber(axis.Name) || CsvHeadings.IsSampleNumber(evidence.UnitBeneath);
        if (axis is { Role: CsvRole.Index, IsGiven: false } && !isHeadedAsIndex)
            yield return $"{axis.Label} is taken to count samples. "
                + $"If it holds seconds, give {Term.Columns.With("time")}.";
        if (axis.ThousandsMark is { } mark)
            yield return $"in {axis.Label}, 1{mark}000 is read as a thousand. If it is one, save it without that mark.";
    }

    public static IEnumerable<string> OnColumns(CsvLayout layout, CsvSurvey survey)
    {
        CsvColumn[] leftOut =
        [
            .. layout.Columns.Where(column => column.Role == CsvRole.Text || survey.LateText.Contains(column.Position)),
        ];
        if (leftOut.Length > 0)
            yield return $"left out as decoded data or remarks: {List(leftOut)}. {Term.Columns} can say otherwise.";

        CsvColumn[] spare = [.. layout.Columns.Where(column => column.Role == CsvRole.SpareAxis)];
        if (spare.Length > 0)
            yield return $"left out as another time or index: {List(spare)}. {Term.Columns} can say otherwise.";

        CsvColumn[] guessed = [.. layout.Signals.Where(signal => signal.IsPod && !signal.IsGiven)];
        foreach (IGrouping<CsvRole, CsvColumn> pods in guessed.GroupBy(pod => pod.Role))
            yield return $"read in {BaseOf(pods.Key)}, a channel for each bit: {List([.. pods])}. "
                + $"{Term.Columns} can say otherwise.";

        CsvColumn[] counts = [.. layout.Signals.Where((signal, number) => MayBePod(signal, survey.Signals[number]))];
        if (counts.Length > 0)
            yield return $"whole numbers are taken for volts in {List(counts)}. "
                + $"For packed bits, give pod or hex in {Term.Columns}.";

        CsvColumn[] grouped = [.. layout.Signals.Where(signal => signal.ThousandsMark is not null)];
        if (grouped.Length > 0)
            yield return $"a mark before three digits is taken to follow thousands in {List(grouped)}.";
    }

    private static bool MayBePod(CsvColumn signal, CsvSignalSurvey survey) =>
        signal is { Role: CsvRole.LevelOrVolts, Unit: null } && survey.HasOtherThanLevels && !survey.HasOtherThanCounts;

    private static string BaseOf(CsvRole pod) =>
        pod switch
        {
            CsvRole.HexPod => "hex",
            CsvRole.BinaryPod => "binary",
            _ => "decimal",
        };

    private static string List(CsvColumn[] columns)
    {
        string named = string.Join(", ", columns.Take(MaxColumnsNamed).Select(column => column.Label));
        return columns.Length > MaxColumnsNamed ? $"{named} and {columns.Length - MaxColumnsNamed} more" : named;
    }
}
