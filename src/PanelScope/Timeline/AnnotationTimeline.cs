namespace PanelScope;

/// <summary>
/// Gives a stack that has neither a panel nor a plain bus on top a timeline too: its annotations, as events.
/// </summary>
internal sealed class AnnotationTimeline(DecodeSink inner) : ForwardingSink(inner)
{
    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        base.Wants(instance, row, annotationClass) || IsEvent(instance, row);

    public override void OnAnnotation(in Annotation annotation)
    {
        AnnotationOutput source = annotation.Source;
        if (base.Wants(source.Instance, source.Row, source.Class))
            base.OnAnnotation(annotation);
        if (!IsEvent(source.Instance, source.Row))
            return;
        OnEntry(
            new EventEntry(annotation.Class, annotation.Text)
            {
                Stack = source.Instance.Stack,
                Start = annotation.Start,
                End = annotation.End,
            }
        );
    }

    private static bool IsEvent(DecoderInstance instance, AnnotationRow row) =>
        instance is { IsTop: true, Descriptor.HasTimeline: false } && row.Kind != RowKind.Bits;
}
