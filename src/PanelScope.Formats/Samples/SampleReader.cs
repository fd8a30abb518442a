using System.Runtime.ExceptionServices;

namespace PanelScope.Formats;

/// <summary>Reads chunks of packed samples on several threads, and gives their edges in order.</summary>
internal sealed class SampleReader : EdgeReader
{
    // Past this the decoders, on their one thread, cannot keep up.
    private const int MaxWorkers = 8;

    private readonly ChunkedStream _stream;
    private readonly int _unitSize;
    private readonly SegmentQueue _queue;
    private readonly Thread[] _workers;
    private ulong? _levels;

    public SampleReader(
        ChunkedStream stream,
        int unitSize,
        IReadOnlyList<int> bits,
        long from,
        IScanKernel? kernel = null
    )
    {
        (_stream, _unitSize) = (stream, unitSize);
        from = Math.Min(from, (stream.Size / unitSize) - 1);
        List<Segment> segments = Segment.Split(stream.Chunks, unitSize);
        segments.RemoveRange(0, Math.Max(0, segments.FindLastIndex(segment => segment.Offset / unitSize <= from)));
        Position = segments.Count > 0 ? segments[0].Offset / unitSize : 0;
        _workers = new Thread[Math.Min(segments.Count, Math.Min(Environment.ProcessorCount, MaxWorkers))];
        _queue = new SegmentQueue(segments.Count, mostOpen: 4 * _workers.Length);
        for (int i = 0; i < _workers.Length; i++)
        {
            _workers[i] = new Thread(() =>
                Work(segments, new SampleScanner(unitSize, bits, kernel ?? ScanKernels.Default), from)
            )
            {
                IsBackground = true,
            };
            _workers[i].Start();
        }
    }

    public override bool Read(out ReadOnlySpan<Edge> edges)
    {
        edges = [];
        if (Take() is not { } block)
            return _stream.Break is null ? false : throw _stream.Damage(_stream.Break, Position, Position);

        // Each segment begins with its starting levels, which are seldom a change.
        edges = block.Edges.AsSpan(0, block.Count);
        if (edges is [var first, ..] && first.Levels == _levels)
            edges = edges[1..];
        _levels = edges.IsEmpty ? _levels : edges[^1].Levels;
        Position = block.End;
        return true;
    }

    public override void Dispose()
    {
        _queue.Stop();
        Array.ForEach(_workers, worker => worker.Join());
    }

    private SegmentQueue.Block? Take()
    {
        try
        {
            return _queue.Take();
        }
        catch (SegmentFailure failure)
        {
            if (failure.InnerException is { } inner)
                ExceptionDispatchInfo.Throw(inner);
            throw _stream.Damage(failure.Message, failure.Segment.Offset / _unitSize, Position);
        }
    }

    private void Work(List<Segment> segments, SampleScanner scanner, long from)
    {
        while (_queue.Next() is { } writer)
        {
            Segment segment = segments[writer.Index];
            writer.Position = segment.Offset / _unitSize;
            try
            {
                writer.Complete(
                    scanner.Scan(segment, from, writer) is { } problem ? new SegmentFailure(segment, problem) : null
                );
            }
            catch (Exception error)
            {
                // Left alone it would end the process; the reader's thread throws it instead.
                writer.Complete(new SegmentFailure(segment, error.Message, error));
            }
        }
    }
}
