namespace PanelScope;

/// <summary>A sink in front of another. It overrides what it changes.</summary>
internal abstract class ForwardingSink(DecodeSink inner) : DecodeSink
{
    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        inner.Wants(instance, row, annotationClass);

    public override BinaryOutput? Binary(DecoderInstance instance, string name) => inner.Binary(instance, name);

    public override void OnBegin(IReadOnlyList<CaptureChannel> channels) => inner.OnBegin(channels);

    public override void OnEdges(ReadOnlySpan<Edge> edges, long end) => inner.OnEdges(edges, end);

    public override void OnSignals(int stack, ReadOnlySpan<Edge> edges, long end) => inner.OnSignals(stack, edges, end);

    public override void OnSpike(Spike spike) => inner.OnSpike(spike);

    public override void OnAnnotation(in Annotation annotation) => inner.OnAnnotation(annotation);

    public override void OnEntry(TimelineEntry entry) => inner.OnEntry(entry);

    public override void OnExchange(Exchange exchange) => inner.OnExchange(exchange);

    public override void OnChipFinding(ChipFinding finding) => inner.OnChipFinding(finding);

    public override void OnStandingScreen(ScreenEntry entry) => inner.OnStandingScreen(entry);

    public override void OnEnd(long end) => inner.OnEnd(end);
}
