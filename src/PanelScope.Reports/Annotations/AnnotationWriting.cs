namespace PanelScope.Reports;

/// <summary>Writes annotations as the program prints them, in UTF-8.</summary>
public static class AnnotationWriting
{
    /// <summary>Writes the annotations of every stack, in the order of their starts.</summary>
    /// <param name="analysis">What to decode.</param>
    /// <param name="output">Where they go.</param>
    /// <param name="format">How they are written.</param>
    /// <param name="rows">
    /// Rows or classes, such as "uart=rx-data:tx-data". By default, all of the top decoders'.
    /// </param>
    /// <exception cref="DamagedCaptureException">Thrown after everything before the damage was written.</exception>
    public static void WriteAnnotations(
        this Analysis analysis,
        Stream output,
        AnnotationFormat format = AnnotationFormat.Text,
        params IReadOnlyList<string> rows
    )
    {
        // A missing rate is reported before missing stacks, because it may be why none was detected.
        long rate = analysis.Rate;
        IReadOnlyList<DecoderStack> stacks = analysis.RequireStacks();
        RowSelection selection = rows.Count > 0 ? new RowSelection(stacks, rows) : RowSelection.TopsOnly(stacks);
        DecodeSink writer = format switch
        {
            AnnotationFormat.JsonLines => new JsonAnnotationWriter(output, selection, rate),
            AnnotationFormat.Csv => new CsvAnnotationWriter(output, selection, rate),
            AnnotationFormat.Trace => new TraceAnnotationWriter(output, selection, rate),
            _ => new TextAnnotationWriter(output, selection, stacks, rate),
        };

        // The rows of a plain bus are exactly sigrok's.
        analysis.Run(new OrderingSink(writer), analysis.Window with { Interpretation = Interpretation.Panels });
        analysis.ThrowIfDamaged();
    }
}
