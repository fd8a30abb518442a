namespace PanelScope;

/// <summary>Lets one pass serve several sinks. Each gets only the annotations it wants.</summary>
internal sealed class CompositeSink(params DecodeSink[] sinks) : DecodeSink
{
    private readonly Dictionary<AnnotationOutput, DecodeSink[]> _takers = [];

    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        sinks.Any(sink => sink.Wants(instance, row, annotationClass));

    public override BinaryOutput? Binary(DecoderInstance instance, string name)
    {
        BinaryOutput? outputs = null;
        foreach (DecodeSink sink in sinks)
            outputs += sink.Binary(instance, name);
        return outputs;
    }

    public override void OnBegin(IReadOnlyList<CaptureChannel> channels) =>
        Array.ForEach(sinks, sink => sink.OnBegin(channels));

    public override void OnEdges(ReadOnlySpan<Edge> edges, long end)
    {
        foreach (DecodeSink sink in sinks)
            sink.OnEdges(edges, end);
    }

    public override void OnSignals(int stack, ReadOnlySpan<Edge> edges, long end)
    {
        foreach (DecodeSink sink in sinks)
            sink.OnSignals(stack, edges, end);
    }

    public override void OnSpike(Spike spike)
    {
        foreach (DecodeSink sink in sinks)
            sink.OnSpike(spike);
    }

    public override void OnAnnotation(in Annotation annotation)
    {
        if (!_takers.TryGetValue(annotation.Source, out DecodeSink[]? takers))
        {
            takers = TakersOf(annotation.Source);
            _takers[annotation.Source] = takers;
        }

        foreach (DecodeSink sink in takers)
            sink.OnAnnotation(annotation);
    }

    public override void OnEntry(TimelineEntry entry) => Array.ForEach(sinks, sink => sink.OnEntry(entry));

    public override void OnExchange(Exchange exchange) => Array.ForEach(sinks, sink => sink.OnExchange(exchange));

    public override void OnChipFinding(ChipFinding finding) =>
        Array.ForEach(sinks, sink => sink.OnChipFinding(finding));

    public override void OnStandingScreen(ScreenEntry entry) =>
        Array.ForEach(sinks, sink => sink.OnStandingScreen(entry));

    public override void OnEnd(long end) => Array.ForEach(sinks, sink => sink.OnEnd(end));

    private DecodeSink[] TakersOf(AnnotationOutput source) =>
        Array.FindAll(sinks, sink => sink.Wants(source.Instance, source.Row, source.Class));
}
