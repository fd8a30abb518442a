using System.Runtime.ExceptionServices;

namespace PanelScope;

/// <summary>Moves one capture through a pipeline, a block at a time.</summary>
internal sealed class DecodePass : IDisposable
{
    // Decoding starts this far before a window, so that the decoders are in step and the screen is whole when it opens.
    private const long LeadInSeconds = 10;
    private const long LeadInSamples = 1L << 28;

    // It goes on this far after a window, so that a frame that starts inside is not reported as cut.
    private const long LeadOutSeconds = 1;

    private readonly Pipeline _pipeline;
    private readonly EdgeReader _reader;
    private readonly DecodeOptions _options;
    private readonly long _start;
    private readonly long _stop;
    private readonly long? _length;
    private ExceptionDispatchInfo? _damage;
    private bool _isOver;

    public DecodePass(
        Capture capture,
        IReadOnlyList<DecoderStack> stacks,
        DecodeSink sink,
        DecodeOptions? options = null
    )
    {
        _options = options ?? new DecodeOptions();
        bool isWhole = _options is { From: 0, To: long.MaxValue };
        _pipeline = new Pipeline(
            capture,
            stacks,
            isWhole ? sink : new WindowSink(sink, _options.From, _options.To),
            _options.Channels
        );
        long rate = capture.SampleRate ?? LeadInSamples;
        _start = _pipeline.NeedsWholeCapture ? 0 : LeadInStart(_options.From, rate);
        _stop = long.CreateSaturating((Int128)_options.To + ((Int128)LeadOutSeconds * rate));
        _length = capture.Samples;
        _reader = capture.Read(_pipeline.Channels, _start);
    }

    /// <summary>Where decoding starts for a window. What a panel was told before that may be missed.</summary>
    public static long LeadInStart(long from, long rate) =>
        Math.Max(0, from - Math.Max(LeadInSamples, long.CreateSaturating((double)LeadInSeconds * rate)));

    /// <summary>Runs a whole pass.</summary>
    /// <exception cref="DamagedCaptureException">Thrown after the sink has had everything before the damage, and its end.</exception>
    public static void Run(
        Capture capture,
        IReadOnlyList<DecoderStack> stacks,
        DecodeSink sink,
        DecodeOptions? options = null
    )
    {
        using var pass = new DecodePass(capture, stacks, sink, options);
        while (pass.Step()) { }
    }

    /// <summary>Decodes one more block, or ends the pass. False once there was nothing left to do.</summary>
    public bool Step()
    {
        if (_isOver)
        {
            _damage?.Throw();
            return false;
        }

        _options.Cancellation.ThrowIfCancellationRequested();
        long position = _reader.Position;
        if (position < _stop && TryRead(out ReadOnlySpan<Edge> edges))
        {
            long end = Math.Min(_reader.Position, _stop);
            for (
                ;
                (position = _options.NextBreak?.Invoke(position) ?? end) < end;
                edges = edges[edges.CountBefore(position)..]
            )
                _pipeline.Push(edges[..edges.CountBefore(position)], position);
            _pipeline.Push(edges[..edges.CountBefore(end)], end);
            if (_length is { } length)
                _options.Progress?.Report(
                    Math.Clamp((double)(end - _start) / Math.Max(1, Math.Min(length, _stop) - _start), 0, 1)
                );
        }
        else
        {
            _isOver = true;
            _pipeline.Finish(Math.Min(_reader.Position, _stop));
        }

        return true;
    }

    public void Dispose()
    {
        _reader.Dispose();
        _pipeline.Dispose();
    }

    private bool TryRead(out ReadOnlySpan<Edge> edges)
    {
        try
        {
            return _reader.Read(out edges);
        }
        catch (DamagedCaptureException damage)
        {
            _damage = ExceptionDispatchInfo.Capture(damage);
            edges = [];
            return false;
        }
    }
}
