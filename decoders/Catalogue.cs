namespace PanelScope.Decoders;

/// <summary>The decoders that come with PanelScope.</summary>
public static class Catalogue
{
    /// <summary>All of them.</summary>
    public static DecoderCatalogue BuiltIn { get; } =
        new([
            Hd44780.Descriptor,
            Hp34401a.Descriptor,
            Hp34970a.Descriptor,
            Hp53131a.Descriptor,
            HpLcd.Descriptor,
            I2c.Descriptor,
            Ks0108.Descriptor,
            Lc75853.Descriptor,
            Lj4Panel.Descriptor,
            Mx340.Descriptor,
            Spi.Descriptor,
            Ssd1306.Descriptor,
            St7565.Descriptor,
            Uart.Descriptor,
            Upd16432b.Descriptor,
        ]);
}
