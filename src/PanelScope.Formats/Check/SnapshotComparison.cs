namespace PanelScope.Formats;

/// <summary>Compares a snapshot with a fresh decode, a line at a time, as far as the first difference.</summary>
internal static class SnapshotComparison
{
    private const int Context = 3;

    /// <summary>Lines that show the first difference; none if there is none.</summary>
    public static List<string> FirstDifference(IEnumerable<string> snapshot, IEnumerable<string> decoded, long? rate)
    {
        using IEnumerator<string> old = Content(snapshot),
            fresh = Content(decoded);
        var before = new Queue<string>();
        while (true)
        {
            (string? expected, string? actual) = (
                old.MoveNext() ? old.Current : null,
                fresh.MoveNext() ? fresh.Current : null
            );
            if (expected != actual)
                return Show(before, Ahead(expected, old), Ahead(actual, fresh), rate);
            if (expected is null)
                return [];
            before.Enqueue(expected);
            if (before.Count > Context)
                before.Dequeue();
        }
    }

    private static IEnumerator<string> Content(IEnumerable<string> lines) =>
        lines.Select(line => line.TrimEnd()).Where(line => line.Length > 0).GetEnumerator();

    private static List<string> Ahead(string? first, IEnumerator<string> rest)
    {
        List<string> lines = first is null ? [] : [first];
        while (lines.Count is > 0 and < 4 * Context && rest.MoveNext())
            lines.Add(rest.Current);
        return lines;
    }

    private static List<string> Show(IEnumerable<string> before, List<string> expected, List<string> actual, long? rate)
    {
        long? sample = new[] { expected, actual }.Min(lines => SnapshotText.StartOf(lines.FirstOrDefault()));
        string where =
            sample is not { } start ? "in its stacks or rows"
            : rate is { } hertz ? $"at {new TimeFormat(hertz, 6).ToString(start)} s, sample {start}"
            : $"at sample {start}";
        string? rejoined = expected.FirstOrDefault(actual.Contains);
        IEnumerable<string> Own(List<string> lines, char sign) =>
            lines.TakeWhile(line => line != rejoined).Take(2 * Context).Select(line => $"{sign} {line}");
        return
        [
            $"It differs {where} (- snapshot, + now):",
            .. before.Select(line => $"  {line}"),
            .. Own(expected, '-'),
            .. Own(actual, '+'),
            .. expected
                .SkipWhile(line => line != rejoined)
                .TakeWhile(actual.Contains)
                .Take(Context)
                .Select(line => $"  {line}"),
        ];
    }
}
