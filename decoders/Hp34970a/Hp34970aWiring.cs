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
    private UartLine? _commandLine;
    private bool _hasRxAnswered;
    private bool _hasTxAnswered;

    /// <summary>Notes that a line carried something that only one side sends.</summary>
    public void Learn(UartLine line, Side sender) => _cpuLine = sender == Side.Cpu ? line : Other(line);

    /// <summary>Notes that a line carried a whole known command, which no damage on the panel's would give.</summary>
    public void NoteCommandOn(UartLine line) => _commandLine = line;

    /// <summary>The side that drives a line, or null if the traffic has not shown it.</summary>
    public Side? OwnerOf(UartLine line)
    {
        if (Other(line) == _commandLine)
            return Side.Panel;
        return line == _cpuLine ? Side.Cpu : null;
    }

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
