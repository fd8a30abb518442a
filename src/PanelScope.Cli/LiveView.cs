namespace PanelScope.Cli;

/// <summary>Shows the timeline of a recording in progress. Until it knows the bus it keeps the edges, and tries to detect it now and then.</summary>
internal sealed class LiveView : IDisposable
{
    private const int MostEdgesKept = 1 << 20;
    private const double SecondsBetweenTries = 0.5;

    private readonly Terminal _terminal;
    private readonly Capture _capture;
    private readonly DecoderStack? _given;
    private readonly List<Edge> _kept = [];
    private (Pipeline Pipeline, Diagnoser Diagnoser, ChannelPicker Picker)? _decoding;
    private long _nextTry;
    private ulong? _levels;

    public LiveView(Terminal terminal, Capture capture, DecoderStack? given)
    {
        (_terminal, _capture, _given) = (terminal, capture, given);
        if (given is { Wiring.Count: > 0 } or { Recognisable: null })
            Start(Detector.Complete(capture, given).Stack, capture);
    }

    /// <summary>Takes a block in which bit i is the capture's i-th channel.</summary>
    public void Push(Edge[] edges, long end) =>
        _terminal.WhileRead(() =>
        {
            if (_decoding is not null)
            {
                Decode(edges, end);
                return;
            }

            if (_kept.Count > MostEdgesKept)
                _kept.RemoveRange(0, _kept.Count / 2);
            _kept.AddRange(edges);
            if (end >= _nextTry)
                TryToDetect(end, isLast: false);
        });

    public void Finish(long end) =>
        _terminal.WhileRead(() =>
        {
            Detection? detection = _decoding is null ? TryToDetect(end, isLast: true) : null;
            _decoding?.Pipeline.Finish(end);
            _terminal.Print(
                $"\n{VerdictWriter.Text(_decoding?.Diagnoser.Conclude() ?? Diagnoser.OfUnknownBus(detection!.Survey, _capture.SampleRate), _terminal.Ink)}"
            );
        });

    public void Dispose() => _decoding?.Pipeline.Dispose();

    private Detection TryToDetect(long end, bool isLast)
    {
        _nextTry = end + (long)(SecondsBetweenTries * _capture.RequireSampleRate());
        using var sofar = new MemoryCapture(
            _capture.Name,
            [.. _capture.Channels.Select(channel => channel.Name)],
            _capture.SampleRate,
            _kept.ToArray(),
            end
        );
        Detection detection = Detector.Detect(
            sofar,
            _given?.Recognisable is { } sought ? [sought] : Job.Catalogue.Decoders
        );

        // The first frames of a panel's bus can pass for plain UART or SPI.
        if (
            detection.Candidates is [var best, ..]
            && (isLast || best.Stack.Top.Instrument is not null || _given is not null)
        )
        {
            DecoderStack stack = _given?.WithFound(best.Stack) ?? best.Stack;
            _terminal.Say($"found {stack.Top.Name}: -P {SafeText.ShellArgument(stack.ToString())}");
            Start(stack, sofar);
            Decode(_kept, end);
        }

        return detection;
    }

    private void Start(DecoderStack stack, Capture capture)
    {
        var diagnoser = new Diagnoser(capture, stack);
        var pipeline = new Pipeline(
            capture,
            [stack],
            new PlainTimeline(
                new CompositeSink(
                    diagnoser.Sink,
                    TimelineCommand.TextWriter(_terminal, [stack], capture.RequireSampleRate(), isLive: true)
                )
            )
        );
        List<int> recorded = [.. capture.Channels.Select(channel => channel.Index)];
        _decoding = (
            pipeline,
            diagnoser,
            new ChannelPicker([.. pipeline.Channels.Select(channel => recorded.IndexOf(channel))])
        );
    }

    private void Decode(IEnumerable<Edge> edges, long end)
    {
        var picked = new List<Edge>();
        foreach (Edge edge in edges)
        {
            ulong levels = _decoding!.Value.Picker.Pick(edge.Levels);
            if (levels != _levels)
                picked.Add(edge with { Levels = levels });
            _levels = levels;
        }

        _decoding!.Value.Pipeline.Push([.. picked], end);
    }
}
