using static PanelScope.Decoders.FourWire;

namespace PanelScope.Decoders;

/// <summary>The clocks that wait for proof that they make whole bytes, with the levels at each.</summary>
internal sealed class HeldClocks(Line mosi, Line dc)
{
    // Twice a picture of 128 x 64 pixels, which many drivers send in one run.
    private const int Capacity = 2048 * BitsPerByte;

    private readonly Edge[] _clocks = new Edge[Capacity];

    public int Count { get; private set; }

    public bool IsFull => Count == Capacity;

    public int Room => Capacity - Count;

    /// <summary>The clocks after the last whole byte.</summary>
    public int Spare => Count % BitsPerByte;

    public long SampleOf(Index clock) => _clocks[clock.GetOffset(Count)].Sample;

    public void Add(Edge clock)
    {
        _clocks[Count] = clock;
        Count++;
    }

    /// <summary>Hands on the whole bytes from one clock onwards, and forgets all clocks.</summary>
    public void Release(int firstClock, IFourWireSink sink)
    {
        for (int first = firstClock; first + BitsPerByte <= Count; first += BitsPerByte)
            ReleaseByte(_clocks.AsSpan(first, BitsPerByte), sink);
        Count = 0;
    }

    private void ReleaseByte(ReadOnlySpan<Edge> clocks, IFourWireSink sink)
    {
        int value = 0;
        foreach (Edge clock in clocks)
            value = (value << 1) | (mosi.IsHigh(clock.Levels) ? 1 : 0);

        Edge last = clocks[^1];
        if (dc.IsHigh(last.Levels))
            sink.OnData(clocks[0].Sample, last.Sample, (byte)value);
        else
            sink.OnCommand(clocks[0].Sample, last.Sample, (byte)value);
    }
}
