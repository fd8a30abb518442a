using System.Runtime.CompilerServices;

namespace PanelScope.Decoders;

/// <summary>One line of a UART. Between edges it knows the level, so reading a bit is arithmetic and touches no samples.</summary>
internal sealed class UartReceiver(DecoderContext context, UartFormat format, UartSide side)
{
    private const long Never = long.MaxValue;

    private static readonly string[] StartText = ["Start bit", "Start", "S"];
    private static readonly string[] ParityText = ["Parity bit", "Parity", "P"];
    private static readonly string[] ParityErrorText = ["Parity error", "Parity err", "PE"];
    private static readonly string[] StopText = ["Stop bit", "Stop", "T"];
    private static readonly string[] FrameErrorText = ["Frame error", "Frame err", "FE"];
    private static readonly string[] BreakText = ["Break condition", "Break", "Brk", "B"];

    private readonly Line _line = context.Line(side.Channel);
    private readonly bool _isInverted = context.Text(side.Invert) == "yes";
    private readonly long _packetDelimiter = context.Number(side.PacketDelimiter);
    private readonly long _packetLength = context.Number(side.PacketLength);
    private readonly IUartSink? _above = context.Above<IUartSink>();
    private readonly BinaryOutput? _binary = context.Binary(side.Channel.Id) + context.Binary("rxtx");
    private readonly AnnotationOutput _start = context[side.Start],
        _dataBit = context[side.DataBit],
        _data = context[side.Data],
        _parityOk = context[side.ParityOk],
        _parityError = context[side.ParityError],
        _stop = context[side.Stop],
        _warning = context[side.Warning],
        _break = context[side.Break],
        _packet = context[side.Packet];

    private readonly WordList _packetText = new(format.PacketSeparator);
    private long _packetStart;
    private bool _level;
    private long _lowSince = Never;
    private long _frameStart;
    private long _dataStart;
    private int _bit;
    private int _value;
    private UartErrors _errors;

    /// <summary>The sample at which the next bit is to be read; the largest long between frames.</summary>
    public long NextRead { get; private set; } = Never;

    public void Begin(ulong levels) => _level = _line.IsHigh(levels) != _isInverted;

    public bool Notices(Edge edge) => _line.IsHigh(edge.Levels) != _isInverted != _level || NextRead == edge.Sample;

    public void OnEdge(Edge edge)
    {
        bool wasIdle = NextRead == Never,
            before = _level;
        _level = _line.IsHigh(edge.Levels) != _isInverted;
        while (NextRead == edge.Sample)
            ReadBit();
        if (_level == before)
            return;

        if (!_level)
        {
            _lowSince = edge.Sample;
            if (wasIdle)
                (_frameStart, _bit, _value, _errors, NextRead) = (
                    edge.Sample,
                    0,
                    0,
                    UartErrors.None,
                    format.SampleOf(0, edge.Sample)
                );
        }
        else if (edge.Sample - _lowSince >= format.BreakLength)
        {
            _break.Put(_frameStart, edge.Sample, BreakText);
            NextRead = Never;
        }
    }

    /// <summary>Reads the next bit, and goes on up to a sample for as long as the other line has nothing to put first.</summary>
    public void ReadBitsBefore(long sample, long othersNextRead)
    {
        do
        {
            // Unless their annotations are wanted, a data bit before the last only adds to the value.
            if (_bit > 1 && _bit < format.DataBits && !_dataBit.IsWanted)
                (_value, NextRead) = (_value | BitValue, format.SampleOf(++_bit, _frameStart));
            else
                ReadBit();
        } while (NextRead < Math.Min(sample, othersNextRead));
    }

    private int BitValue =>
        Unsafe.BitCast<bool, byte>(_level) << (format.IsMsbFirst ? format.DataBits - _bit : _bit - 1);

    private void ReadBit()
    {
        (long start, long end) = (NextRead - format.Before, NextRead + format.After);
        if (_bit == 0)
            ReadStartBit(start, end);
        else if (_bit <= format.DataBits)
            ReadDataBit(start, end);
        else if (_bit < format.FirstStopBit)
            ReadParityBit(start, end);
        else
            ReadStopBit(start, end);

        bool isOver = ++_bit == format.FrameBits || _errors == UartErrors.FalseStart;
        NextRead = isOver ? Never : format.SampleOf(_bit, _frameStart);
        if (isOver)
            _above?.OnFrame(new UartFrame(side.Line, _frameStart, end, _value, _errors));
    }

    private void ReadStartBit(long start, long end)
    {
        if (_level)
        {
            _errors = UartErrors.FalseStart;
            _warning.Put(start, end, FrameErrorText);
        }
        else
        {
            _start.Put(start, end, StartText);
        }
    }

    private void ReadDataBit(long start, long end)
    {
        if (_bit == 1)
            _dataStart = start;
        _value |= BitValue;
        _dataBit.Put(start, end, BitText.Of(_level));
        if (_bit < format.DataBits)
            return;

        if (_data.IsWanted)
            _data.Put(_dataStart, end, format.Texts(_value));
        _binary?.Invoke(_dataStart, end, format.DataBits > 8 ? [(byte)(_value >> 8), (byte)_value] : [(byte)_value]);
        if (_packet.IsWanted && (_packetDelimiter != -1 || _packetLength != -1))
            AddToPacket(end);
    }

    private void ReadParityBit(long start, long end)
    {
        if (format.IsParityRight(_value, _level))
        {
            _parityOk.Put(start, end, ParityText);
        }
        else
        {
            _errors |= UartErrors.Parity;
            _parityError.Put(start, end, ParityErrorText);
        }
    }

    private void ReadStopBit(long start, long end)
    {
        if (!_level)
        {
            _errors |= UartErrors.Framing;
            _warning.Put(start, end, FrameErrorText);
        }

        _stop.Put(start, end, StopText);
    }

    private void AddToPacket(long end)
    {
        if (_packetText.Count == 0)
            _packetStart = _dataStart;
        _packetText.Add(format.Texts(_value)[0]);
        if (_value == _packetDelimiter || _packetText.Count == _packetLength)
            _packet.Put(_packetStart, end, _packetText.Take());
    }
}
