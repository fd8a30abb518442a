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
    private readonly long? _captureLength;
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
        bool isWholeCapture = _options is { From: 0, To: long.MaxValue };
        DecodeSink windowed = isWholeCapture ? sink : new WindowSink(sink, _options.From, _options.To);
        _pipeline = new Pipeline(capture, stacks, windowed, _options);

        long rate = capture.SampleRate ?? LeadInSamples;
        Int128 leadOut = (Int128)LeadOutSeconds * rate;
        long wantedStart = _pipeline.NeedsWholeCapture ? 0 : LeadInStart(_options.From, rate);
        _start = Math.Max(wantedStart, capture.FirstSample);
        _stop = long.CreateSaturating(_options.To + leadOut);
        _captureLength = capture.Samples;
        _reader = capture.Read(_pipeline.Channels, _start);
    }

    /// <summary>Where decoding starts for a window. What a panel was told before that may be missed.</summary>
    public static long LeadInStart(long from, long rate)
    {
        long leadIn = Math.Max(LeadInSamples, long.CreateSaturating((double)LeadInSeconds * rate));
        return Math.Max(0, from - leadIn);
    }

    /// <summary>Runs a whole pass.</summary>
    /// <exception cref="DamagedCaptureException">
    /// Thrown after the sink has had everything before the damage, and its end.
    /// </exception>
    public static void Run(
        Capture capture,
        IReadOnlyList<DecoderStack> stacks,
        DecodeSink sink,
        DecodeOptions? options = null
    )
    {
        using var pass = new DecodePass(capture, stacks, sink, options);
        bool hasMore;
        do
        {
            hasMore = pass.Step();
        } while (hasMore);
    }

    /// <summary>
    /// Turns a pass, which pushes its results, into a sequence that decodes one block whenever it runs dry.
    /// </summary>
    /// <remarks>The sink must add its results to the list.</remarks>
    public static IEnumerable<T> Pull<T>(
        Capture capture,
        IReadOnlyList<DecoderStack> stacks,
        DecodeSink sink,
        List<T> results,
        DecodeOptions? options = null
    )
    {
        using var pass = new DecodePass(capture, stacks, sink, options);
        while (pass.Step())
        {
            foreach (T result in results)
                yield return result;
            results.Clear();
        }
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
        long blockStart = _reader.Position;
        if (blockStart < _stop && TryRead(out ReadOnlySpan<Edge> edges))
        {
            long blockEnd = Math.Min(_reader.Position, _stop);
            Push(edges, blockStart, blockEnd);
            ReportProgress(blockEnd);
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

    /// <summary>Pushes a block, in several parts if the options ask for breaks inside it.</summary>
    private void Push(ReadOnlySpan<Edge> edges, long start, long end)
    {
        long partEnd = start;
        do
        {
            long nextBreak = _options.NextBreak?.Invoke(partEnd) ?? end;
            partEnd = Math.Min(nextBreak, end);
            int count = edges.CountBefore(partEnd);
            _pipeline.Push(edges[..count], partEnd);
            edges = edges[count..];
        } while (partEnd < end);
    }

    private void ReportProgress(long position)
    {
        if (_captureLength is not { } length)
            return;
        long total = Math.Max(1, Math.Min(length, _stop) - _start);
        double share = (double)(position - _start) / total;
        _options.Progress?.Report(Math.Clamp(share, 0, 1));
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
