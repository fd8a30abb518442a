namespace PanelScope;

/// <summary>
/// Where a panel decoder tells what happened. Each call makes both the timeline entry and its annotation on the rows
/// that all panels share, so the two cannot disagree.
/// </summary>
internal sealed class PanelOutput(DecoderContext context)
{
    private static readonly AnnotationClass FrameClass = new("frame", "Frame");
    private static readonly AnnotationClass ScreenClass = new("screen", "Screen");
    private static readonly AnnotationClass KeyClass = new("key", "Key");
    private static readonly AnnotationClass EventClass = new("event", "Event");
    private static readonly AnnotationClass WarningClass = new("warning", "Warning");

    private readonly AnnotationOutput _frames = context[FrameClass];
    private Screen? _shown;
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
        if (screen.Equals(_shown))
            return;
        _shown = screen;
        context[ScreenClass].Put(start, end, $"{Describe(screen)}", $"\"{screen.Text}\"");
        Add(start, end, new ScreenEntry(screen));
    }

    /// <summary>Reports a key, and gives it in words.</summary>
    public string Key(long start, long end, string key, KeyAction action, bool shift = false, bool isInferred = false)
    {
        var entry = new KeyEntry(key, action, shift) { IsInferred = isInferred };
        string words = Describe(entry);
        context[KeyClass].Put(start, end, words, key);
        Add(start, end, entry);
        return words;
    }

    public void Event(long start, long end, string name, string message)
    {
        context[EventClass].Put(start, end, message, name);
        Add(start, end, new EventEntry(name, message));
    }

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

    public void Exchange(Exchange exchange)
    {
        _frames.Put(exchange.Start, exchange.End, $"{exchange}", exchange.Name);
        context.Sink.OnExchange(exchange);
    }

    /// <summary>Reports a frame that had no effect because of a fault.</summary>
    public void Damaged(long start, long end, Side speaker, string detail) =>
        Exchange(new Exchange(start, end, speaker, "damaged", detail) { IsDamaged = true, IsUnreadable = true });

    /// <summary>A key entry in words, such as "Shift+Measure pressed".</summary>
    public static string Describe(KeyEntry entry) =>
        (entry.Shift ? "Shift+" : "")
        + entry.Key
        + (entry.IsInferred ? " (inferred)" : "")
        + entry.Action switch
        {
            KeyAction.Press => " pressed",
            KeyAction.Release => " released",
            _ => "",
        };

    /// <summary>A screen in one line: its text in quotes, then everything else that shows.</summary>
    public static string Describe(Screen screen) => string.Join(' ', [$"\"{screen.Text}\"", .. Details(screen)]);

    /// <summary>What a screen shows besides its text. Cells count from 1.</summary>
    public static IEnumerable<string> Details(Screen screen)
    {
        if (!string.IsNullOrWhiteSpace(screen.Channel))
            yield return $"ch {screen.Channel}";
        if (screen.Indicators.Count > 0)
            yield return $"[{string.Join(' ', screen.Indicators.Select(name => screen.DimmedIndicators.Contains(name) ? $"{name}(dim)" : name))}]";
        foreach ((CellStyle style, string name) in ScreenStyles.Named)
        {
            if (screen.CellsWith(style) is { Length: > 0 } cells)
                yield return $"{name} {string.Join(',', cells.Select(cell => cell + 1))}";
        }

        if (screen.Brightness < 1)
            yield return screen.Brightness == 0 ? "switched dark" : "reduced brightness";
        if (screen.IsAllLit)
            yield return "all lit";
        if (screen.IsUncertain)
            yield return "uncertain";
    }

    // A key can cut into a frame, which then ends after the key although it began before.
    private void Add(long start, long end, TimelineEntry entry)
    {
        _lastStart = Math.Max(_lastStart, start);
        context.Sink.OnEntry(entry with { Start = _lastStart, End = Math.Max(end, _lastStart) });
    }
}
