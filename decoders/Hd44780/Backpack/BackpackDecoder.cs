namespace PanelScope.Decoders;

/// <summary>
/// Reads a display behind a PCF8574. Other devices may share the bus, and other PCF8574s among them, so it follows the
/// first whose port is seen to strobe.
/// </summary>
internal sealed class BackpackDecoder : ProtocolDecoder, II2cSink
{
    public const string BacklightOff = "backlight-off";

    private readonly long _rate;
    private readonly int _givenAddress;
    private readonly BackpackPins[] _possiblePins;
    private readonly PanelOutput _output;
    private readonly Hd44780Panel _panel;
    private readonly Hd44780Framer _framer;
    private readonly BackpackFinder?[] _finders = new BackpackFinder?[I2cAddress.Devices];
    private readonly BackpackAcks?[] _acks = new BackpackAcks?[I2cAddress.Devices];

    // Both are null until the backpack is found.
    private BackpackPort? _port;
    private int? _device;

    // Null outside a transfer that may be the backpack's.
    private I2cAddress? _called;
    private bool _isCallAcked;

    public BackpackDecoder(DecoderContext context)
    {
        string pins = context.Text(Hd44780.Pins);
        _rate = context.SampleRate;
        _givenAddress = (int)context.Number(Hd44780.Address);
        _possiblePins = [.. BackpackPins.Known.Where(known => pins == Hd44780.Auto || pins == known.Name)];
        _output = new PanelOutput(context);
        _panel = new Hd44780Panel(context, _output);
        _framer = new Hd44780Framer(_panel, _rate, hasLowLines: false);
    }

    // The chip keeps its text, and a driver may write a label once and never again.
    public override bool NeedsWholeCapture => true;

    public void OnStart(long sample)
    {
        _called = null;
        _framer.Idle(sample);
    }

    public void OnStop(long sample) => _called = null;

    public void OnIdle(long sample) => _framer.Idle(sample);

    public void OnAddress(I2cAddress address, I2cByte sent)
    {
        if (!MayBeBackpack(address.Device))
            return;
        _called = address;
        _isCallAcked = sent.IsAcked;
        _acks[address.Device] ??= new BackpackAcks(address.Device);

        BackpackAcks acks = _acks[address.Device]!;
        acks.Add(sent);
        if (_port is not null && acks.Unanswered.Count == 1)
            _output.Fault(sent.Start, sent.End, FaultCode.NoAck, $"Address {address.Device:X2} is not acknowledged");
    }

    public void OnByte(I2cByte data)
    {
        if (_called is not { } address)
            return;

        var access = new PortAccess(data.Start, data.End, data.Value, address.IsRead, _isCallAcked);
        if (_port is not null)
        {
            _port.Take(access);
            return;
        }

        _finders[address.Device] ??= new BackpackFinder(_possiblePins);
        BackpackFinder finder = _finders[address.Device]!;
        if (finder.Add(access) is { } pins)
            Follow(address.Device, pins, finder.Held);
    }

    public override void Finish(long end)
    {
        _framer.Finish(end);
        if (SilentBackpack() is { } silent)
        {
            PutCallsInVain(silent);
            _output.Conclude(silent.Describe(_rate));
        }
        else if (_port is { WasEverLit: false })
        {
            _output.Conclude(new ChipFinding(NeverLit()));
        }
    }

    private static Finding NeverLit() =>
        new(
            BacklightOff,
            Severity.Note,
            "The CPU never switches the backlight on.",
            "Its pin of the backpack stays at the level for off.",
            "Light text on blue or black cannot be seen without it. A few boards work the other way round."
        );

    private bool MayBeBackpack(int device)
    {
        if (_device is { } found)
            return device == found;
        return _givenAddress == 0 ? BackpackPins.IsBackpackAddress(device) : device == _givenAddress;
    }

    private void Follow(int device, BackpackPins pins, IEnumerable<PortAccess> held)
    {
        _device = device;
        _port = new BackpackPort(pins, _framer, _panel);
        foreach (PortAccess access in held)
            _port.Take(access);
    }

    /// <summary>Most controllers send no byte after an unanswered address, so such a backpack is never found.</summary>
    private BackpackAcks? SilentBackpack() =>
        _acks
            .OfType<BackpackAcks>()
            .Where(acks => acks.IsSilent && MayBeBackpack(acks.Device))
            .MaxBy(acks => acks.Unanswered.Count);

    private void PutCallsInVain(BackpackAcks silent)
    {
        Tally calls = silent.Unanswered;
        var exchange = new Exchange(calls.First, calls.Last, Side.Cpu, "unanswered", $"{silent.Device:X2}");
        _output.Exchange(exchange with { Kind = ExchangeKind.Call });
    }
}
