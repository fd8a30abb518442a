namespace PanelScope.Decoders;

/// <summary>The panel's wiring: which clocks go to the display, to the LEDs and to the keys.</summary>
internal sealed class Lj4PanelDecoder : LogicDecoder
{
    private const int ByteBits = Lj4Panel.ByteBits;

    // Bits wait for cs to rise, which shows whether they add up to bytes. A cs that is tied low never rises, so
    // there is a limit: 16 screens' worth.
    private const int MaxHeldBits = 256 * ByteBits;

    private const long Never = long.MaxValue;

    private readonly Line _clock;
    private readonly Line _data;
    private readonly Line _select;
    private readonly Line _load;
    private readonly Line _keyData;
    private readonly long _quietSamples;
    private readonly Lj4PanelDisplay _display;
    private readonly Lj4PanelLeds _leds;
    private readonly Lj4PanelKeys _keys;
    private readonly List<(long Sample, bool IsHigh)> _heldBits = [];
    private ulong _levels;

    // Set while cs has been low since the capture began, so that the first byte may lack its first bits.
    private bool _isSelectCutByStart;

    // The sample after which the display counts as quiet, unless another bit comes for it.
    private long _quietAfter = Never;

    public Lj4PanelDecoder(DecoderContext context)
    {
        _clock = context.Line(Lj4Panel.Clock);
        _data = context.Line(Lj4Panel.Data);
        _select = context.Line(Lj4Panel.Select);
        _load = context.Line(Lj4Panel.Load);
        _keyData = context.Line(Lj4Panel.KeyData);
        _quietSamples = context.Samples(Lj4PanelDisplay.QuietSeconds);

        var output = new PanelOutput(context);
        _display = new Lj4PanelDisplay(context, output);
        _leds = new Lj4PanelLeds(context, output, _display);
        _keys = new Lj4PanelKeys(context, output, _display);
    }

    /// <summary>The held bits beyond a whole number of bytes.</summary>
    private int SpareBits => _heldBits.Count % ByteBits;

    // The display's bits are held until cs rises. Any other clock may end a scan of the keys.
    public override Lull Lull
    {
        get
        {
            bool isHoldingBits = !_select.IsHigh(_levels) && _quietAfter != Never;
            int room = MaxHeldBits - _heldBits.Count;
            return isHoldingBits ? new Lull(_select.Mask | _load.Mask, _quietAfter - 1, room) : Lull.None;
        }
    }

    public override void Begin(Edge first)
    {
        _levels = first.Levels;
        _isSelectCutByStart = !_select.IsHigh(first.Levels);
        _display.Begin(first.Sample);
    }

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        foreach (Edge edge in edges)
        {
            if (edge.Sample > _quietAfter)
                OnQuiet();

            ulong before = _levels;
            ulong rose = edge.Levels & ~before;
            ulong fell = before & ~edge.Levels;
            _levels = edge.Levels;

            if (_select.IsHigh(fell) || _load.IsHigh(fell))
                _keys.CancelScan();
            if (_clock.IsHigh(rose))
                OnClock(edge.Sample, before);
            if (_select.IsHigh(rose))
                OnDeselected();
            if (_load.IsHigh(rose))
                OnLoad(edge.Sample);
        }

        if (end > _quietAfter)
            OnQuiet();
    }

    public override void Finish(long end)
    {
        long? cutSelectStart = SpareBits != 0 ? _heldBits[0].Sample : null;

        // In a select that is cut at both ends, nothing shows where the bytes begin.
        if (!_isSelectCutByStart)
            FlushWholeBytes();
        _display.Finish(cutSelectStart, end);
    }

    private void OnClock(long sample, ulong before)
    {
        bool isDataHigh = _data.IsHigh(_levels);
        _leds.Shift(sample, isDataHigh);

        // A clock in the same sample as an edge of cs still goes to the display.
        bool isSelected = !_select.IsHigh(before) || !_select.IsHigh(_levels);
        if (isSelected)
        {
            HoldBit(sample, isDataHigh);
        }
        else
        {
            // qh moves nanoseconds after the clock, so its bit is the level of the sample before.
            _keys.Shift(sample, _keyData.IsHigh(before));
        }
    }

    private void HoldBit(long sample, bool isHigh)
    {
        if (_heldBits.Count == MaxHeldBits)
            FlushWholeBytes();
        _heldBits.Add((sample, isHigh));
        _quietAfter = sample + _quietSamples;
    }

    private void OnDeselected()
    {
        int spareBits = SpareBits;
        if (spareBits == 0)
        {
            FlushWholeBytes();
        }
        else if (_isSelectCutByStart)
        {
            // The last byte ends with the select, so the spare bits are the tail of a byte from before the capture.
            _display.OnCutByStart(_heldBits[0].Sample, _heldBits[spareBits - 1].Sample);
            _heldBits.RemoveRange(0, spareBits);
            FlushWholeBytes();
        }
        else
        {
            _display.OnBitSlip(_heldBits[0].Sample, _heldBits[^1].Sample, _heldBits.Count);
            _heldBits.Clear();
        }

        _isSelectCutByStart = false;
    }

    private void OnLoad(long sample)
    {
        _leds.Latch(sample);
        if (_select.IsHigh(_levels))
            _keys.BeginScan();
        else
            _keys.CancelScan();
    }

    private void OnQuiet()
    {
        _quietAfter = Never;

        // A pause inside a byte shows that the driver has not finished.
        if (SpareBits != 0)
            return;

        FlushWholeBytes();
        _display.Publish();
    }

    /// <summary>Gives the display the whole bytes at the front of the held bits.</summary>
    private void FlushWholeBytes()
    {
        int wholeBits = _heldBits.Count - SpareBits;
        for (int first = 0; first < wholeBits; first += ByteBits)
        {
            int last = first + ByteBits - 1;
            int value = 0;
            for (int bit = first; bit <= last; bit++)
                value = (value << 1) | (_heldBits[bit].IsHigh ? 1 : 0);
            _display.OnByte(_heldBits[first].Sample, _heldBits[last].Sample, (byte)value);
        }

        _heldBits.RemoveRange(0, wholeBits);
    }
}
