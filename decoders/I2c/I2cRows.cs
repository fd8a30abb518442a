namespace PanelScope.Decoders;

/// <summary>
/// Puts the rows and binary outputs as sigrok-cli does. That sees no start or stop within an address, nor between a
/// byte's last bit and its ack.
/// </summary>
internal sealed class I2cRows(DecoderContext context)
{
    private static readonly string[] StartTexts = ["Start", "S"];
    private static readonly string[] RepeatedStartTexts = ["Start repeat", "Sr"];
    private static readonly string[] StopTexts = ["Stop", "P"];
    private static readonly string[] AckTexts = ["ACK", "A"];
    private static readonly string[] NackTexts = ["NACK", "N"];
    private static readonly string[] ReadTexts = ["Read", "Rd", "R"];
    private static readonly string[] WriteTexts = ["Write", "Wr", "W"];

    private readonly Line _clock = context.Line(I2c.Clock);
    private readonly Line _data = context.Line(I2c.Data);
    private readonly bool _shiftsAddress = context.Text(I2c.AddressFormat) == I2c.Shifted;

    private readonly AnnotationOutput _bit = context[I2c.Bit];
    private readonly AnnotationOutput _start = context[I2c.Start];
    private readonly AnnotationOutput _repeatedStart = context[I2c.RepeatedStart];
    private readonly AnnotationOutput _stop = context[I2c.Stop];
    private readonly AnnotationOutput _ack = context[I2c.Ack];
    private readonly AnnotationOutput _nack = context[I2c.Nack];
    private readonly I2cValueOutput _addressRead = new(context, I2c.AddressRead, "Address read", "AR");
    private readonly I2cValueOutput _addressWrite = new(context, I2c.AddressWrite, "Address write", "AW");
    private readonly I2cValueOutput _dataRead = new(context, I2c.DataRead, "Data read", "DR");
    private readonly I2cValueOutput _dataWrite = new(context, I2c.DataWrite, "Data write", "DW");

    // The byte that is being gathered.
    private readonly long[] _bitStarts = new long[I2c.BitsInByte];
    private int _bitCount;
    private byte _value;

    private State _state = State.Idle;
    private ulong _levels;
    private bool _isRead;

    private enum State
    {
        Idle,
        Address,
        Ack,
        Data,
    }

    public bool IsWanted =>
        I2c.Descriptor.Rows.SelectMany(row => row.Classes).Any(annotationClass => context[annotationClass].IsWanted)
        || _addressRead.HasBinary
        || _addressWrite.HasBinary
        || _dataRead.HasBinary
        || _dataWrite.HasBinary;

    /// <summary>A byte's last bit, and its ack too, are taken to be as long as the bit before the last.</summary>
    private long LastBitLength => _bitStarts[^1] - _bitStarts[^2];

    public void Begin(Edge first) => _levels = first.Levels;

    public void Decode(ReadOnlySpan<Edge> edges)
    {
        // Local copies can stay in registers.
        Line clock = _clock;
        Line data = _data;
        ulong levels = _levels;
        foreach (Edge edge in edges)
        {
            ulong changed = edge.Levels ^ levels;
            levels = edge.Levels;
            if (!clock.IsHigh(levels))
                continue;

            // Where both lines change in one sample, that is a bit within a transfer, and may be a start outside one.
            if (clock.IsHigh(changed) && _state != State.Idle)
                OnClock(edge.Sample, data.IsHigh(levels));
            else if (data.IsHigh(changed))
                OnCondition(edge.Sample, isStop: data.IsHigh(levels));
        }

        _levels = levels;
    }

    private void OnCondition(long sample, bool isStop)
    {
        switch (_state)
        {
            case State.Idle when !isStop:
                _start.Put(sample, sample, StartTexts);
                _state = State.Address;
                break;
            case State.Data when !isStop:
                _repeatedStart.Put(sample, sample, RepeatedStartTexts);
                _bitCount = 0;
                _state = State.Address;
                break;
            case State.Data:
                _stop.Put(sample, sample, StopTexts);
                _bitCount = 0;
                _state = State.Idle;
                break;
        }
    }

    private void OnClock(long sample, bool isHigh)
    {
        if (_state == State.Ack)
        {
            PutAck(sample, isAcked: !isHigh);
            _state = State.Data;
            return;
        }

        _value = (byte)((_value << 1) | (isHigh ? 1 : 0));
        _bitStarts[_bitCount] = sample;
        _bitCount++;
        if (_bitCount < I2c.BitsInByte)
            return;

        PutByte();
        _bitCount = 0;
        _state = State.Ack;
    }

    private void PutAck(long sample, bool isAcked)
    {
        if (isAcked)
            _ack.Put(sample, sample + LastBitLength, AckTexts);
        else
            _nack.Put(sample, sample + LastBitLength, NackTexts);
    }

    private void PutByte()
    {
        long end = _bitStarts[^1] + LastBitLength;
        if (_bit.IsWanted)
            PutBits(end);
        if (_state == State.Address)
        {
            PutAddress(end);
            return;
        }

        I2cValueOutput output = _isRead ? _dataRead : _dataWrite;
        output.Put(_bitStarts[0], end, _value);
    }

    /// <summary>Puts the last bit first, as sigrok does. Each bit lasts until the next.</summary>
    private void PutBits(long byteEnd)
    {
        long bitEnd = byteEnd;
        for (int place = 0; place < I2c.BitsInByte; place++)
        {
            long bitStart = _bitStarts[I2c.BitsInByte - 1 - place];
            bool isHigh = ((_value >> place) & 1) != 0;
            _bit.Put(bitStart, bitEnd, BitText.Of(isHigh));
            bitEnd = bitStart;
        }
    }

    private void PutAddress(long end)
    {
        var address = new I2cAddress(_value);
        _isRead = address.IsRead;

        I2cValueOutput output = _isRead ? _addressRead : _addressWrite;
        long directionStart = _bitStarts[^1];
        output.Annotation.Put(directionStart, end, _isRead ? ReadTexts : WriteTexts);
        output.Put(_bitStarts[0], directionStart, _shiftsAddress ? (byte)address.Device : address.Value);
    }
}
