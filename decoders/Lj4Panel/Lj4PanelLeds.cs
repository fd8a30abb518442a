namespace PanelScope.Decoders;

/// <summary>The 74HC595 that drives the LEDs. It has no chip select, so it shifts on every clock.</summary>
internal sealed class Lj4PanelLeds(DecoderContext context, PanelOutput output, Lj4PanelDisplay display)
{
    private readonly AnnotationOutput _ledBytes = context[Lj4Panel.LedByte];

    // A ring of the samples at which the bits now in the register came.
    private readonly long[] _bitSamples = new long[Lj4Panel.ByteBits];
    private long _clocks;
    private byte _register;

    // Null until the first latch.
    private string[]? _lit;

    public void Shift(long sample, bool isHigh)
    {
        _register = (byte)((_register << 1) | (isHigh ? 1 : 0));
        _bitSamples[_clocks % Lj4Panel.ByteBits] = sample;
        _clocks++;
    }

    public void Latch(long sample)
    {
        // Until then, some of the register's bits are from before the capture.
        if (_clocks < Lj4Panel.ByteBits)
            return;

        long oldestBitSample = _bitSamples[_clocks % Lj4Panel.ByteBits];
        _ledBytes.Put(oldestBitSample, sample, $"LEDs {_register:X2}", $"{_register:X2}");

        string[] lit = Lj4Panel.Leds.Lit((byte)~_register);
        if (_lit is not null && lit.SequenceEqual(_lit))
            return;

        _lit = lit;
        display.ShowLeds(oldestBitSample, sample, lit);
        string detail = $"[{string.Join(' ', lit)}]";
        output.Exchange(
            new Exchange(oldestBitSample, sample, Side.Cpu, "leds", detail) { Kind = ExchangeKind.Indicators }
        );
    }
}
