namespace PanelScope.Decoders;

/// <summary>
/// SPI with a line that tells data from commands. The highest bit is first, bits are read as the clock rises, and dc
/// counts at a byte's last clock. sigrok's <c>spi</c> does not hand dc up, so these decoders read logic channels.
/// </summary>
internal static class FourWire
{
    public const int BitsPerByte = 8;

    public static readonly DecoderChannel Clock = new("clk", "Clock, read as it rises") { Kind = ChannelKind.Clock };
    public static readonly DecoderChannel Mosi = new("mosi", "Data to the display") { Kind = ChannelKind.Data };
    public static readonly DecoderChannel Dc = new("dc", "D/C or A0, high for data and low for a command");
    public static readonly DecoderChannel Select = new("cs", "Select, active low", IsOptional: true);

    public static IReadOnlyList<DecoderChannel> Channels { get; } = [Clock, Mosi, Dc, Select];
}
