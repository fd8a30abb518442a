using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>Draws a backpack's I2C bus at 100 kHz, with one transfer for each strobe.</summary>
internal sealed class BackpackEncoder(Waveform wave) : Hd44780Encoder(wave)
{
    private const double QuarterBitSeconds = 2.5e-6;

    private readonly Line _clock = wave.Add(I2c.Clock, idlesHigh: true);
    private readonly Line _data = wave.Add(I2c.Data, idlesHigh: true);
    private BackpackPins _pins = BackpackPins.Usual;
    private int _device = 0x27;
    private bool _isLit = true;
    private bool _isDead;

    protected override IEnumerable<Verb> BusVerbs =>
        [
            new("address BYTE", SetAddress),
            new("pins usual|mjkdz", SetPins),
            new("backlight on|off", SwitchBacklight),
            new("dead panel|none", arguments => _isDead = arguments.OneOf("panel", "none") == "panel"),
        ];

    protected override void Strobe(byte value, bool isData, bool isRead)
    {
        // A pin that is written high is only pulled up, so that the display can drive it.
        byte port = _pins.PortFor(isRead ? HighNibble : value, isData, isRead, _isLit);
        byte enabled = (byte)(port | _pins.Enable);
        if (!isRead)
        {
            Transfer(isRead: false, port, enabled, port);
            return;
        }

        Transfer(isRead: false, port, enabled);
        Transfer(isRead: true, (byte)(_pins.PortFor(value, isData, isRead, _isLit) | _pins.Enable));
        Transfer(isRead: false, port);
    }

    private void SetAddress(Arguments arguments)
    {
        _device = arguments.Hex();
        if (_device >= I2cAddress.Devices)
            throw arguments.Wrong("an address has 7 bits, so it is at most 7F");
    }

    private void SetPins(Arguments arguments)
    {
        string name = arguments.OneOf(BackpackPins.Known.Select(pins => pins.Name));
        _pins = BackpackPins.Known.First(pins => pins.Name == name);
    }

    private void SwitchBacklight(Arguments arguments)
    {
        _isLit = arguments.OneOf("on", "off") == "on";
        Transfer(isRead: false, _pins.PortFor(0, isData: false, isRead: false, _isLit));
    }

    private void Transfer(bool isRead, params byte[] values)
    {
        SetAndHold(_data, false, quarters: 2);
        SetAndHold(_clock, false, quarters: 1);
        SendByte((_device << 1) | (isRead ? 1 : 0), isAcked: !_isDead);

        // A controller gives up on a transfer whose address nothing acknowledges.
        foreach (byte value in _isDead ? [] : values)
            SendByte(value, isAcked: !isRead);

        SetAndHold(_data, false, quarters: 1);
        SetAndHold(_clock, true, quarters: 2);
        SetAndHold(_data, true, quarters: 8);
    }

    private void SendByte(int value, bool isAcked)
    {
        for (int bit = I2c.BitsInByte - 1; bit >= 0; bit--)
            SendBit(((value >> bit) & 1) != 0);
        SendBit(!isAcked);
    }

    private void SendBit(bool isHigh)
    {
        SetAndHold(_data, isHigh, quarters: 1);
        SetAndHold(_clock, true, quarters: 2);
        SetAndHold(_clock, false, quarters: 1);
    }

    private void SetAndHold(Line line, bool isHigh, int quarters)
    {
        Wave.Set(line, isHigh);
        Wave.Hold(quarters * QuarterBitSeconds);
    }
}
