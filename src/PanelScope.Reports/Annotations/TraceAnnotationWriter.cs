namespace PanelScope.Reports;

/// <summary>
/// Chrome's trace events, which Perfetto draws: a process for each decoder and a thread for each row.
/// </summary>
internal sealed class TraceAnnotationWriter(Stream stream, RowSelection rows, long rate)
    : AnnotationWriter(stream, rows)
{
    private readonly TimeFormat _microseconds = TimeFormat.Exact(rate, shift: 6);
    private readonly List<DecoderInstance> _processes = [];

    // This first event lets every later one begin with a comma.
    public override void OnBegin(IReadOnlyList<CaptureChannel> channels) =>
        Output.Add("{\"traceEvents\":[\n" + NameEvent(Place(process: 0, thread: 0), "process_name", "PanelScope"));

    public override void OnAnnotation(in Annotation annotation)
    {
        long duration = Math.Max(0, annotation.End - annotation.Start);
        byte[] label = LabelOf(annotation);
        Output.Add(label).Time(annotation.Start, _microseconds);
        Output.Add(",\"dur\":"u8).Time(duration, _microseconds);
        Output.Add(",\"name\":"u8).Json(annotation.Text).Add((byte)'}');
    }

    public override void OnEnd(long end) => Output.Add("\n]}\n"u8).Flush();

    /// <summary>Also writes the events that name the process and the thread, which must come once and first.</summary>
    protected override string Label(AnnotationOutput source)
    {
        if (!_processes.Contains(source.Instance))
            _processes.Add(source.Instance);
        int process = _processes.IndexOf(source.Instance) + 1;
        int thread = source.Instance.Descriptor.Rows.ToList().IndexOf(source.Row) + 1;
        string place = Place(process, thread);
        Output.Add(",\n" + NameEvent(place, "process_name", source.Instance.Label));
        Output.Add(",\n" + NameEvent(place, "thread_name", source.Row.Id));
        return $",\n{{\"ph\":\"X\",{place},\"cat\":{Quoted(source.Class.Id)},\"ts\":";
    }

    private static string Place(int process, int thread) => $"\"pid\":{process},\"tid\":{thread}";

    private static string NameEvent(string place, string kind, string name) =>
        $"{{\"ph\":\"M\",{place},\"name\":\"{kind}\",\"args\":{{\"name\":{Quoted(name)}}}}}";
}
