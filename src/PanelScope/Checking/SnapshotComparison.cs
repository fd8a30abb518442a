namespace PanelScope;

/// <summary>Compares a snapshot with a fresh decode, a line at a time, as far as the first difference.</summary>
internal static class SnapshotComparison
{
    /// <summary>The matching lines shown on either side of a difference, as in a unified diff.</summary>
    private const int ContextLines = 3;

    /// <summary>The most differing lines shown from each side, so that a failure fits on a screen.</summary>
    private const int MaxDifferingLines = 6;

    /// <summary>How far past a difference to look for a line at which the two sides agree again.</summary>
    private const int LookAheadLines = 12;

    private const int MicrosecondDecimals = 6;

    /// <summary>Lines that show the first difference; none if there is none.</summary>
    public static List<string> FirstDifference(IEnumerable<string> snapshot, IEnumerable<string> decoded, long? rate)
    {
        using IEnumerator<string> expectedLines = WithoutBlanks(snapshot).GetEnumerator();
        using IEnumerator<string> actualLines = WithoutBlanks(decoded).GetEnumerator();
        var before = new Queue<string>();
        while (true)
        {
            string? expected = Next(expectedLines);
            string? actual = Next(actualLines);
            if (expected != actual)
                return Describe(before, LookAhead(expected, expectedLines), LookAhead(actual, actualLines), rate);
            if (expected is null)
                return [];

            before.Enqueue(expected);
            if (before.Count > ContextLines)
                before.Dequeue();
        }
    }

    private static IEnumerable<string> WithoutBlanks(IEnumerable<string> lines) =>
        lines.Select(line => line.TrimEnd()).Where(line => line.Length > 0);

    private static string? Next(IEnumerator<string> lines) => lines.MoveNext() ? lines.Current : null;

    private static List<string> LookAhead(string? first, IEnumerator<string> rest)
    {
        if (first is null)
            return [];
        List<string> lines = [first];
        while (lines.Count < LookAheadLines && rest.MoveNext())
            lines.Add(rest.Current);
        return lines;
    }

    private static List<string> Describe(Queue<string> before, List<string> expected, List<string> actual, long? rate)
    {
        string? firstCommon = expected.FirstOrDefault(actual.Contains);
        IEnumerable<string> removed = expected.TakeWhile(line => line != firstCommon);
        IEnumerable<string> added = actual.TakeWhile(line => line != firstCommon);
        IEnumerable<string> after = expected.SkipWhile(line => line != firstCommon).TakeWhile(actual.Contains);
        return
        [
            $"It differs {Position(expected, actual, rate)} (- snapshot, + now):",
            .. Marked(' ', before),
            .. Marked('-', removed.Take(MaxDifferingLines)),
            .. Marked('+', added.Take(MaxDifferingLines)),
            .. Marked(' ', after.Take(ContextLines)),
        ];
    }

    private static IEnumerable<string> Marked(char mark, IEnumerable<string> lines) =>
        lines.Select(line => $"{mark} {line}");

    /// <summary>Where the earlier of the two differing lines lies.</summary>
    private static string Position(List<string> expected, List<string> actual, long? rate)
    {
        IEnumerable<string> differing = expected.Take(1).Concat(actual.Take(1));
        if (differing.Min(SnapshotText.StartOf) is not { } sample)
            return "in its stacks or rows";
        if (rate is null)
            return $"at sample {sample}";

        string seconds = new TimeFormat(rate.Value, MicrosecondDecimals).ToString(sample);
        return $"at {seconds} s, sample {sample}";
    }
}
