namespace PanelScope.Decoders;

/// <summary>Reports the link's faults, unless wrong settings of <c>uart</c> explain them better.</summary>
internal sealed class Hp34970aFaults(PanelOutput output, long sampleRate)
{
    /// <summary>Set once anything has been read right, which clears the settings.</summary>
    public bool HasReadAFrame { get; set; }

    // A stacked decoder cannot see uart's options, but it can see that frames are not 11 bits at this link's rate.
    public bool SuspectsSettings(UartFrame frame) =>
        !HasReadAFrame
        && Math.Abs(((frame.End - frame.Start) * (double)Hp34970a.BaudRate / (11.0 * sampleRate)) - 1) > 0.07;

    public void Put(UartFrame first, long end, string code, string message)
    {
        if (SuspectsSettings(first))
            (code, message) = (
                FaultCode.Settings,
                $"Set uart to baudrate {Hp34970a.BaudRate}, 8 data bits, parity even"
            );
        output.Fault(first.Start, end, code, message);
    }

    public void PutErrorsOf(UartFrame frame)
    {
        if (frame.Errors.HasFlag(UartErrors.Parity))
            Put(frame, frame.End, FaultCode.Parity, $"Parity error in a byte read as {frame.Value:X2}");
        if (frame.Errors.HasFlag(UartErrors.Framing))
            Put(frame, frame.End, FaultCode.Framing, $"No stop bit after a byte read as {frame.Value:X2}");
    }

    public void PutUnanswered(UartFrame frame) =>
        Put(frame, frame.End, FaultCode.NoAck, $"Byte {frame.Value:X2} got no answer");
}
