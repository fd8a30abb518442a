namespace PanelScope.Formats;

/// <summary>
/// Follows every bit of a VCD file through the first pass. A later pass reads only 64 channels, so the flips of a wider
/// file are kept if they fit. That spares reading the whole file again for each 64.
/// </summary>
internal sealed class VcdFlips
{
    /// <summary>They take 32 MB, and at most as much again in the lists' spare room.</summary>
    private const int MaxKeptFlips = 4 << 20;

    // Both go by the signal's number. A value's length is kept so that its leading zeros need no visit.
    private readonly Wire[][] _wires;
    private readonly int[] _lastValueLengths;

    private readonly LastByteHold _hold;
    private long? _firstValueTime;
    private int _keptCount;

    public VcdFlips(VcdHeader header)
    {
        _wires = new Wire[header.Signals.Count][];
        foreach (VcdSignal signal in header.Signals.Values)
            _wires[signal.Number] = new Wire[signal.Width];
        _lastValueLengths = new int[header.Signals.Count];
        _hold = new LastByteHold(header.TicksPerSecond);
        AreKept = header.Channels.Count > Capture.MaxChannelsInUse;
    }

    /// <summary>Whether <see cref="Replay"/> can stand in for a pass over the file.</summary>
    public bool AreKept { get; private set; }

    /// <inheritdoc cref="LastByteHold.Until"/>
    public long HoldUntil => _hold.Until;

    public bool HasAnyValue => _firstValueTime is not null;

    public void Assign(VcdSignal signal, ReadOnlySpan<char> value, long ticks)
    {
        _firstValueTime ??= ticks;
        Wire[] wires = _wires[signal.Number];
        int length = Math.Min(value.Length, wires.Length);
        int positionsToVisit = Math.Max(length, _lastValueLengths[signal.Number]);
        _lastValueLengths[signal.Number] = length;
        for (int position = 0; position < positionsToVisit; position++)
        {
            if (VcdBit.IsHigh(value, position) != wires[position].IsHigh)
                Flip(ref wires[position], ticks);
        }
    }

    /// <summary>The levels of some bits after each of their flips. All are low before the first.</summary>
    public IEnumerable<(long Ticks, ulong Levels)> Replay(IReadOnlyList<VcdBit> bits)
    {
        List<long>[] flips = [.. bits.Select(bit => _wires[bit.Signal.Number][bit.Position].Flips ?? [])];
        var replayedCounts = new int[bits.Count];
        var nextFlips = new PriorityQueue<int, long>();
        for (int bit = 0; bit < bits.Count; bit++)
        {
            if (flips[bit].Count > 0)
                nextFlips.Enqueue(bit, flips[bit][0]);
        }

        ulong levels = 0;
        while (nextFlips.TryDequeue(out int bit, out long ticks))
        {
            levels ^= 1UL << bit;
            yield return (ticks, levels);

            replayedCounts[bit]++;
            if (replayedCounts[bit] < flips[bit].Count)
                nextFlips.Enqueue(bit, flips[bit][replayedCounts[bit]]);
        }
    }

    private void Flip(ref Wire wire, long ticks)
    {
        wire.IsHigh = !wire.IsHigh;

        // The first values only say where the lines start.
        if (ticks != _firstValueTime)
            _hold.Add(ref wire.History, ticks, wire.IsHigh);
        if (!AreKept)
            return;

        wire.Flips ??= [];
        wire.Flips.Add(ticks);
        _keptCount++;
        if (_keptCount > MaxKeptFlips)
            StopKeeping();
    }

    private void StopKeeping()
    {
        AreKept = false;
        foreach (Wire[] wires in _wires)
        {
            foreach (ref Wire wire in wires.AsSpan())
                wire.Flips = null;
        }
    }

    private struct Wire
    {
        public bool IsHigh;
        public LastByteHold.LineHistory History;
        public List<long>? Flips;
    }
}
