namespace PanelScope.Decoders;

internal readonly record struct FourWireByte(byte Value, bool IsData);

/// <summary>One way to read a survey as the four wires, with the bytes that it gives.</summary>
/// <param name="Clock">The clock, read as it rises.</param>
/// <param name="Mosi">The data line.</param>
/// <param name="Dc">The line that is high for data.</param>
/// <param name="Select">The select, active low, if one was found.</param>
/// <param name="Bytes">
/// The whole bytes, of which at least one is a command. The first may be the argument of a command that was cut off.
/// </param>
internal sealed record FourWireWiring(Signal Clock, Signal Mosi, Signal Dc, Signal? Select, FourWireByte[] Bytes)
{
    /// <summary>Whether dc was seen at both levels. If not, any line that keeps still would do as well.</summary>
    public bool HasData => Array.Exists(Bytes, sent => sent.IsData);

    /// <summary>The lines, as <see cref="Survey.Try"/> takes them.</summary>
    public (DecoderChannel Role, Signal Signal)[] Roles
    {
        get
        {
            (DecoderChannel, Signal)[] needed = [(FourWire.Clock, Clock), (FourWire.Mosi, Mosi), (FourWire.Dc, Dc)];
            return Select is { } select ? [.. needed, (FourWire.Select, select)] : needed;
        }
    }
}
