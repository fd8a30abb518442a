using System.Text;
using PanelScope.Formats;

namespace PanelScope.Cli;

/// <summary>Writes the selected annotations, a line each. What is the same for all of a class is encoded once.</summary>
internal abstract class AnnotationWriter(Stream stream, RowSelection rows) : DecodeSink
{
    private readonly List<(AnnotationOutput Source, byte[] Label)> _labels = [];

    protected Utf8Output Output { get; } = new(stream);

    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        rows.Wants(instance, annotationClass);

    public override void OnEnd(long end) => Output.Flush();

    protected abstract string Label(AnnotationOutput source);

    protected byte[] LabelOf(in Annotation annotation)
    {
        foreach (
            (AnnotationOutput source, byte[] label) in System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_labels)
        )
        {
            if (source == annotation.Source)
                return label;
        }

        _labels.Add((annotation.Source, Encoding.UTF8.GetBytes(Label(annotation.Source))));
        return _labels[^1].Label;
    }

    protected static string Json(string text) => $"\"{System.Text.Json.JsonEncodedText.Encode(text)}\"";
}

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

/// <summary>Columns for a terminal: time, decoder, row, class and text.</summary>
internal sealed class TextAnnotationWriter(
    Stream stream,
    RowSelection rows,
    IReadOnlyList<DecoderStack> stacks,
    long rate
) : AnnotationWriter(stream, rows)
{
    private readonly TimeFormat _time = new(rate, Math.Clamp(TimeFormat.DecimalsFor(rate), 6, 9));
    private readonly DecoderDescriptor[] _decoders =
    [
        .. stacks.SelectMany(stack => stack.Layers).Select(layer => layer.Decoder),
    ];

    public override void OnAnnotation(in Annotation annotation) =>
        Output.Time(annotation.Start, _time, width: 13).Add(LabelOf(annotation)).Printable(annotation.Text).EndLine();

    protected override string Label(AnnotationOutput source)
    {
        string decoder = stacks.Count > 1 ? source.Instance.Label : source.Instance.Descriptor.Id;
        return SafeText.Printable(
            $" s  {decoder.PadRight(_decoders.Max(each => each.Id.Length) + (stacks.Count > 1 ? 2 : 0))}  "
                + $"{source.Row.Id.PadRight(_decoders.SelectMany(each => each.Rows).Max(row => row.Id.Length))}  "
                + $"{source.Class.Id.PadRight(_decoders.SelectMany(each => each.Classes).Max(each => each.Id.Length))}  "
        );
    }
}

/// <summary>One JSON object a line.</summary>
internal sealed class JsonAnnotationWriter(Stream stream, RowSelection rows, long rate) : AnnotationWriter(stream, rows)
{
    private readonly TimeFormat _time = TimeFormat.Exact(rate);

    public override void OnAnnotation(in Annotation annotation)
    {
        Output
            .Add(LabelOf(annotation))
            .Number(annotation.Start)
            .Add(",\"end\":"u8)
            .Number(annotation.End)
            .Add(",\"time\":"u8)
            .Time(annotation.Start, _time)
            .Add(",\"texts\":["u8);
        for (int i = 0; i < annotation.Texts.Count; i++)
            (i == 0 ? Output : Output.Add((byte)',')).Json(annotation.Texts[i]);
        Output.Add("]}\n"u8);
    }

    protected override string Label(AnnotationOutput source) =>
        $"{{\"decoder\":{Json(source.Instance.Descriptor.Id)},\"instance\":{Json(source.Instance.Label)},\"row\":{Json(source.Row.Id)},\"class\":{Json(source.Class.Id)},\"start\":";
}

/// <summary>Chrome's trace events, which Perfetto draws: a process for each decoder and a thread for each row.</summary>
internal sealed class TraceAnnotationWriter(Stream stream, RowSelection rows, long rate)
    : AnnotationWriter(stream, rows)
{
    private readonly TimeFormat _microseconds = TimeFormat.Exact(rate, shift: 6);
    private readonly List<DecoderInstance> _processes = [];

    public override void OnBegin(IReadOnlyList<CaptureChannel> channels) =>
        Output.Add(
            "{\"traceEvents\":[\n{\"ph\":\"M\",\"pid\":0,\"tid\":0,\"name\":\"process_name\",\"args\":{\"name\":\"PanelScope\"}}"u8
        );

    public override void OnAnnotation(in Annotation annotation)
    {
        byte[] label = LabelOf(annotation);
        Output
            .Add(label)
            .Time(annotation.Start, _microseconds)
            .Add(",\"dur\":"u8)
            .Time(Math.Max(0, annotation.End - annotation.Start), _microseconds)
            .Add(",\"name\":"u8)
            .Json(annotation.Text)
            .Add((byte)'}');
    }

    public override void OnEnd(long end) => Output.Add("\n]}\n"u8).Flush();

    protected override string Label(AnnotationOutput source)
    {
        if (!_processes.Contains(source.Instance))
            _processes.Add(source.Instance);
        string place =
            $"\"pid\":{_processes.IndexOf(source.Instance) + 1},\"tid\":{source.Instance.Descriptor.Rows.ToList().IndexOf(source.Row) + 1}";
        foreach (
            (string kind, string name) in ((string, string)[])
                [("process", source.Instance.Label), ("thread", source.Row.Id)]
        )
            Output.Add($",\n{{\"ph\":\"M\",{place},\"name\":\"{kind}_name\",\"args\":{{\"name\":{Json(name)}}}}}");
        return $",\n{{\"ph\":\"X\",{place},\"cat\":{Json(source.Class.Id)},\"ts\":";
    }
}
