namespace PanelScope.Decoders;

/// <summary>Puts the values that one line carries, as annotations, binary output and packets.</summary>
internal sealed class UartValueOutput
{
    private readonly UartValueText _valueText;
    private readonly AnnotationOutput _data;
    private readonly AnnotationOutput _packet;
    private readonly BinaryOutput? _binary;
    private readonly bool _needsTwoBytes;
    private readonly bool _makesPackets;
    private readonly long _packetDelimiter;
    private readonly long _packetLength;
    private readonly WordList _packetWords;
    private long _packetStart;

    public UartValueOutput(DecoderContext context, UartSide side)
    {
        _valueText = new UartValueText(context);
        _data = context[side.Data];
        _binary = context.Binary(side.Channel.Id) + context.Binary(Uart.BothLinesBinary);
        _needsTwoBytes = context.Number(Uart.DataBits) > 8;

        _packet = context[side.Packet];
        _packetDelimiter = context.Number(side.PacketDelimiter);
        _packetLength = context.Number(side.PacketLength);
        _packetWords = new WordList(_valueText.Separator);
        bool packetsCanEnd = _packetDelimiter != UartSide.Off || _packetLength != UartSide.Off;
        _makesPackets = packetsCanEnd && _packet.IsWanted;
    }

    public void Put(long start, long end, int value)
    {
        if (_data.IsWanted)
            _data.Put(start, end, _valueText.Of(value));
        if (_binary is not null)
            PutBytes(_binary, start, end, value);
        if (_makesPackets)
            AddToPacket(start, end, value);
    }

    private void PutBytes(BinaryOutput binary, long start, long end, int value)
    {
        if (_needsTwoBytes)
            binary(start, end, [(byte)(value >> 8), (byte)value]);
        else
            binary(start, end, [(byte)value]);
    }

    private void AddToPacket(long start, long end, int value)
    {
        if (_packetWords.Count == 0)
            _packetStart = start;
        _packetWords.Add(_valueText.Of(value)[0]);

        bool isComplete = value == _packetDelimiter || _packetWords.Count == _packetLength;
        if (isComplete)
            _packet.Put(_packetStart, end, _packetWords.Take());
    }
}
