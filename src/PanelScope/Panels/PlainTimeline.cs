namespace PanelScope;

/// <summary>A run of words on one line of a plain bus.</summary>
/// <param name="Line">The decoder's channel, such as "rx".</param>
/// <param name="Words">Each big-endian.</param>
internal sealed record BurstEntry(string Line, List<byte[]> Words) : TimelineEntry
{
    public string Hex => string.Join(' ', Words.Select(word => Convert.ToHexString(word)));

    /// <summary>Printable ASCII as itself, and a period for everything else.</summary>
    public string Text =>
        string.Concat(
            Words.Select(word =>
                word.AsSpan().TrimStart((byte)0) is [>= 0x20 and < 0x7F and var code] ? (char)code : '.'
            )
        );
}

/// <summary>Makes a timeline for stacks that have no panel on top: bursts of words for a plain bus, and events from any other decoder's annotations.</summary>
internal sealed class PlainTimeline(DecodeSink inner) : ForwardingSink(inner)
{
    private const int WordsInARow = 16;
    private const int GapInWords = 4;

    // In the order of their starts. A burst holds back whatever began after it until it is complete.
    private readonly List<TimelineEntry> _held = [];

    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        base.Wants(instance, row, annotationClass) || IsEntry(instance, row, annotationClass);

    public override BinaryOutput? Binary(DecoderInstance instance, string name) =>
        base.Binary(instance, name)
        + (
            IsPlainBus(instance) && instance.Descriptor.Channels.Any(channel => channel.Id == name)
                ? (start, end, word) => Add(name, start, end, word)
                : null
        );

    public override void OnAnnotation(in Annotation annotation)
    {
        AnnotationOutput source = annotation.Source;
        if (base.Wants(source.Instance, source.Row, source.Class))
            base.OnAnnotation(annotation);
        if (!IsEntry(source.Instance, source.Row, source.Class))
            return;
        TimelineEntry entry = source.Class.Fault is { } code
            ? new FaultEntry(code, $"{annotation.Text} on {annotation.Class.Split('-')[0]}")
            : new EventEntry(annotation.Class, annotation.Text);
        _held.Add(entry with { Start = annotation.Start, End = annotation.End });
        Release(annotation.Start);
    }

    public override void OnEnd(long end)
    {
        Release(long.MaxValue);
        base.OnEnd(end);
    }

    private static bool IsPlainBus(DecoderInstance instance) =>
        instance is { IsTop: true, Descriptor: { Instrument: null, Recogniser: not null } };

    private static bool IsEntry(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        IsPlainBus(instance)
            ? annotationClass.Fault is not null
            : instance is { IsTop: true, Descriptor.Instrument: null } && row.Kind != RowKind.Bits;

    private static bool IsOpen(TimelineEntry entry, long now) =>
        entry is BurstEntry { Words.Count: < WordsInARow } burst
        && now - burst.End <= GapInWords * (burst.End - burst.Start) / burst.Words.Count;

    private void Add(string line, long start, long end, ReadOnlySpan<byte> word)
    {
        int last = _held.FindLastIndex(entry => entry is BurstEntry burst && burst.Line == line);
        if (last < 0 || !IsOpen(_held[last], start))
        {
            last = _held.Count;
            _held.Add(new BurstEntry(line, []) { Start = start });
        }

        ((BurstEntry)_held[last]).Words.Add(word.ToArray());
        _held[last] = _held[last] with { End = end };
        Release(start);
    }

    private void Release(long now)
    {
        for (; _held.Count > 0 && !IsOpen(_held[0], now); _held.RemoveAt(0))
            OnEntry(_held[0]);
    }
}
