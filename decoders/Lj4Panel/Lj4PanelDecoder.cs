namespace PanelScope.Decoders;

/// <summary>The panel's wiring: which clocks go to the display, to the LEDs and to the keys.</summary>
internal sealed class Lj4PanelDecoder(DecoderContext context) : LogicDecoder
{
    // Bytes wait for cs to rise, which shows whether the clocks added up. One tied low never does.
    private const int MaxHeldBits = 8 * 256;

    private readonly Line _clock = context.Line(Lj4Panel.Clock),
        _data = context.Line(Lj4Panel.Data),
        _select = context.Line(Lj4Panel.Select),
        _load = context.Line(Lj4Panel.Load),
        _keyData = context.Line(Lj4Panel.KeyData);

    private readonly long _quiet = context.Samples(Lj4PanelState.QuietSeconds);
    private readonly Lj4PanelState _panel = new(context);
    private readonly List<(long Sample, bool Level)> _bits = [];
    private readonly long[] _ledClocks = new long[8];
    private ulong _levels;
    private bool _isPulseCut;
    private long _quietAt = long.MaxValue;
    private long _clocks;
    private byte _ledShift;
    private (int Count, int Value, long Start)? _keyRead;

    public override void Begin(Edge first)
    {
        (_levels, _isPulseCut) = (first.Levels, !_select.IsHigh(first.Levels));
        _panel.Begin(first.Sample);
    }

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        foreach (Edge edge in edges)
        {
            if (edge.Sample > _quietAt)
                OnQuiet();
            (ulong before, ulong rose, ulong fell) = (_levels, edge.Levels & ~_levels, _levels & ~edge.Levels);
            _levels = edge.Levels;
            if (_select.IsHigh(fell) || _load.IsHigh(fell))
                _keyRead = null;
            if (_clock.IsHigh(rose))
                OnClock(edge.Sample, before);
            if (_select.IsHigh(rose))
                OnDeselected();
            if (_load.IsHigh(rose))
                OnLoad(edge.Sample);
        }

        if (end > _quietAt)
            OnQuiet();
    }

    public override void Finish(long end)
    {
        long? cutFrom = _bits.Count % 8 != 0 ? _bits[0].Sample : null;
        PutBytes(0, _isPulseCut ? 0 : _bits.Count / 8);
        _panel.Finish(cutFrom, end);
    }

    private void OnClock(long sample, ulong before)
    {
        _ledShift = (byte)((_ledShift << 1) | (_data.IsHigh(_levels) ? 1 : 0));
        _ledClocks[_clocks++ % 8] = sample;
        if (!_select.IsHigh(_levels & before))
        {
            if (_bits.Count == MaxHeldBits)
                PutBytes(0, _bits.Count / 8);
            _bits.Add((sample, _data.IsHigh(_levels)));
            _quietAt = sample + _quiet;
        }
        else if (_keyRead is var (count, value, start))
        {
            // qh moves nanoseconds after the clock, so its bit is the level of the sample before.
            (value, start) = ((value << 1) | (_keyData.IsHigh(before) ? 1 : 0), count == 0 ? sample : start);
            _keyRead = count < 7 ? (count + 1, value, start) : null;
            if (count == 7)
                _panel.OnKeys(start, sample, _keyData.IsConnected ? (byte)value : null);
        }
    }

    private void OnDeselected()
    {
        int spare = _bits.Count % 8;
        if (spare != 0 && _isPulseCut)
            _panel.OnCutByStart(_bits[0].Sample, _bits[spare - 1].Sample);
        else if (spare != 0)
            _panel.OnSlip(_bits[0].Sample, _bits[^1].Sample, _bits.Count);
        if (spare == 0 || _isPulseCut)
            PutBytes(spare, _bits.Count / 8);
        _bits.Clear();
        _isPulseCut = false;
    }

    private void OnLoad(long sample)
    {
        if (_clocks >= 8)
            _panel.OnLeds(_ledClocks[_clocks % 8], sample, _ledShift);
        _keyRead = _select.IsHigh(_levels) ? (0, 0, sample) : null;
    }

    private void OnQuiet()
    {
        _quietAt = long.MaxValue;
        if (_bits.Count % 8 == 0)
            PutBytes(0, _bits.Count / 8);
        _panel.Publish();
    }

    private void PutBytes(int first, int count)
    {
        for (int start = first; start < first + (8 * count); start += 8)
        {
            int value = 0;
            for (int bit = start; bit < start + 8; bit++)
                value = (value << 1) | (_bits[bit].Level ? 1 : 0);
            _panel.OnByte(_bits[start].Sample, _bits[start + 7].Sample, (byte)value);
        }

        _bits.RemoveRange(0, first + (8 * count));
    }
}
