namespace PanelScope;

/// <summary>Says which annotations of a decoder without a panel belong in the timeline, and as what.</summary>
internal static class AnnotationEntries
{
    /// <summary>A plain bus adds its faults to its words. Any other decoder has only its annotations to show.</summary>
    public static bool Includes(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass)
    {
        if (
            !instance.IsTop
            || instance.Descriptor.Instrument is not null
            || instance.Descriptor.CreateTimeline is not null
        )
            return false;
        return instance.Descriptor.IsPlainBus ? annotationClass.Fault is not null : row.Kind != RowKind.Bits;
    }

    public static TimelineEntry ToEntry(in Annotation annotation)
    {
        AnnotationOutput source = annotation.Source;
        TimelineEntry entry = source.Class.Fault is { } fault
            ? new FaultEntry(fault.Code, $"{annotation.Text} on {fault.Line}")
            : new EventEntry(annotation.Class, annotation.Text);
        return entry with { Stack = source.Instance.Stack, Start = annotation.Start, End = annotation.End };
    }
}
