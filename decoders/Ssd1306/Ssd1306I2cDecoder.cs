using static PanelScope.Decoders.Ssd1306ControlBytes;

namespace PanelScope.Decoders;

/// <summary>
/// Picks the display's transfers out of an I2C bus. A lost or extra clock shows only at the stop, so a transfer is
/// held until then.
/// </summary>
internal sealed class Ssd1306I2cDecoder : ProtocolDecoder, II2cSink
{
    // Twice a frame with a control byte before each data byte. A longer transfer is handed on in parts.
    private const int MostHeldBytes = 4096;

    private readonly PanelOutput _output;
    private readonly Ssd1306Controller _chip;
    private readonly Ssd1306Acks _acks;
    private readonly List<I2cByte> _held = [];
    private readonly bool[] _isOtherDevice = new bool[I2cAddress.Devices];
    private Ssd1306ControlBytes _controlBytes;
    private State _state = State.Unknown;
    private I2cByte _call;
    private (long Start, long End, long Clocks)? _leftover;

    // The address that the option gives, or else the first of the two at which bytes are acknowledged.
    private int? _device;

    public Ssd1306I2cDecoder(DecoderContext context)
    {
        _output = new PanelOutput(context);
        _chip = new Ssd1306Controller(context, _output);
        _acks = new Ssd1306Acks(_output);
        _device = Ssd1306.ChosenDevice(context);
    }

    private enum State
    {
        /// <summary>No start or stop has come yet.</summary>
        Unknown,
        Free,
        BeforeAddress,
        ToDisplay,

        /// <summary>A read, or a transfer to another device.</summary>
        Elsewhere,
    }

    private I2cAddress Called => new(_call.Value);

    public void OnStart(long sample) => EndTransfer(sample, State.BeforeAddress);

    public void OnStop(long sample) => EndTransfer(sample, State.Free);

    public void OnAddress(I2cAddress address, I2cByte sent)
    {
        bool isOurs = _device is { } device ? address.Device == device : Ssd1306Protocol.IsDisplay(address);
        _state = isOurs && !address.IsRead ? State.ToDisplay : State.Elsewhere;
        _call = sent;
        _controlBytes = default;
    }

    public void OnByte(I2cByte data)
    {
        if (_state != State.ToDisplay)
            return;
        _held.Add(data);
        if (_held.Count == MostHeldBytes)
            HandOn();
    }

    public void OnLeftover(long start, long end, long clocks) => _leftover = (start, end, clocks);

    public override void Finish(long end)
    {
        if (_state == State.ToDisplay && _held.Count > 0)
        {
            long lastByte = _held[^1].End;
            HandOn();
            _chip.OnCutByEnd(lastByte, end);
        }

        _chip.Finish(end);
        _acks.Conclude();
    }

    private void EndTransfer(long sample, State next)
    {
        if (_leftover is { } leftover)
            EndWithLeftover(leftover.Start, leftover.End, leftover.Clocks);
        else if (_state == State.ToDisplay)
            HandOn();
        else if (_state == State.Elsewhere && _call.IsAcked)
            _isOtherDevice[Called.Device] = true;

        _held.Clear();
        _leftover = null;
        _state = next;
        _chip.Advance(sample);
    }

    private void EndWithLeftover(long start, long end, long clocks)
    {
        string message = $"A transfer ends {Units.Count(clocks, "clock")} into a byte";
        if (_state == State.Unknown)
            _chip.OnCutByStart(start, end);
        else if (_state == State.ToDisplay || IsGarbledCall())
            _chip.OnDamage(_call.Start, end, FaultCode.BitSlip, message);
    }

    /// <summary>A slip in an address calls a device that is not there, in the display's place.</summary>
    private bool IsGarbledCall() => _state == State.Elsewhere && !_isOtherDevice[Called.Device];

    private void HandOn()
    {
        I2cAddress address = Called;
        bool hasBytes = _held.Count > 0;
        if (_call.IsAcked && hasBytes)
            _device = address.Device;

        // A driver may look for a second display, or for this one at its other address.
        if (!_call.IsAcked && _acks.HasAnswered && _device is null)
            return;

        _acks.NoteCall(address, _call);
        _chip.IsAnswered = _acks.HasAnswered ? true : null;
        if (!_call.IsAcked && _acks.UnansweredCalls == 1)
            ReportSilence(address);
        if (_call.IsAcked || !_acks.HasAnswered)
            HandOnBytes();
        _held.Clear();
    }

    /// <summary>Silence before the first answer is no fault yet: a CPU may call until the chip is awake.</summary>
    private void ReportSilence(I2cAddress address)
    {
        string message = $"{address}: not acknowledged";
        if (_acks.HasAnswered)
        {
            _chip.OnDamage(_call.Start, _call.End, FaultCode.NoAck, message);
            return;
        }

        _chip.Advance(_call.Start);
        _output.Event(_call.Start, _call.End, I2cUnansweredCalls.NackEvent, message);
    }

    private void HandOnBytes()
    {
        foreach (I2cByte sent in _held)
        {
            if (!_call.IsAcked)
            {
                _acks.NoteCarryingOn();
            }
            else if (!sent.IsAcked)
            {
                _chip.OnDamage(sent.Start, sent.End, FaultCode.NoAck, "The display does not acknowledge a byte");
                return;
            }

            Role role = _controlBytes.Take(sent.Value);
            if (role == Role.Command)
                _chip.OnCommand(sent.Start, sent.End, sent.Value);
            else if (role == Role.Data)
                _chip.OnData(sent.Start, sent.End, sent.Value);
        }
    }
}
