namespace PanelScope;

/// <summary>Passes on the results of one stack of a pass, as if the others were not running.</summary>
internal sealed class StackFilter(DecodeSink inner, int kept) : ForwardingSink(inner)
{
    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        instance.Stack == kept && base.Wants(instance, row, annotationClass);

    public override BinaryOutput? Binary(DecoderInstance instance, string name) =>
        instance.Stack == kept ? base.Binary(instance, name) : null;

    public override void OnSignals(int stack, ReadOnlySpan<Edge> edges, long end)
    {
        if (stack == kept)
            base.OnSignals(stack, edges, end);
    }

    public override void OnSpike(Spike spike)
    {
        if (spike.Stack == kept)
            base.OnSpike(spike);
    }

    public override void OnEntry(TimelineEntry entry)
    {
        if (entry.Stack == kept)
            base.OnEntry(entry);
    }

    public override void OnStandingScreen(ScreenEntry entry)
    {
        if (entry.Stack == kept)
            base.OnStandingScreen(entry);
    }

    public override void OnChipFinding(ChipFinding finding)
    {
        if (finding.Stack == kept)
            base.OnChipFinding(finding);
    }

    public override void OnExchange(Exchange exchange)
    {
        if (exchange.Stack == kept)
            base.OnExchange(exchange);
    }
}
