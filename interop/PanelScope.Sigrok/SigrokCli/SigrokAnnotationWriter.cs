using PanelScope.Reports;

namespace PanelScope.Sigrok;

/// <summary>sigrok-cli's lines, byte for byte, in the order the decoders give them.</summary>
internal sealed class SigrokAnnotationWriter(Stream stream, RowSelection rows, bool showsSamples)
    : AnnotationWriter(stream, rows)
{
    public override void OnAnnotation(in Annotation annotation)
    {
        if (showsSamples)
            Output.Number(annotation.Start).Add((byte)'-').Number(annotation.End).Add((byte)' ');
        Output.Add(LabelOf(annotation)).Printable(annotation.Text).EndLine();
    }

    protected override string Label(AnnotationOutput source) => $"{source.Instance.Label}: ";
}
