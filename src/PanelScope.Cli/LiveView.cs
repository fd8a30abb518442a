namespace PanelScope.Cli;

/// <summary>
/// Shows the timeline of a recording in progress. Until it knows the bus it keeps the edges, and tries to detect it now
/// and then.
/// </summary>
internal sealed class LiveView : IDisposable
{
    private const int MostEdgesKept = 1 << 20;
    private const double SecondsBetweenTries = 0.5;

    private readonly Terminal _terminal;
    private readonly Capture _capture;
    private readonly DecoderStack? _given;
    private readonly List<Edge> _kept = [];

    // Null until the bus is known.
    private LiveDecoding? _decoding;
    private long _nextTry;

    public LiveView(Terminal terminal, Capture capture, DecoderStack? given)
    {
        _terminal = terminal;
        _capture = capture;
        _given = given;
        if (given is { Wiring.Count: > 0 })
            _decoding = new LiveDecoding(terminal, capture, given);
        else if (given is { Recognisable: null })
            _decoding = new LiveDecoding(terminal, capture, given.WiredInOrder(capture));
    }

    /// <summary>Takes a block in which bit i is the capture's i-th channel.</summary>
    public void Push(Edge[] edges, long end) => _terminal.WhileRead(() => Take(edges, end));

    public void Finish(long end) =>
        _terminal.WhileRead(() => _terminal.Print($"\n{VerdictWriter.Text(Conclude(end), _terminal.Ink)}"));

    public void Dispose() => _decoding?.Dispose();

    private void Take(Edge[] edges, long end)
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

    private Verdict Conclude(long end)
    {
        if (_decoding is not null)
            return _decoding.Finish(end);
        Detection detection = TryToDetect(end, isLast: true);
        return _decoding?.Finish(end) ?? Diagnoser.OfUnknownBus(detection, _capture.SampleRate);
    }

    private Detection TryToDetect(long end, bool isLast)
    {
        _nextTry = end + (long)(SecondsBetweenTries * _capture.RequireSampleRate());
        string[] names = [.. _capture.Channels.Select(channel => channel.Name)];
        using var soFar = new MemoryCapture(_capture.Name, names, _capture.SampleRate, _kept.ToArray(), end);
        IReadOnlyList<DecoderDescriptor> sought = _given?.Recognisable is { } named ? [named] : Job.Catalogue.Decoders;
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
        var announcer = new Announcer(_terminal, soFar);
        announcer.SayFound(stack, detection);
        announcer.SayPanel(_given, stack);
        _decoding = new LiveDecoding(_terminal, soFar, stack);
        _decoding.Push(_kept, end);
        return detection;
    }
}
