namespace PanelScope.Decoders;

/// <summary>Hands the bytes of the four wires to the chip.</summary>
internal sealed class Ssd1306SpiDecoder(DecoderContext context) : IFourWireSink
{
    private readonly Ssd1306Controller _chip = new(context, new PanelOutput(context));

    public void OnCommand(long start, long end, byte value) => _chip.OnCommand(start, end, value);

    public void OnData(long start, long end, byte value) => _chip.OnData(start, end, value);

    public void OnSlip(long start, long end, string message) => _chip.OnDamage(start, end, FaultCode.BitSlip, message);

    public void OnCutByStart(long start, long end) => _chip.OnCutByStart(start, end);

    public void OnCutByEnd(long start, long end) => _chip.OnCutByEnd(start, end);

    public void OnQuietUntil(long sample) => _chip.Advance(sample);

    public void OnEnd(long end) => _chip.Finish(end);
}
