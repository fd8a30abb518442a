using static PanelScope.Advice;

namespace PanelScope;

/// <summary>How a finding tells of one code of fault.</summary>
/// <param name="One">A clause for a single one.</param>
/// <param name="Some">The title for some.</param>
/// <param name="Most">The title for more than one in two frames.</param>
/// <param name="Advice">What to check next.</param>
internal sealed record DamageWords(string One, string Some, string Most, string Advice)
{
    public static DamageWords Of(string code) =>
        code switch
        {
            FaultCode.Parity => new(
                "a byte has a parity error",
                "Some bytes arrive with parity errors.",
                "Parity errors spoil most of the traffic.",
                CheckSignal
            ),
            FaultCode.Framing => new(
                "a byte lacks its stop bit",
                "Some bytes arrive without their stop bit.",
                "Missing stop bits spoil most of the traffic.",
                CheckSignal
            ),
            FaultCode.BitSlip => new(
                "a clock pulse is missing or extra",
                "Some clock pulses are missing or extra.",
                "Missing or extra clock pulses spoil most of the traffic.",
                $"Look at the clock line for ringing or slow edges. {CheckSignal}"
            ),
            FaultCode.LostNibble => new(
                "half of a byte is lost",
                "Half of a byte is lost, which garbles all that follows until the next set-up.",
                "Most bytes lose a half.",
                $"Look at the enable line for ringing, slow edges or a poor contact. {CheckSignal}"
            ),
            FaultCode.NoAck => new(
                "a byte gets no answer",
                "Some bytes get no answer.",
                "Most frames lack an answer.",
                CheckPanel
            ),
            FaultCode.BadAck => new(
                "an answer is wrong",
                "Some answers are wrong.",
                "Most frames are not acknowledged: the answers are wrong.",
                CheckPanel
            ),
            FaultCode.Truncated => new(
                "a frame stops short",
                "Some frames stop short.",
                "Most frames stop short.",
                "Look for a reset or a dip of the supply at those times."
            ),
            _ => new("bytes make no frame", "Some bytes make no frame.", "Most bytes make no frame.", CheckSignal),
        };
}
