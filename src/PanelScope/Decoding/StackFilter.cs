namespace PanelScope;

/// <summary>Passes on the results of one stack of a pass, as if the others were not running.</summary>
internal sealed class StackFilter(DecodeSink inner, int stack) : ForwardingSink(inner)
{
    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        instance.Stack == stack && base.Wants(instance, row, annotationClass);

    public override BinaryOutput? Binary(DecoderInstance instance, string name) =>
        instance.Stack == stack ? base.Binary(instance, name) : null;

    public override void OnEntry(TimelineEntry entry)
    {
        if (entry.Stack == stack)
            base.OnEntry(entry);
    }

    public override void OnStandingScreen(ScreenEntry entry)
    {
        if (entry.Stack == stack)
            base.OnStandingScreen(entry);
    }

    public override void OnExchange(Exchange exchange)
    {
        if (exchange.Stack == stack)
            base.OnExchange(exchange);
    }
}
