using System.Collections.Concurrent;
using Libsigrok;

namespace PanelScope.Sigrok;

/// <summary>
/// Reads edges from an analyzer. The driver runs on its own thread and queues a block for each packet, so that slow
/// decoding loses no samples.
/// </summary>
internal sealed class LiveEdgeReader : EdgeReader
{
    // This bounds the memory in use. When the queue is full, the driver's thread waits.
    private const int MaxQueuedBlocks = 1024;

    private readonly BlockingCollection<Block> _blocks = new(MaxQueuedBlocks);
    private readonly LiveCapture _capture;
    private readonly ChannelPicker _picker;
    private readonly CancellationTokenSource _stop;
    private readonly Task _acquisition;

    // Only the driver's thread uses these.
    private ulong? _lastLevels;
    private long _samplesReceived;

    public LiveEdgeReader(LiveCapture capture, ChannelPicker picker, CancellationToken stop)
    {
        _capture = capture;
        _picker = picker;
        _stop = CancellationTokenSource.CreateLinkedTokenSource(stop);
        _acquisition = Task.Factory.StartNew(
            Acquire,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public override bool Read(out ReadOnlySpan<Edge> edges)
    {
        if (!_blocks.TryTake(out Block block, Timeout.Infinite))
        {
            ThrowIfIncomplete();
            edges = [];
            return false;
        }

        _capture.Watcher?.Invoke(block.Edges, block.End);
        edges = block.Edges;
        Position = block.End;
        return true;
    }

    public override void Dispose()
    {
        _stop.Cancel();

        // The driver's thread may be waiting for room in the queue, so it is emptied until that thread has finished.
        while (!_blocks.IsCompleted)
            _blocks.TryTake(out _, Timeout.Infinite);

        _stop.Dispose();
        _blocks.Dispose();
    }

    private void ThrowIfIncomplete()
    {
        string? failure = WaitForFailure();
        if (Position == 0)
            throw new CaptureException(_capture.Name, $"no samples came. {failure ?? "Record for longer."}");
        if (failure is not null)
        {
            throw new DamagedCaptureException(
                _capture.Name,
                $"{failure} What came before is kept; try a lower sample rate or fewer channels."
            );
        }
    }

    /// <summary>Waits for the driver's thread to finish, and says what went wrong, if anything did.</summary>
    private string? WaitForFailure()
    {
        // Unlike Wait, WaitAny does not throw the task's exception.
        Task.WaitAny(_acquisition);
        if (_acquisition.Exception?.InnerException is { } error)
            return error.Message;

        bool stoppedEarly = Position < _capture.SampleLimit && !_stop.IsCancellationRequested;
        return stoppedEarly ? "The analyzer stopped early." : null;
    }

    private void Acquire()
    {
        try
        {
            _capture.Acquire(OnPacket, _stop.Token);
        }
        finally
        {
            _blocks.CompleteAdding();
        }
    }

    private void OnPacket(Device device, Packet packet)
    {
        ReadOnlySpan<byte> samples = packet.Logic;
        if (samples.IsEmpty)
            return;

        // A driver may send more than the limit.
        int unitSize = packet.UnitSize;
        long samplesWanted = _capture.SampleLimit - _samplesReceived;
        int sampleCount = (int)Math.Min(samples.Length / unitSize, samplesWanted);

        Edge[] edges = FindEdges(samples[..(sampleCount * unitSize)], unitSize);
        _samplesReceived += sampleCount;
        _blocks.Add(new Block(edges, _samplesReceived));
    }

    private Edge[] FindEdges(ReadOnlySpan<byte> samples, int unitSize)
    {
        List<Edge> edges = [];
        int offset = 0;
        while (offset < samples.Length)
        {
            ulong levels = _picker.Pick(samples.Slice(offset, unitSize));
            if (levels != _lastLevels)
                edges.Add(new Edge(_samplesReceived + (offset / unitSize), levels));
            _lastLevels = levels;
            offset += RunLength(samples[offset..], unitSize) * unitSize;
        }

        return [.. edges];
    }

    /// <summary>How many samples in a row equal the first, counting the first itself.</summary>
    private static int RunLength(ReadOnlySpan<byte> samples, int unitSize)
    {
        // The samples match themselves shifted by one for as long as the run lasts, and that search is vectorised.
        int repeatedBytes = samples.CommonPrefixLength(samples[unitSize..]);
        return 1 + (repeatedBytes / unitSize);
    }

    private readonly record struct Block(Edge[] Edges, long End);
}
