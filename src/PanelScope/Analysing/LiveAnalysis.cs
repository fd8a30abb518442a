namespace PanelScope;

/// <summary>
/// Gives the timeline of a recording in progress, and then its verdict. Until it knows the bus it keeps the edges, and
/// tries to detect it now and then.
/// </summary>
public sealed class LiveAnalysis : IDisposable
{
    private const int MostEdgesKept = 1 << 20;
    private const double SecondsBetweenTries = 0.5;

    private readonly Capture _capture;
    private readonly DecoderCatalogue _decoders;
    private readonly DecoderStack? _given;
    private readonly Func<DecoderStack, DecodeSink> _createTimeline;
    private readonly NoteLog _notes;
    private readonly List<Edge> _kept = [];

    // Null until the bus is known.
    private LiveDecoding? _decoding;
    private long _nextTry;

    /// <summary>Begins to follow a recording.</summary>
    /// <param name="capture">Gives the channels and the sample rate. It is not read.</param>
    /// <param name="decoders">The decoders that may be detected.</param>
    /// <param name="onEntry">Given each entry of the timeline.</param>
    /// <param name="stack">The decoders to use instead.</param>
    /// <param name="onNote">Given a line for what was found or guessed.</param>
    public LiveAnalysis(
        Capture capture,
        DecoderCatalogue decoders,
        Action<TimelineEntry> onEntry,
        DecoderStack? stack = null,
        Action<string>? onNote = null
    )
        : this(capture, decoders, createTimeline: _ => new EntryCollector(onEntry), stack, onNote) { }

    internal LiveAnalysis(
        Capture capture,
        DecoderCatalogue decoders,
        Func<DecoderStack, DecodeSink> createTimeline,
        DecoderStack? stack,
        Action<string>? onNote
    )
    {
        _capture = capture;
        _decoders = decoders;
        _given = stack;
        _createTimeline = createTimeline;
        _notes = new NoteLog(capture, onNote);
        if (stack is { Wiring.Count: > 0 })
            _decoding = StartDecoding(capture, stack);
        else if (stack is { Recognisable: null })
            _decoding = StartDecoding(capture, stack.WiredInOrder(capture));
    }

    /// <summary>Takes the next block. The very first edge gives the starting levels.</summary>
    /// <param name="edges">The changes, in which bit i is the capture's i-th channel.</param>
    /// <param name="end">Nothing else changes before this sample.</param>
    public void Push(ReadOnlySpan<Edge> edges, long end)
    {
        if (_decoding is not null)
        {
            _decoding.Push(edges, end);
            return;
        }

        if (_kept.Count > MostEdgesKept)
            _kept.RemoveRange(0, _kept.Count / 2);
        _kept.AddRange(edges);
        if (end >= _nextTry)
            TryToDetect(end, isLast: false);
    }

    /// <summary>Ends the recording just before a sample, and gives the verdict.</summary>
    public Verdict Finish(long end)
    {
        if (_decoding is not null)
            return _decoding.Finish(end);
        Detection detection = TryToDetect(end, isLast: true);
        return _decoding?.Finish(end) ?? Diagnoser.OfUnknownBus(detection, _capture.SampleRate);
    }

    /// <summary>Frees the decoders.</summary>
    public void Dispose() => _decoding?.Dispose();

    private LiveDecoding StartDecoding(Capture capture, DecoderStack stack) =>
        new(capture, stack, _createTimeline(stack));

    private Detection TryToDetect(long end, bool isLast)
    {
        _nextTry = end + (long)(SecondsBetweenTries * _capture.RequireSampleRate());
        string[] names = [.. _capture.Channels.Select(channel => channel.Name)];
        using var soFar = new MemoryCapture(_capture.Name, names, _capture.SampleRate, _kept.ToArray(), end);
        IReadOnlyList<DecoderDescriptor> sought = _given?.Recognisable is { } named ? [named] : _decoders.Decoders;
        Detection detection = Detector.Detect(soFar, sought);
        Candidate? best =
            isLast && _given is not null ? detection.BestGuess : detection.Candidates.ElementAtOrDefault(0);
        if (best is null)
            return detection;

        // The first frames of a panel's bus can pass for plain UART or SPI.
        bool mayYetBeAPanel = !isLast && _given is null && best.Stack.Top.Instrument is null;
        if (mayYetBeAPanel)
            return detection;

        DecoderStack stack = _given?.WithFound(best.Stack) ?? best.Stack;
        var announcer = new Announcer(_notes, soFar);
        announcer.SayFound(stack, detection);
        announcer.SayPanel(_given, stack);
        _decoding = StartDecoding(soFar, stack);
        _decoding.Push(soFar.Edges.Span, end);
        return detection;
    }
}
