using System.Numerics;

namespace PanelScope;

/// <summary>Reads a capture only as far as it is asked to, and keeps the first edges of each channel.</summary>
internal sealed class Surveyor(Capture capture, long from, IReadOnlyList<CaptureChannel>? channels = null) : IDisposable
{
    // A few frames of any panel.
    private const int EdgesWorthALook = 1000;

    // A free-running clock fills its trace at once. Past this many more edges, it is cheaper to read on without it.
    private const int MostWastedEdges = 100_000;

    private readonly List<Trace> _traces = [];
    private EdgeReader? _reader;

    // The trace of each bit of the reader's edges, and the sample after which its edges count.
    private Trace[] _followed = [];
    private long _from = Math.Max(from, capture.FirstSample);
    private ulong? _levels;
    private int _wastedEdges;
    private int _progressAtLastLook;

    /// <summary>Whether no later survey can show more.</summary>
    public bool IsDone { get; private set; }

    /// <summary>How far it has read.</summary>
    public long Position => _reader?.Position ?? _from;

    /// <summary>Reads until the channels have shown enough to be worth another look, or to the end.</summary>
    public Survey ReadOn(CancellationToken cancellation)
    {
        _reader ??= capture.Read([.. Channels.Select(channel => channel.Index)], _from);

        // Each look costs more than the last, so it waits for half as much progress again.
        while (!IsDone && 2 * Progress() <= 3 * _progressAtLastLook)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_wastedEdges >= MostWastedEdges)
                DropFullTraces();
            bool hasMore = ReadBlock();
            IsDone = !hasMore || HasSeenEnough();
        }

        _progressAtLastLook = Progress();
        return new Survey(capture, _traces);
    }

    public void Dispose() => _reader?.Dispose();

    private IEnumerable<CaptureChannel> Channels => (channels ?? capture.Channels).Take(Capture.MaxChannelsInUse);

    /// <summary>Once a trace is full, only a channel that has hardly moved can still show something new.</summary>
    private bool HasSeenEnough() =>
        _traces.Exists(trace => trace.IsFull) && _traces.TrueForAll(trace => trace.Count >= EdgesWorthALook);

    /// <summary>A point for each trace that is worth a look, and another for each that is full.</summary>
    private int Progress() =>
        _traces.Count(trace => trace.Count >= EdgesWorthALook) + _traces.Count(trace => trace.IsFull);

    private void DropFullTraces()
    {
        _from = _reader!.Position - 1;
        _reader.Dispose();
        _followed = [.. _traces.Where(trace => !trace.IsFull)];
        _reader = capture.Read([.. _followed.Select(trace => trace.Channel.Index)], _from);
        _levels = null;
        _wastedEdges = 0;
    }

    private bool ReadBlock()
    {
        try
        {
            if (!_reader!.Read(out ReadOnlySpan<Edge> edges))
                return false;
            Take(edges, _reader.Position);
            return true;
        }
        catch (DamagedCaptureException)
        {
            // The pass that decodes meets the same damage, and reports it.
            return false;
        }
    }

    private void Take(ReadOnlySpan<Edge> edges, long end)
    {
        // A reader may start before the sample that it was asked for, and its first edge is no change.
        int skipped = edges.CountBefore(_from + 1);
        if (_levels is null && !edges.IsEmpty)
            skipped = Math.Max(skipped, 1);
        if (skipped > 0)
            _levels = edges[skipped - 1].Levels;
        if (_levels is not { } levels || end <= _from)
            return;
        if (_traces.Count == 0)
            StartTraces(levels);

        foreach (Edge edge in edges[skipped..])
        {
            for (ulong changed = edge.Levels ^ levels; changed != 0; changed &= changed - 1)
                Add(_followed[BitOperations.TrailingZeroCount(changed)], edge.Sample);
            levels = edge.Levels;
        }

        _levels = levels;
        foreach (Trace trace in _followed)
            trace.Reach(end);
    }

    private void StartTraces(ulong levels)
    {
        _followed = [.. Channels.Select((channel, bit) => new Trace(channel, _from, (levels & (1UL << bit)) != 0))];
        _traces.AddRange(_followed);
    }

    private void Add(Trace trace, long sample)
    {
        if (trace.IsFull)
            _wastedEdges++;
        else
            trace.Add(sample);
    }
}
