using System.Runtime.ExceptionServices;

namespace PanelScope.Formats;

/// <summary>Reads chunks of packed samples on several threads, and gives their edges in order.</summary>
internal sealed class SampleReader : EdgeReader
{
    // Past this the decoders, on their one thread, cannot keep up.
    private const int MaxWorkers = 8;

    // Enough to keep the workers busy while the reader is held up in one dense segment.
    private const int OpenSegmentsPerWorker = 4;

    private readonly ChunkedStream _stream;
    private readonly int _unitSize;
    private readonly long _firstWantedSample;
    private readonly List<Segment> _segments;
    private readonly SegmentQueue _queue;
    private readonly Thread[] _workers;
    private ulong? _lastLevels;

    /// <param name="stream">The samples.</param>
    /// <param name="unitSize">The bytes in one sample.</param>
    /// <param name="bits">Bit i of an edge is bit bits[i] of a sample.</param>
    /// <param name="from">Segments that end before this sample are not read.</param>
    /// <param name="kernel">Null takes the fastest.</param>
    public SampleReader(
        ChunkedStream stream,
        int unitSize,
        IReadOnlyList<int> bits,
        long from,
        IScanKernel? kernel = null
    )
    {
        _stream = stream;
        _unitSize = unitSize;

        // A start past the end still reads the last sample, so that the levels are known.
        long lastSample = (stream.Size / unitSize) - 1;
        _firstWantedSample = Math.Min(from, lastSample);
        _segments = WantedSegments();
        Position = _segments.Count > 0 ? FirstSampleOf(_segments[0]) : 0;

        int usefulCores = Math.Min(Environment.ProcessorCount, MaxWorkers);
        _workers = new Thread[Math.Min(_segments.Count, usefulCores)];
        _queue = new SegmentQueue(_segments.Count, OpenSegmentsPerWorker * _workers.Length);
        for (int i = 0; i < _workers.Length; i++)
        {
            _workers[i] = new Thread(() => ScanSegments(bits, kernel ?? ScanKernels.Default)) { IsBackground = true };
            _workers[i].Start();
        }
    }

    public override bool Read(out ReadOnlySpan<Edge> edges)
    {
        edges = [];
        if (TakeBlock() is not { } block)
        {
            if (_stream.Truncation is { } cause)
                throw _stream.Damage(cause, Position, Position);
            return false;
        }

        edges = block.Edges.AsSpan(0, block.Count);

        // Each segment begins with its starting levels, which are seldom a change.
        if (!edges.IsEmpty && edges[0].Levels == _lastLevels)
            edges = edges[1..];
        if (!edges.IsEmpty)
            _lastLevels = edges[^1].Levels;
        Position = block.End;
        return true;
    }

    public override void Dispose()
    {
        _queue.Stop();
        foreach (Thread worker in _workers)
            worker.Join();
    }

    private long FirstSampleOf(Segment segment) => segment.Offset / _unitSize;

    private List<Segment> WantedSegments()
    {
        List<Segment> segments = Segment.Split(_stream.Chunks, _unitSize);
        int firstWanted = segments.FindLastIndex(segment => FirstSampleOf(segment) <= _firstWantedSample);
        if (firstWanted > 0)
            segments.RemoveRange(0, firstWanted);
        return segments;
    }

    private SegmentQueue.Block? TakeBlock()
    {
        try
        {
            return _queue.Take();
        }
        catch (SegmentFailure failure)
        {
            if (failure.InnerException is { } workerError)
                ExceptionDispatchInfo.Throw(workerError);
            throw _stream.Damage(failure.Message, FirstSampleOf(failure.Segment), Position);
        }
    }

    /// <summary>The body of a worker thread.</summary>
    private void ScanSegments(IReadOnlyList<int> bits, IScanKernel kernel)
    {
        var scanner = new SampleScanner(_unitSize, bits, kernel);
        while (_queue.StartNextSegment() is { } writer)
        {
            Segment segment = _segments[writer.SegmentIndex];
            writer.Position = FirstSampleOf(segment);
            try
            {
                string? damage = scanner.Scan(segment, _firstWantedSample, writer);
                writer.Complete(damage is null ? null : new SegmentFailure(segment, damage));
            }
            catch (Exception error)
            {
                // An exception on this thread would end the process, so the reader's thread throws it instead.
                writer.Complete(new SegmentFailure(segment, error.Message, error));
            }
        }
    }
}
