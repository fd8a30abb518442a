namespace PanelScope.Decoders;

/// <summary>An opcode and its payload.</summary>
/// <param name="Opcode">What to do.</param>
/// <param name="Payload">Its bits, with the first that is sent as the lowest.</param>
/// <param name="BitCount">How many bits are sent, which may be fewer than the opcode takes.</param>
internal readonly record struct HpLcdCommand(HpLcdProtocol.Opcode Opcode, ulong Payload = 0, int BitCount = 0)
{
    /// <summary>The bytes of the payload in the order in which they are sent, such as "40 08".</summary>
    public string PayloadHex()
    {
        int byteCount = (BitCount + 7) / 8;
        return Bytes.Hex(BitConverter.GetBytes(Payload).Take(byteCount));
    }
}
