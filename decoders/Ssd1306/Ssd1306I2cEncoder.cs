using static PanelScope.Decoders.Ssd1306Protocol;

namespace PanelScope.Decoders;

/// <summary>Plays the driver and the display's acks on I2C. Damage counts address and control bytes too.</summary>
internal sealed class Ssd1306I2cEncoder : Ssd1306Encoder
{
    private const string NoAck = "no-ack";
    private const double ClockPeriod = 5e-6;
    private const double Quarter = ClockPeriod / 4;

    private readonly Line _clock;
    private readonly Line _data;
    private int _device = FirstDevice;
    private bool _isDead;
    private bool _ignoresAcks;

    public Ssd1306I2cEncoder(Waveform wave)
        : base(wave)
    {
        _clock = wave.Add(I2c.Clock, idlesHigh: true);
        _data = wave.Add(I2c.Data, idlesHigh: true);
    }

    public override IReadOnlyList<string> DamageKinds => [SerialPen.ExtraClock, SerialPen.MissingClock, NoAck];

    public override IReadOnlyList<Verb> Verbs =>
        [
            .. base.Verbs,
            new("address 3C|3D", words => _device = words.OneOf("3C", "3D") == "3C" ? FirstDevice : SecondDevice),
            new("dead panel [ignored]", KillPanel),
        ];

    protected override void SendCommands(params ReadOnlySpan<byte> bytes) => SendTransfer(control: 0, bytes);

    protected override void SendData(ReadOnlySpan<byte> bytes) => SendTransfer(DataBit, bytes);

    private void KillPanel(Arguments words)
    {
        words.OneOf("panel");
        _isDead = true;
        _ignoresAcks = words.Flag("ignored");
    }

    private void SendTransfer(byte control, ReadOnlySpan<byte> bytes)
    {
        SetAndHold(_data, false, 2 * Quarter);
        byte[] transfer = [(byte)(_device << 1), control, .. bytes];
        foreach (byte value in transfer)
        {
            SendByte(value, NextDamage());
            if (_isDead && !_ignoresAcks)
                break;
        }

        SendBit(false);
        SetAndHold(_data, true, 2 * ClockPeriod);
    }

    private void SendByte(byte value, string? damage)
    {
        const int MiddleBit = I2c.BitsInByte / 2;
        for (int bit = 0; bit < I2c.BitsInByte; bit++)
        {
            bool level = (value & (0x80 >> bit)) != 0;
            if (bit == MiddleBit && damage == SerialPen.ExtraClock)
                SendBit(level);
            if (bit != MiddleBit || damage != SerialPen.MissingClock)
                SendBit(level);
        }

        SendBit(_isDead || damage == NoAck);
    }

    private void SendBit(bool level)
    {
        SetAndHold(_clock, false, Quarter);
        SetAndHold(_data, level, Quarter);
        SetAndHold(_clock, true, 2 * Quarter);
    }

    private void SetAndHold(Line line, bool level, double seconds)
    {
        Wave.Set(line, level);
        Wave.Hold(seconds);
    }
}
