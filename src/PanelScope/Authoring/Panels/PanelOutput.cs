namespace PanelScope.Authoring;

/// <summary>
/// Where a panel decoder tells what happened. Each call makes both the timeline entry and its annotation on the rows
/// that all panels share, so the two cannot disagree.
/// </summary>
public sealed class PanelOutput(DecoderContext context)
{
    private static readonly AnnotationClass FrameClass = new("frame", "Frame");
    private static readonly AnnotationClass ScreenClass = new("screen", "Screen");
    private static readonly AnnotationClass KeyClass = new("key", "Key");
    private static readonly AnnotationClass EventClass = new("event", "Event");
    private static readonly AnnotationClass WarningClass = new("warning", "Warning");

    private readonly AnnotationOutput _frames = context[FrameClass];
    private readonly IPanelSink? _above = context.Above<IPanelSink>();
    private readonly int _stack = context.Instance.Stack;
    private Screen? _lastInRows;
    private Screen? _lastInTimeline;
    private long _lastStart;

    /// <summary>The rows that follow a panel decoder's own in its descriptor.</summary>
    public static IReadOnlyList<AnnotationRow> Rows { get; } =
    [
        new("frames", "Frames", FrameClass),
        new("display", "Display", ScreenClass),
        new("keys", "Keys", KeyClass),
        new("events", "Events", EventClass),
        new("warnings", "Warnings", WarningClass) { Kind = RowKind.Warnings },
    ];

    /// <summary>Publishes the screen, if it looks different from the last one.</summary>
    public void Show(long start, long end, Screen screen)
    {
        AnnotationOutput row = context[ScreenClass];
        if (row.IsWanted && !screen.Equals(_lastInRows))
            row.Put(start, end, $"{screen.Describe()}", $"{screen.Content()}");
        _lastInRows = screen;
        ShowInTimeline(start, end, screen);
    }

    /// <summary>
    /// Publishes a screen that no frame sent, such as the blank one after a power-on. It gets no row, since users'
    /// snapshots hold the rows.
    /// </summary>
    public void ShowInTimeline(long start, long end, Screen screen)
    {
        if (screen.Equals(_lastInTimeline))
            return;
        _lastInTimeline = screen;
        Add(start, end, new ScreenEntry(screen));
    }

    /// <summary>Reports a key, and gives it in words.</summary>
    public string Key(
        long start,
        long end,
        string key,
        KeyAction action,
        bool shift = false,
        bool isInferred = false
    ) => Key(start, end, new KeyEntry(key, action, shift) { IsInferred = isInferred });

    /// <summary>Reports a key that is already described, and gives it in words.</summary>
    internal string Key(long start, long end, KeyEntry entry)
    {
        string words = entry.Describe();
        context[KeyClass].Put(start, end, words, entry.Key);
        Add(start, end, entry);
        return words;
    }

    /// <summary>Reports something normal, with one of the names in <see cref="EventName"/> or its own.</summary>
    public void Event(long start, long end, string name, string message)
    {
        context[EventClass].Put(start, end, message, name);
        Add(start, end, new EventEntry(name, message));
    }

    /// <summary>Reports something wrong, with one of the codes in <see cref="FaultCode"/> or its own.</summary>
    public void Fault(long start, long end, string code, string message)
    {
        context[WarningClass].Put(start, end, message, code, "!");
        Add(start, end, new FaultEntry(code, message));
    }

    /// <summary>Reports a frame that the edge of the capture cut, which is no fault.</summary>
    public void CutByStart(long start, long end) =>
        Event(start, end, EventName.CutFrame, "The capture starts inside a frame");

    /// <inheritdoc cref="CutByStart"/>
    public void CutByEnd(long start, long end) =>
        Event(start, end, EventName.CutFrame, "The capture ends inside a frame");

    /// <summary>Reports a frame. The verdict, readings and comparisons go by these, so every frame needs one.</summary>
    public void Exchange(Exchange exchange)
    {
        _frames.Put(exchange.Start, exchange.End, $"{exchange}", exchange.Name);
        context.Sink.OnExchange(exchange with { Stack = _stack });
    }

    /// <summary>Gives the verdict a finding of the chip's own. A decoder calls it as it finishes.</summary>
    public void Conclude(ChipFinding finding) => context.Sink.OnChipFinding(finding with { Stack = _stack });

    /// <summary>Reports a frame that had no effect because of a fault.</summary>
    public void Damaged(long start, long end, Side speaker, string detail) =>
        Exchange(new Exchange(start, end, speaker, "damaged", detail) { IsDamaged = true, IsUnreadable = true });

    private void Add(long start, long end, TimelineEntry entry)
    {
        TimelineEntry placed = entry with { Stack = _stack, Start = start, End = Math.Max(start, end) };

        // A key can cut into a frame, which then ends after the key although it began before.
        placed = placed.NotBefore(_lastStart);
        _lastStart = placed.Start;
        context.Sink.OnEntry(placed);
        _above?.OnEntry(placed);
    }
}
