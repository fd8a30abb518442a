namespace PanelScope.Reports;

/// <summary>Columns for a terminal: time, decoder, row, class and text.</summary>
internal sealed class TextAnnotationWriter(
    Stream stream,
    RowSelection rows,
    IReadOnlyList<DecoderStack> stacks,
    long rate
) : AnnotationWriter(stream, rows)
{
    private const int TimeWidth = 13;
    private const int MicrosecondDecimals = 6;
    private const int NanosecondDecimals = 9;

    // With several stacks, a decoder is named with its number, as in "uart-2".
    private const int NumberWidth = 2;

    private readonly TimeFormat _time = new(
        rate,
        Math.Clamp(TimeFormat.DecimalsFor(rate), MicrosecondDecimals, NanosecondDecimals)
    );
    private readonly DecoderDescriptor[] _decoders =
    [
        .. stacks.SelectMany(stack => stack.Layers).Select(layer => layer.Decoder),
    ];

    public override void OnAnnotation(in Annotation annotation) =>
        Output.Time(annotation.Start, _time, TimeWidth).Add(LabelOf(annotation)).Printable(annotation.Text).EndLine();

    protected override string Label(AnnotationOutput source)
    {
        int idWidth = _decoders.Max(each => each.Id.Length);
        int rowWidth = _decoders.SelectMany(each => each.Rows).Max(each => each.Id.Length);
        int classWidth = _decoders.SelectMany(each => each.Classes).Max(each => each.Id.Length);
        string decoder =
            stacks.Count > 1
                ? source.Instance.Label.PadRight(idWidth + NumberWidth)
                : source.Instance.Descriptor.Id.PadRight(idWidth);
        string row = source.Row.Id.PadRight(rowWidth);
        string annotationClass = source.Class.Id.PadRight(classWidth);
        return SafeText.Printable($" s  {decoder}  {row}  {annotationClass}  ");
    }
}
