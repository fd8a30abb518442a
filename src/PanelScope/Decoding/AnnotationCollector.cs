namespace PanelScope;

/// <summary>Hands the selected annotations to a function.</summary>
internal sealed class AnnotationCollector(RowSelection rows, Action<Annotation> take) : DecodeSink
{
    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        rows.Wants(instance, annotationClass);

    public override void OnAnnotation(in Annotation annotation) => take(annotation);
}
