namespace PanelScope.Decoders;

/// <summary>Reports the link's faults, unless wrong settings of <c>uart</c> explain them better.</summary>
internal sealed class Mx340Faults(DecoderContext context, PanelOutput output)
{
    // Detection follows a wrong crystal this far. A byte that is further off was read with other settings.
    private const double ByteLengthTolerance = 0.25;

    private readonly double _byteSamples = (double)Mx340.BitsPerByte * context.SampleRate / Mx340.BaudRate;

    public void PutUartErrors(UartFrame received)
    {
        double lengthToNominal = (received.End - received.Start) / _byteSamples;
        if (Math.Abs(lengthToNominal - 1) > ByteLengthTolerance)
        {
            Put(received, FaultCode.Settings, $"Set uart to baudrate {Mx340.BaudRate}, 8 data bits, parity even");
            return;
        }

        if (received.Errors.HasFlag(UartErrors.Parity))
            Put(received, FaultCode.Parity, $"Parity error in a byte read as {received.Value:X2}");
        if (received.Errors.HasFlag(UartErrors.Framing))
            Put(received, FaultCode.Framing, $"No stop bit after a byte read as {received.Value:X2}");
    }

    public void PutBadAck(UartFrame answer) =>
        Put(answer, FaultCode.BadAck, $"The answer was {answer.Value:X2}, where {Mx340Protocol.Ack:X2} was due");

    public void PutBadFrame(long start, long end, Side sender, string message)
    {
        output.Damaged(start, end, sender, message);
        output.Fault(start, end, FaultCode.BadFrame, message);
    }

    public void PutTruncated(long start, long end, string message)
    {
        output.Damaged(start, end, Side.Cpu, "cut short");
        output.Fault(start, end, FaultCode.Truncated, message);
    }

    public void PutDamaged(long start, long end, Side sender, string bytes) =>
        output.Damaged(start, end, sender, bytes);

    public void PutCutByStart(long start, long end) => output.CutByStart(start, end);

    private void Put(UartFrame received, string code, string message) =>
        output.Fault(received.Start, received.End, code, message);
}
