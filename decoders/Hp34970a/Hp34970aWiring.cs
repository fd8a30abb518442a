using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>
/// Which line is whose, and which are probed. It is learnt from the traffic, so that swapped lines and a single line
/// need no setting.
/// </summary>
internal sealed class Hp34970aWiring
{
    private const UartLine UsualCpuLine = UartLine.Rx;

    // Null until the traffic has shown it.
    private UartLine? _cpuLine;
    private bool _hasRxAnswered;
    private bool _hasTxAnswered;

    /// <summary>Notes that a line carried something that only one side sends.</summary>
    public void Learn(UartLine line, Side sender) => _cpuLine = sender == Side.Cpu ? line : Other(line);

    public bool IsKnownCpuLine(UartLine line) => line == _cpuLine;

    /// <summary>The side that drives a line. The usual wiring is assumed until the traffic shows it.</summary>
    public Side SideOf(UartLine line) => line == (_cpuLine ?? UsualCpuLine) ? Side.Cpu : Side.Panel;

    /// <summary>The side that sent a frame which never became whole.</summary>
    public Side SenderOf(UartLine line, int firstByte) => firstByte == PowerOnStart ? Side.Panel : SideOf(line);

    public void NoteAnswerOn(UartLine line)
    {
        if (line == UartLine.Rx)
            _hasRxAnswered = true;
        else
            _hasTxAnswered = true;
    }

    /// <summary>Whether the line opposite a sender's has ever answered, so that its silence means something.</summary>
    public bool AreAnswersProbed(UartLine senderLine) => senderLine == UartLine.Rx ? _hasTxAnswered : _hasRxAnswered;

    private static UartLine Other(UartLine line) => line == UartLine.Rx ? UartLine.Tx : UartLine.Rx;
}
