namespace PanelScope.Decoders;

/// <summary>Plays the driver on SPI.</summary>
internal sealed class Ssd1306SpiEncoder : Ssd1306Encoder
{
    private const double ClockPeriod = 1e-6;

    private readonly FourWirePen _pen;

    public Ssd1306SpiEncoder(Waveform wave)
        : base(wave) => _pen = new FourWirePen(wave, ClockPeriod, NextDamage);

    public override IReadOnlyList<string> DamageKinds => FourWirePen.DamageKinds;

    protected override void SendCommands(params ReadOnlySpan<byte> bytes) => _pen.SendCommands(bytes);

    protected override void SendData(ReadOnlySpan<byte> bytes) => _pen.SendData(bytes);
}
