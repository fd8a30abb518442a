namespace PanelScope;

/// <summary>Gives the stacks that have no panel on top a timeline too, from their words and annotations.</summary>
internal sealed class PlainTimeline(DecodeSink inner) : ForwardingSink(inner)
{
    private readonly Dictionary<int, BurstQueue> _queueOfStack = [];

    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        base.Wants(instance, row, annotationClass) || AnnotationEntries.Includes(instance, row, annotationClass);

    public override BinaryOutput? Binary(DecoderInstance instance, string name)
    {
        BinaryOutput? output = base.Binary(instance, name);
        if (instance.IsTop && instance.Descriptor.WordOutputs.Contains(name))
        {
            BurstQueue queue = QueueOf(instance.Stack);
            output += (start, end, word) => queue.AddWord(name, start, end, word);
        }

        return output;
    }

    public override void OnAnnotation(in Annotation annotation)
    {
        AnnotationOutput source = annotation.Source;
        if (base.Wants(source.Instance, source.Row, source.Class))
            base.OnAnnotation(annotation);
        if (AnnotationEntries.Includes(source.Instance, source.Row, source.Class))
            QueueOf(source.Instance.Stack).Add(AnnotationEntries.ToEntry(annotation));
    }

    public override void OnEnd(long end)
    {
        foreach (BurstQueue queue in _queueOfStack.Values)
            queue.ReleaseAll();
        base.OnEnd(end);
    }

    private BurstQueue QueueOf(int stack)
    {
        if (!_queueOfStack.TryGetValue(stack, out BurstQueue? queue))
        {
            queue = new BurstQueue(stack, OnEntry);
            _queueOfStack[stack] = queue;
        }

        return queue;
    }
}
