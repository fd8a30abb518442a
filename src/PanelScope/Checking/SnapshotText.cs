using System.Globalization;
using System.Text;

namespace PanelScope;

/// <summary>
/// The snapshot format: a version, the stacks and rows, a blank line, and then an annotation a line, in time order.
/// </summary>
internal static class SnapshotText
{
    public const string Version = "1";
    public const string FirstLine = Signature + Version;

    private const string Signature = "panelscope snapshot ";
    private const string StackPrefix = "stack ";
    private const int WriteBufferSize = 1 << 16;

    /// <summary>A capture's snapshot, decoded as the lines are asked for.</summary>
    public static IEnumerable<string> Lines(
        Capture capture,
        IReadOnlyList<DecoderStack> stacks,
        IReadOnlyList<string> rows
    )
    {
        List<string> pending = Header(stacks, rows);
        bool usesLabels = stacks.Count > 1;
        RowSelection selection = rows.Count > 0 ? new RowSelection(stacks, rows) : RowSelection.Top(stacks);
        var collector = new AnnotationCollector(selection, annotation => pending.Add(Line(annotation, usesLabels)));
        using var pass = new DecodePass(capture, stacks, new OrderingSink(collector));
        while (pass.Step())
        {
            foreach (string line in pending)
                yield return SafeText.Printable(line);
            pending.Clear();
        }
    }

    /// <summary>Writes the same bytes on every system.</summary>
    public static void Write(IEnumerable<string> lines, Stream stream)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var writer = new StreamWriter(stream, encoding, WriteBufferSize, leaveOpen: true) { NewLine = "\n" };
        foreach (string line in lines)
            writer.WriteLine(line);
    }

    /// <summary>The version that a file's first line states, or null if the file is no snapshot.</summary>
    public static string? VersionOf(string firstLine) =>
        firstLine.StartsWith(Signature, StringComparison.Ordinal) ? firstLine[Signature.Length..] : null;

    /// <summary>The stacks that a snapshot's header names.</summary>
    public static IEnumerable<string> StacksOf(IEnumerable<string> snapshot) =>
        snapshot
            .Skip(1)
            .TakeWhile(line => line.StartsWith(StackPrefix, StringComparison.Ordinal))
            .Select(line => line[StackPrefix.Length..].TrimEnd());

    /// <summary>The sample at which a line's annotation starts, or null if the line is no annotation.</summary>
    public static long? StartOf(string line)
    {
        int dash = line.IndexOf('-', StringComparison.Ordinal);
        if (dash < 0)
            return null;
        ReadOnlySpan<char> digits = line.AsSpan(0, dash);
        return long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out long start) ? start : null;
    }

    private static List<string> Header(IReadOnlyList<DecoderStack> stacks, IReadOnlyList<string> rows)
    {
        // Side channels give no rows, and a snapshot that was stored without them must still match.
        IEnumerable<string> stackLines = stacks.Select(stack =>
            StackPrefix + stack.WithoutSideChannels().ToFullString()
        );
        IEnumerable<string> rowLines = rows.Select(row => $"rows {row}");
        return [FirstLine, .. stackLines, .. rowLines, ""];
    }

    private static string Line(Annotation annotation, bool usesLabels)
    {
        string decoder = usesLabels ? annotation.Source.Instance.Label : annotation.Decoder;
        string texts = string.Join('|', annotation.Texts);

        // A bar closes the line, so that an editor that trims blanks changes nothing.
        return $"{annotation.Start}-{annotation.End} {decoder} {annotation.Class} |{texts}|";
    }
}
