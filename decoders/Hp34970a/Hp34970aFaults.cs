using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>Reports the link's faults, unless wrong settings of <c>uart</c> explain them better.</summary>
internal sealed class Hp34970aFaults(PanelOutput output, long sampleRate)
{
    // One bit too many or too few changes the length of a byte by 9%, which must lie outside this.
    private const double ByteLengthTolerance = 0.07;

    private bool _areSettingsConfirmed;

    /// <summary>A whole frame was read, so the settings are right.</summary>
    public void ConfirmSettings() => _areSettingsConfirmed = true;

    /// <summary>A stacked decoder cannot see uart's options, but it can see that a byte has the wrong length.</summary>
    public bool SuspectsSettings(UartFrame received)
    {
        if (_areSettingsConfirmed)
            return false;

        double samples = received.End - received.Start;
        double ratioToNominal = samples * Hp34970a.BaudRate / ((double)Hp34970a.BitsPerByte * sampleRate);
        return Math.Abs(ratioToNominal - 1) > ByteLengthTolerance;
    }

    public void PutUartErrors(UartFrame received)
    {
        if (received.Errors.HasFlag(UartErrors.Parity))
            Put(received, FaultCode.Parity, $"Parity error in a byte read as {received.Value:X2}");
        if (received.Errors.HasFlag(UartErrors.Framing))
            Put(received, FaultCode.Framing, $"No stop bit after a byte read as {received.Value:X2}");
    }

    /// <summary>Reports an answer that is damaged or wrong. If none is known to be due, either ack passes.</summary>
    public void CheckAnswer(UartFrame answer, byte? due)
    {
        if (answer.Errors != UartErrors.None)
        {
            PutUartErrors(answer);
            return;
        }

        bool isRight = due is null ? answer.Value is Ack or StartAck : answer.Value == due;
        if (!isRight)
            Put(answer, FaultCode.BadAck, $"The answer was {answer.Value:X2}, where {due ?? Ack:X2} was due");
    }

    public void PutMissingAnswer(UartFrame sent) => Put(sent, FaultCode.NoAck, $"Byte {sent.Value:X2} got no answer");

    public void PutUnansweredCall(UartFrame call, Side caller)
    {
        string detail = $"{call.Value:X2} without an answer";
        var exchange = new Exchange(call.Start, call.End, caller, "call", detail);
        output.Exchange(exchange with { Kind = ExchangeKind.Call, IsAnswered = false });

        string message =
            caller == Side.Cpu
                ? "The CPU called, and the panel did not answer"
                : "The panel called, and the CPU did not answer";
        Put(call, FaultCode.NoAck, message);
    }

    public void PutBadFrame(UartFrame misfit, string message) => Put(misfit, FaultCode.BadFrame, message);

    public void PutTruncated(Hp34970aFrame frame) =>
        Put(frame.Bytes[0], frame.End, FaultCode.Truncated, $"A frame stopped short: {Bytes.Hex(frame.Values)}");

    /// <summary>Lists bytes that were lost to a fault as one damaged frame.</summary>
    public void PutDamaged(IReadOnlyList<UartFrame> bytes, Side sender)
    {
        string hex = Bytes.Hex(bytes.Select(received => (byte)received.Value));
        output.Damaged(bytes[0].Start, bytes[^1].End, sender, hex);
    }

    private void Put(UartFrame received, string code, string message) => Put(received, received.End, code, message);

    private void Put(UartFrame first, long end, string code, string message)
    {
        if (SuspectsSettings(first))
        {
            string remedy = $"Set uart to baudrate {Hp34970a.BaudRate}, 8 data bits, parity even";
            output.Fault(first.Start, end, FaultCode.Settings, remedy);
        }
        else
        {
            output.Fault(first.Start, end, code, message);
        }
    }
}
