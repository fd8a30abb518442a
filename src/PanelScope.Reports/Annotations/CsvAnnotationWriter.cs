namespace PanelScope.Reports;

/// <summary>The selected annotations as a table.</summary>
internal sealed class CsvAnnotationWriter(Stream stream, RowSelection rows, long rate)
    : CsvResultWriter(stream, rate, "time", "start", "end", "decoder", "row", "class", "text")
{
    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        rows.Wants(instance, annotationClass);

    public override void OnAnnotation(in Annotation annotation) =>
        Table.Row(
            Time(annotation.Start),
            annotation.Start,
            annotation.End,
            annotation.Decoder,
            annotation.Row,
            annotation.Class,
            annotation.Text
        );
}
