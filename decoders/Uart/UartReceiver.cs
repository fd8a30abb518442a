using System.Runtime.CompilerServices;

namespace PanelScope.Decoders;

/// <summary>
/// Reads the frames of one line. The level between two edges is known, so a bit is read by arithmetic alone:
/// a start edge schedules the first read, and each read schedules the next.
/// </summary>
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
    private readonly bool _isInverted = context.Text(side.Invert) == DecoderOption.Yes;

    private readonly IUartSink? _above = context.Above<IUartSink>();
    private readonly UartTimeline? _timeline = context.Above<IUartSink>() as UartTimeline;
    private readonly UartValueOutput _values = new(context, side);
    private readonly AnnotationOutput _startBit = context[side.Start];
    private readonly AnnotationOutput _dataBit = context[side.DataBit];
    private readonly AnnotationOutput _parityOk = context[side.ParityOk];
    private readonly AnnotationOutput _parityError = context[side.ParityError];
    private readonly AnnotationOutput _stopBit = context[side.Stop];
    private readonly AnnotationOutput _warning = context[side.Warning];
    private readonly AnnotationOutput _break = context[side.Break];

    // The line, with any inversion undone: it idles high.
    private bool _isHigh;
    private long _lastFall = Never;

    // The frame that is being read, or the last one.
    private State _state = State.Idle;
    private long _frameStart;
    private long _dataStart;
    private int _bit;
    private int _value;
    private UartErrors _errors;

    /// <summary>What the next read expects.</summary>
    private enum State
    {
        Idle,
        StartBit,
        DataBits,
        ParityBit,
        StopBits,
    }

    /// <summary>The sample at which the next bit is to be read; the largest long between frames.</summary>
    public long NextRead { get; private set; } = Never;

    public void Begin(ulong levels) => _isHigh = IsHighIn(levels);

    /// <summary>Whether an edge changes this line, or falls on the sample at which a bit is due.</summary>
    public bool IsAffectedBy(Edge edge) => IsHighIn(edge.Levels) != _isHigh || NextRead == edge.Sample;

    public void OnEdge(Edge edge)
    {
        // As in sigrok, an edge in the very sample in which a frame's last bit is read starts no new frame.
        bool wasIdle = _state == State.Idle;
        bool wasHigh = _isHigh;
        _isHigh = IsHighIn(edge.Levels);

        // With less than one sample to a bit, several bits are due at once.
        while (NextRead == edge.Sample)
            ReadBit();

        if (_isHigh == wasHigh)
            return;

        if (_isHigh)
        {
            if (_errors.HasFlag(UartErrors.Framing))
                _timeline?.OnRise(side.Line, edge.Sample);
            CheckForBreak(edge.Sample);
            return;
        }

        _lastFall = edge.Sample;
        if (wasIdle)
            StartFrame(edge.Sample);
    }

    /// <summary>Reads the next bit, and any more that are due before both of two samples.</summary>
    public void ReadBitsBefore(long sample, long otherLinesNextRead)
    {
        long limit = Math.Min(sample, otherLinesNextRead);
        do
        {
            // Most bits lie between the first and the last data bit, and usually they only add to the value.
            bool isInnerDataBit = _bit > UartFormat.FirstDataBit && _bit < format.LastDataBit;
            if (isInnerDataBit && !_dataBit.IsWanted)
            {
                AddBitToValue();
                ScheduleBit(_bit + 1);
            }
            else
            {
                ReadBit();
            }
        } while (NextRead < limit);
    }

    /// <summary>
    /// A value is whole before its frame is, so the timeline gets it even if the stop bit is cut off.
    /// </summary>
    public void Finish(long end)
    {
        if (_state is State.ParityBit or State.StopBits)
            _timeline?.OnFrame(FrameUntil(end));
    }

    private bool IsHighIn(ulong levels) => _line.IsHigh(levels) != _isInverted;

    private void StartFrame(long sample)
    {
        _state = State.StartBit;
        _frameStart = sample;
        _value = 0;
        _errors = UartErrors.None;
        ScheduleBit(0);
    }

    private void CheckForBreak(long rise)
    {
        if (rise - _lastFall < format.MinBreakSamples)
            return;

        // As in sigrok, a break starts with the last frame, even if the line fell later than that.
        _break.Put(_frameStart, rise, BreakText);
        BecomeIdle();
    }

    private void BecomeIdle()
    {
        _state = State.Idle;
        NextRead = Never;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ScheduleBit(int bit)
    {
        _bit = bit;
        NextRead = format.ReadSample(bit, _frameStart);
    }

    // The cast avoids a branch on the data, which the processor could not predict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddBitToValue() => _value |= Unsafe.BitCast<bool, byte>(_isHigh) << format.PlaceInValue(_bit);

    private void ReadBit()
    {
        long start = NextRead - format.SamplesBeforeRead;
        long end = NextRead + format.SamplesAfterRead;
        switch (_state)
        {
            case State.StartBit:
                ReadStartBit(start, end);
                break;
            case State.DataBits:
                ReadDataBit(start, end);
                break;
            case State.ParityBit:
                ReadParityBit(start, end);
                break;
            case State.StopBits:
                ReadStopBit(start, end);
                break;
        }

        int nextBit = _bit + 1;
        if (nextBit == format.FrameBits || _errors == UartErrors.FalseStart)
            EndFrame(end);
        else
            ScheduleBit(nextBit);
    }

    private void ReadStartBit(long start, long end)
    {
        if (_isHigh)
        {
            _errors = UartErrors.FalseStart;
            _warning.Put(start, end, FrameErrorText);
            return;
        }

        _startBit.Put(start, end, StartText);
        _state = State.DataBits;
    }

    private void ReadDataBit(long start, long end)
    {
        if (_bit == UartFormat.FirstDataBit)
            _dataStart = start;
        AddBitToValue();
        _dataBit.Put(start, end, BitText.Of(_isHigh));
        if (_bit < format.LastDataBit)
            return;

        _values.Put(_dataStart, end, _value);
        _state = format.HasParityBit ? State.ParityBit : State.StopBits;
    }

    private void ReadParityBit(long start, long end)
    {
        if (format.IsParityRight(_value, _isHigh))
        {
            _parityOk.Put(start, end, ParityText);
        }
        else
        {
            _errors |= UartErrors.Parity;
            _parityError.Put(start, end, ParityErrorText);
        }

        _state = State.StopBits;
    }

    private void ReadStopBit(long start, long end)
    {
        if (!_isHigh)
        {
            _errors |= UartErrors.Framing;
            _warning.Put(start, end, FrameErrorText);
        }

        _stopBit.Put(start, end, StopText);
    }

    private void EndFrame(long end)
    {
        BecomeIdle();
        if (_timeline is not null && !_isHigh && _errors.HasFlag(UartErrors.Framing))
            _timeline.OnFrameEndingLow(FrameUntil(end), _lastFall);
        else
            _above?.OnFrame(FrameUntil(end));
    }

    private UartFrame FrameUntil(long end) => new(side.Line, _frameStart, end, _value, _errors);
}
