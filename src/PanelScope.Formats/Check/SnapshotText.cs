namespace PanelScope.Formats;

/// <summary>The snapshot format: a version, the stacks and rows, a blank line, and an annotation a line in time order.</summary>
internal static class SnapshotText
{
    public const string Opening = "panelscope snapshot ";
    public const string FirstLine = Opening + "1";

    /// <summary>A capture's snapshot, decoded as the lines are asked for.</summary>
    public static IEnumerable<string> Lines(
        Capture capture,
        IReadOnlyList<DecoderStack> stacks,
        IReadOnlyList<string> rows
    )
    {
        var lines = new List<string>([
            FirstLine,
            .. stacks.Select(stack => $"stack {stack.ToFullString()}"),
            .. rows.Select(row => $"rows {row}"),
            "",
        ]);
        RowSelection selection = rows.Count > 0 ? new RowSelection(stacks, rows) : RowSelection.Top(stacks);
        using var pass = new DecodePass(
            capture,
            stacks,
            new OrderingSink(
                new AnnotationCollector(selection, annotation => lines.Add(Line(annotation, stacks.Count > 1)))
            )
        );
        for (; pass.Step(); lines.Clear())
        {
            foreach (string line in lines)
                yield return SafeText.Printable(line);
        }
    }

    /// <summary>The sample at which an annotation's line starts.</summary>
    public static long? StartOf(string? line) =>
        line?.IndexOf('-', StringComparison.Ordinal) is > 0 and int dash
            ? KeyFile.ParseCount(line.AsSpan(0, dash))
            : null;

    // Bars close the line, so that an editor that trims blanks changes nothing.
    private static string Line(Annotation annotation, bool hasLabels) =>
        $"{annotation.Start}-{annotation.End} {(hasLabels ? annotation.Source.Instance.Label : annotation.Decoder)} {annotation.Class} |{string.Join('|', annotation.Texts)}|";
}
