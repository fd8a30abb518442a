namespace PanelScope.Decoders;

/// <summary>Gives a plain UART its timeline: bytes, parity and framing faults, breaks, and a cut first frame.</summary>
internal sealed class UartTimeline(DecoderContext context) : ProtocolDecoder, IUartSink
{
    private readonly BusOutput _output = new(context);
    private readonly UartFormat _format = new(context);

    // For rx and tx. A break begins like a frame without a stop bit, and only its length tells the two apart.
    private readonly OpenLow?[] _openLows = new OpenLow?[2];

    public void OnFrame(UartFrame frame)
    {
        CloseBreakOnOtherLine(frame);
        PutFrame(frame);
    }

    /// <summary>Takes a frame whose stop bit was low, on a line that has not risen since a sample.</summary>
    public void OnFrameEndingLow(UartFrame frame, long fall)
    {
        CloseBreakOnOtherLine(frame);

        // A frame that had begun to carry data is damaged, even if a break is what damaged it.
        bool isAllLow = fall == frame.Start;
        if (!isAllLow)
            PutFrame(frame);
        _openLows[(int)frame.Line] = new OpenLow(fall, isAllLow ? frame : null);
    }

    /// <summary>A line has returned to idle after a low stop bit.</summary>
    public void OnRise(UartLine line, long sample)
    {
        if (_openLows[(int)line] is not { } low)
            return;

        _openLows[(int)line] = null;
        if (IsBreak(low, sample))
            _output.Event(low.Fall, sample, EventName.Break, $"Break on {NameOf(line)}");
        else if (low.HeldFrame is { } frame)
            PutFrame(frame);
    }

    /// <summary>The capture began inside a frame, and nothing on the line can be trusted before a sample.</summary>
    public void OnCutStart(UartLine line, long start, long end) =>
        _output.Event(start, end, EventName.CutFrame, $"The capture starts inside a frame on {NameOf(line)}");

    public override void Finish(long end)
    {
        OnRise(UartLine.Rx, end);
        OnRise(UartLine.Tx, end);
        _output.Flush();
    }

    private static string NameOf(UartLine line) => (line == UartLine.Rx ? Uart.Rx : Uart.Tx).Channel.Id;

    private bool IsBreak(OpenLow low, long now) => now - low.Fall >= _format.MinBreakSamples;

    // A break may last for ever, and must not come out after all that the other line says meanwhile.
    private void CloseBreakOnOtherLine(UartFrame frame)
    {
        UartLine other = frame.Line == UartLine.Rx ? UartLine.Tx : UartLine.Rx;
        long now = frame.End - _format.SamplesAfterRead;
        if (_openLows[(int)other] is { } low && IsBreak(low, now))
            OnRise(other, now);
    }

    private void PutFrame(UartFrame frame)
    {
        if (frame.Errors.HasFlag(UartErrors.FalseStart))
        {
            PutFault(frame, bit: 0, FaultCode.Framing, "Frame error");
            return;
        }

        PutWord(frame);
        if (frame.Errors.HasFlag(UartErrors.Parity))
            PutFault(frame, _format.LastDataBit + 1, FaultCode.Parity, "Parity error");
        if (frame.Errors.HasFlag(UartErrors.Framing))
            PutFault(frame, _format.FirstStopBit, FaultCode.Framing, "Frame error");
    }

    private void PutWord(UartFrame frame)
    {
        ReadOnlySpan<byte> bothBytes = [(byte)(frame.Value >> 8), (byte)frame.Value];
        ReadOnlySpan<byte> word = _format.DataBits > 8 ? bothBytes : bothBytes[1..];
        long start = StartOf(frame, UartFormat.FirstDataBit);
        _output.Word(NameOf(frame.Line), start, EndOf(frame, _format.LastDataBit), word);
    }

    private void PutFault(UartFrame frame, int bit, string code, string what) =>
        _output.Fault(StartOf(frame, bit), EndOf(frame, bit), code, $"{what} on {NameOf(frame.Line)}");

    private long StartOf(UartFrame frame, int bit) => _format.ReadSample(bit, frame.Start) - _format.SamplesBeforeRead;

    private long EndOf(UartFrame frame, int bit) => _format.ReadSample(bit, frame.Start) + _format.SamplesAfterRead;

    /// <summary>
    /// A low pulse that has outlasted a stop bit, and the frame to put if it turns out to be no break.
    /// </summary>
    private readonly record struct OpenLow(long Fall, UartFrame? HeldFrame);
}
