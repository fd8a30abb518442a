using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>What became of a transfer that paused.</summary>
internal enum Hp34970aPauseOutcome
{
    Undecided,
    GoesOn,
    Abandoned,
}

/// <summary>
/// A pause inside a transfer. The link has no time-out, so only the bytes after it can tell whether the frame goes on.
/// A start byte alone does not tell, because it may be the character f or 3.
/// </summary>
/// <param name="transfer">The transfer, which is only looked at.</param>
/// <param name="isAnswerDue">Whether it paused before an answer, on a line that has been seen to answer.</param>
/// <param name="mayKeyCutIn">Whether the sender may be the CPU.</param>
internal sealed class Hp34970aPause(Hp34970aTransfer transfer, bool isAnswerDue, bool mayKeyCutIn)
{
    // This bounds the memory. It holds the longest command with its answers.
    private const int MostHeld = 2 * LongestCommand;

    // A key is 66 99 KEY 00 55 on the two lines, and 99 00 on the CPU's alone.
    private const int BytesOfKey = 5;
    private const int BytesOfUnprobedKey = 2;

    private readonly List<UartFrame> _held = [];

    // The two readings of a start byte: more of the old frame, or the start of a new one.
    private readonly Hp34970aFrame _oldFrame = transfer.Frame.CopyFirst(transfer.Frame.Bytes.Count);
    private readonly Hp34970aFrame _newFrame = new(Side.Cpu);

    private State _state = State.Waiting;
    private int _keyBytesLeft;

    // Whether the sender has only repeated one start byte, with a pause before each.
    private bool _holdsOnlyCalls = true;

    private enum State
    {
        /// <summary>The sender has said nothing of its own since the pause.</summary>
        Waiting,

        /// <summary>A key goes by, which tells nothing about the frame.</summary>
        InKey,

        /// <summary>The sender's first byte was a start byte, and both readings are followed.</summary>
        Comparing,
    }

    /// <summary>The bytes since the pause, which the link has not seen yet.</summary>
    public IReadOnlyList<UartFrame> Held => _held;

    /// <summary>The likelier outcome if no more bytes come.</summary>
    public Hp34970aPauseOutcome OutcomeAtEnd =>
        _holdsOnlyCalls ? Hp34970aPauseOutcome.Abandoned : Hp34970aPauseOutcome.GoesOn;

    private bool IsFirstByte => _held.Count == 1;

    public Hp34970aPauseOutcome Add(UartFrame received, bool isAfterGap)
    {
        _held.Add(received);
        if (_held.Count > MostHeld)
            return Hp34970aPauseOutcome.Abandoned;

        bool isFromSender = received.Line == transfer.Line;
        return _state switch
        {
            State.Waiting when isFromSender => OnSenderByte(received),
            State.Waiting => OnOtherSideByte(received),
            State.InKey => SkipKeyBytes(_keyBytesLeft),
            _ when isFromSender => Compare(received, isAfterGap),
            _ => OnAnswerToStartByte(received),
        };
    }

    private Hp34970aPauseOutcome OnOtherSideByte(UartFrame received)
    {
        if (!IsStartByte(received))
            return Hp34970aPauseOutcome.GoesOn;
        if (received.Value == PowerOnStart || !mayKeyCutIn)
            return Hp34970aPauseOutcome.Abandoned;

        bool isInPlaceOfAnswer = isAnswerDue && IsFirstByte;
        return isInPlaceOfAnswer ? Hp34970aPauseOutcome.GoesOn : SkipKeyBytes(BytesOfKey);
    }

    private Hp34970aPauseOutcome OnSenderByte(UartFrame received)
    {
        bool mayAnswerUnprobedLine = !transfer.WasAnswered && !transfer.IsInBinaryData;
        if (mayAnswerUnprobedLine && received.Value == StartAck)
            return SkipKeyBytes(BytesOfUnprobedKey);
        if (mayAnswerUnprobedLine && received.Value == PowerOnAck)
            return Hp34970aPauseOutcome.Abandoned;
        if (!IsStartByte(received))
            return Hp34970aPauseOutcome.GoesOn;

        // The transfer's own candidates cover all that may follow a key.
        if (transfer.IsWaitingAfterKey)
            return IsFirstByte ? Hp34970aPauseOutcome.GoesOn : Hp34970aPauseOutcome.Abandoned;

        // A sender that did not get its answer has given up.
        if (isAnswerDue || transfer.MayHaveEnded)
            return Hp34970aPauseOutcome.Abandoned;

        _state = State.Comparing;
        return Compare(received, isAfterGap: true);
    }

    /// <summary>Passes over the newest byte, which is the first of so many that belong to a key.</summary>
    private Hp34970aPauseOutcome SkipKeyBytes(int count)
    {
        _keyBytesLeft = count - 1;
        _state = _keyBytesLeft > 0 ? State.InKey : State.Waiting;
        return Hp34970aPauseOutcome.Undecided;
    }

    // The other side knows which it was: it answers data with 00, and a start byte with its complement.
    private static Hp34970aPauseOutcome OnAnswerToStartByte(UartFrame answer) =>
        answer switch
        {
            { Errors: UartErrors.None, Value: Ack } => Hp34970aPauseOutcome.GoesOn,
            { Errors: UartErrors.None, Value: StartAck or PowerOnAck } => Hp34970aPauseOutcome.Abandoned,
            _ => Hp34970aPauseOutcome.Undecided,
        };

    private Hp34970aPauseOutcome Compare(UartFrame received, bool isAfterGap)
    {
        bool isFirstOfSender = _newFrame.Bytes.Count == 0;
        bool repeatsCall = !isFirstOfSender && isAfterGap && received.Value == _newFrame[0];
        _holdsOnlyCalls &= isFirstOfSender || repeatsCall;

        Hp34970aFrameStep asOld = _oldFrame.Add(received);
        Hp34970aFrameStep asNew = _newFrame.Add(received);
        if (asOld == Hp34970aFrameStep.Invalid || asNew is Hp34970aFrameStep.Ends or Hp34970aFrameStep.Chains)
            return Hp34970aPauseOutcome.Abandoned;

        // Calls to a dead panel would fill any frame in the end.
        if (_holdsOnlyCalls && !isFirstOfSender)
            return asOld == Hp34970aFrameStep.Chains ? Hp34970aPauseOutcome.Abandoned : Hp34970aPauseOutcome.Undecided;
        if (!transfer.IsInBinaryData && BeginsAsNoTextDoes(_newFrame))
            return Hp34970aPauseOutcome.Abandoned;
        if (asOld != Hp34970aFrameStep.Continues || asNew == Hp34970aFrameStep.Invalid)
            return Hp34970aPauseOutcome.GoesOn;
        return Hp34970aPauseOutcome.Undecided;
    }

    // The second byte of every known frame is a control character, and of those a text holds only the tab.
    private static bool BeginsAsNoTextDoes(Hp34970aFrame frame) =>
        frame.Values switch
        {
            [PowerOnStart, PowerOnKind] => true,
            [Start, var command] => command != Tab && IsKnownCommand(command),
            _ => false,
        };
}
