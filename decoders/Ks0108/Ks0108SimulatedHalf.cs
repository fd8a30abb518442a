using static PanelScope.Decoders.Ks0108Protocol;

namespace PanelScope.Decoders;

/// <summary>One controller as a script plays it: enough to answer reads. It begins switched on and blank.</summary>
internal sealed class Ks0108SimulatedHalf
{
    // What pull-ups make of a bus that nothing drives.
    private const byte Undriven = 0xFF;

    private readonly PagedMemory _memory = new(Columns);
    private readonly Ks0108Address _address = new();
    private byte _fetched;
    private bool _isOff;
    private bool _isInReset;

    public bool IsBusy { get; set; }

    public bool IsDead { get; set; }

    public byte Status
    {
        get
        {
            byte busy = IsBusy ? StatusBusy : StatusReady;
            byte off = _isOff ? StatusOff : StatusReady;
            byte reset = _isInReset ? StatusReset : StatusReady;
            return IsDead ? Undriven : (byte)(busy | off | reset);
        }
    }

    public void Reset(bool isHeld)
    {
        _isOff = true;
        _isInReset = isHeld;
    }

    public void Write(bool isData, byte value)
    {
        if (_isInReset)
            return;
        if (isData)
        {
            _memory.Write(_address.Page ?? 0, _address.Column ?? 0, value);
            _address.Step();
            return;
        }

        _address.Apply(value);
        if (KindOf(value) == Ks0108Command.Switch)
            _isOff = value == DisplayOff;
    }

    /// <summary>Gives what the read before it fetched, so the first after an address is a dummy.</summary>
    public byte ReadData()
    {
        byte answer = _fetched;
        _fetched = _memory.Read(_address.Page ?? 0, _address.Column ?? 0) ?? 0;
        _address.Step();
        return IsDead ? Undriven : answer;
    }
}
