namespace PanelScope.Reports;

/// <summary>One JSON object a line.</summary>
internal sealed class JsonAnnotationWriter(Stream stream, RowSelection rows, long rate) : AnnotationWriter(stream, rows)
{
    private readonly TimeFormat _time = TimeFormat.Exact(rate);

    public override void OnAnnotation(in Annotation annotation)
    {
        Output.Add(LabelOf(annotation)).Number(annotation.Start);
        Output.Add(",\"end\":"u8).Number(annotation.End);
        Output.Add(",\"time\":"u8).Time(annotation.Start, _time);
        Output.Add(",\"texts\":["u8);
        for (int i = 0; i < annotation.Texts.Count; i++)
        {
            if (i > 0)
                Output.Add((byte)',');
            Output.Json(annotation.Texts[i]);
        }

        Output.Add("]}\n"u8);
    }

    protected override string Label(AnnotationOutput source) =>
        $"{{\"decoder\":{Quoted(source.Instance.Descriptor.Id)},"
        + $"\"instance\":{Quoted(source.Instance.Label)},"
        + $"\"row\":{Quoted(source.Row.Id)},"
        + $"\"class\":{Quoted(source.Class.Id)},"
        + "\"start\":";
}
