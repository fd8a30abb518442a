using System.Diagnostics.CodeAnalysis;
using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>
/// The link's state machine: which side sends, which byte answers which, and how to resync after damage.
/// A call is a start byte, by which one side asks the other to listen.
/// </summary>
internal sealed class Hp34970aLink
{
    private readonly Hp34970aWiring _wiring = new();
    private readonly Hp34970aResyncBuffer _resyncBuffer = new();
    private readonly PanelOutput _output;
    private readonly Hp34970aByteRows _rows;
    private readonly Hp34970aPanel _panel;
    private readonly Hp34970aFaults _faults;
    private readonly Hp34970aLoneAnswers _loneAnswers;

    private State _state = State.Opening;

    // The transfer in progress. It is set in AwaitingAnswer and AwaitingByte.
    private Hp34970aTransfer? _transfer;

    // The transfer that a key cut into. It goes on when the key's transfer is over.
    private Hp34970aTransfer? _interrupted;

    // A shutdown is followed by more end bytes, and by whatever the lines do as the supply falls. None is a fault.
    private bool _isShutDown;

    // The frame that the start of the capture cuts may hold one pause. More would hide a line that carries no frames.
    private bool _hasOpeningPaused;

    public Hp34970aLink(DecoderContext context)
    {
        _output = new PanelOutput(context);
        _rows = new Hp34970aByteRows(context);
        _panel = new Hp34970aPanel(_output);
        _faults = new Hp34970aFaults(_output, context.SampleRate);
        _loneAnswers = new Hp34970aLoneAnswers(_output, _panel);
    }

    private enum State
    {
        /// <summary>Looking for the first frame. The capture may start inside one, which is no fault.</summary>
        Opening,

        /// <summary>Looking for the start of a frame after damage.</summary>
        Resyncing,

        /// <summary>Between transfers.</summary>
        Idle,

        /// <summary>The sender has sent a byte, and it is the other side's turn.</summary>
        AwaitingAnswer,

        /// <summary>It is the sender's turn.</summary>
        AwaitingByte,
    }

    /// <summary>Whether a call has gone unanswered since the last whole frame.</summary>
    public bool WasLastCallUnanswered { get; private set; }

    public void OnByte(UartFrame received)
    {
        switch (_state)
        {
            case State.Opening or State.Resyncing:
                Resync(received);
                break;
            case State.Idle:
                OnIdleByte(received);
                break;
            case State.AwaitingAnswer or State.AwaitingByte:
                OnTransferByte(received, _transfer!);
                break;
        }
    }

    /// <summary>The lines were silent for long. Gives what will judge that, if a transfer is in progress.</summary>
    public Hp34970aPause? BeginPause()
    {
        if (_transfer is not { } transfer)
            return null;

        bool isAnswerDue = _state == State.AwaitingAnswer && _wiring.AreAnswersProbed(transfer.Line);
        bool isFromPanel =
            _interrupted is not null
            || transfer.Frame.Kind == Hp34970aFrameKind.PowerOn
            || _wiring.OwnerOf(transfer.Line) == Side.Panel;
        return new Hp34970aPause(transfer, isAnswerDue, mayKeyCutIn: !isFromPanel);
    }

    /// <summary>The lines were silent for long before a byte, and no transfer was in progress.</summary>
    public void OnGapBefore(UartFrame next)
    {
        if (_state == State.Opening && MayContinueCutFrame(next))
            _hasOpeningPaused = true;
        else if (_interrupted is { IsWaitingAfterKey: false })
            AbandonTransfers();
        else
            EndResync();
    }

    /// <summary>Whatever was in progress will not go on.</summary>
    public void AbandonTransfers() => CloseTransfers(isCutByEnd: false);

    /// <summary>The capture ends too soon after the last byte to tell whether more would have come.</summary>
    public void OnCutByEnd() => CloseTransfers(isCutByEnd: true);

    /// <summary>The next byte is known to start a frame.</summary>
    public void EndResync()
    {
        PutSkipped(_resyncBuffer.TakeAll());
        BecomeIdle();
    }

    private bool MayContinueCutFrame(UartFrame next)
    {
        bool mayOpenAFrame = next.Value is Start or PowerOnStart or StartAck or PowerOnAck;
        return next.Errors == UartErrors.None
            && !mayOpenAFrame
            && !_hasOpeningPaused
            && _resyncBuffer.MayBeInsideAFrame;
    }

    private void OnIdleByte(UartFrame received)
    {
        if (_interrupted?.Line == received.Line)
            ResumeTransfer(received, _interrupted);
        else if (IsStartByte(received))
            BeginTransfer(received);
        else if (_isShutDown && received is { Value: End, Errors: UartErrors.None })
            _rows.PutEnd(received);
        else if (IsLoneAnswer(received))
            OnLoneAnswer(received);
        else if (_isShutDown)
            _rows.PutStray([received]);
        else
            LoseSync(received, $"Byte {received.Value:X2} came where a frame should start");
    }

    private bool IsLoneAnswer(UartFrame received)
    {
        if (received.Errors != UartErrors.None)
            return false;
        if (received.Value == Ack)
            return _loneAnswers.MayGoOn || _isShutDown;
        return received.Value is StartAck or PowerOnAck;
    }

    private void OnLoneAnswer(UartFrame answer)
    {
        if (answer.Value == PowerOnAck)
            _isShutDown = false;

        _rows.PutAnswer(answer);
        _loneAnswers.Add(answer, _wiring.SideOf(answer.Line));
    }

    private void BeginTransfer(UartFrame call)
    {
        _loneAnswers.Interrupt();
        _isShutDown = false;
        _transfer = new Hp34970aTransfer(call.Line, _wiring.OwnerOf(call.Line));
        _state = State.AwaitingByte;
        OnSenderByte(call, _transfer);
    }

    private void ResumeTransfer(UartFrame received, Hp34970aTransfer transfer)
    {
        _interrupted = null;
        _transfer = transfer;
        _state = State.AwaitingByte;
        transfer.NoteKey();
        OnSenderByte(received, transfer);
    }

    private void OnTransferByte(UartFrame received, Hp34970aTransfer transfer)
    {
        if (received.Line == transfer.Line)
            OnSenderByte(received, transfer);
        else
            OnAnswer(received, transfer);
    }

    private void OnSenderByte(UartFrame received, Hp34970aTransfer transfer)
    {
        if (IsAnswerMissing(transfer))
        {
            if (RepeatsCall(received, transfer.Frame))
            {
                RestartAfterCall(transfer.Frame, received);
                return;
            }

            transfer.HasMissedAnAnswer = true;
            _faults.PutMissingAnswer(transfer.Frame.Bytes[^1]);
        }

        if (received.Errors != UartErrors.None)
        {
            LoseSyncInFrame(received);
            return;
        }

        bool fits = transfer.TryAdd(received);
        if (fits)
        {
            _state = State.AwaitingAnswer;
            PutWholeFrames(transfer);
        }
        else if (transfer.Frame.Values is [Start, Start] or [PowerOnStart] && received.Value != End)
        {
            // No frame goes on like this, so the first byte was a call that nobody answered.
            RestartAfterCall(transfer.Frame, received);
        }
        else
        {
            LoseSyncInFrame(received);
        }
    }

    // Only the first missing answer of a transfer is reported, and only if the answering line is known to be probed.
    private bool IsAnswerMissing(Hp34970aTransfer transfer) =>
        _state == State.AwaitingAnswer
        && _wiring.AreAnswersProbed(transfer.Line)
        && transfer.DueAnswer is not null
        && !transfer.HasMissedAnAnswer;

    private static bool RepeatsCall(UartFrame received, Hp34970aFrame frame) =>
        IsStartByte(received) && frame.Bytes.Count == 1 && frame[0] == received.Value;

    /// <summary>Reports a frame's first byte as an unanswered call, and reads the bytes after it afresh.</summary>
    private void RestartAfterCall(Hp34970aFrame frame, UartFrame received)
    {
        BecomeIdle();
        PutUnansweredCall(frame.Bytes[0]);
        Replay([.. frame.Bytes.Skip(1), received]);
    }

    private void OnAnswer(UartFrame answer, Hp34970aTransfer transfer)
    {
        byte? due = _state == State.AwaitingAnswer ? transfer.DueAnswer : null;
        _state = State.AwaitingByte;
        _wiring.NoteAnswerOn(answer.Line);
        transfer.AddAnswer(answer);

        bool isKeyCuttingIn = IsStartByte(answer) && _interrupted is null;
        if (isKeyCuttingIn)
        {
            _interrupted = transfer;
            BeginTransfer(answer);
            return;
        }

        _rows.PutAnswer(answer);
        _faults.CheckAnswer(answer, due);
    }

    private void PutWholeFrames(Hp34970aTransfer transfer)
    {
        foreach (Hp34970aFrame frame in transfer.TakeWholeFrames())
            PutWholeFrame(frame, transfer);

        if (transfer.IsOver)
        {
            BecomeIdle();
            Replay(transfer.BytesAfterEnd);
        }
    }

    private void PutWholeFrame(Hp34970aFrame frame, Hp34970aTransfer transfer)
    {
        _wiring.Learn(transfer.Line, frame.Sender);

        // A line that has carried a frame is probed, so from now on its answers are due.
        _wiring.NoteAnswerOn(transfer.Line);
        _faults.ConfirmSettings();
        _isShutDown = frame.IsShutdown;
        WasLastCallUnanswered = false;

        if (frame.Kind == Hp34970aFrameKind.Command && Enum.IsDefined(frame.Command))
            _wiring.NoteCommandOn(transfer.Line);
        if (frame.Kind == Hp34970aFrameKind.Key)
            _interrupted?.NoteKey();
        else
            ForgetFramesCutByKeys();

        _rows.PutFrame(frame);
        _panel.Put(frame, transfer.IsAnswered);
    }

    // The link has moved on, so they will not be finished.
    private void ForgetFramesCutByKeys()
    {
        _loneAnswers.Close();
        if (_interrupted is { IsWaitingAfterKey: true })
            _interrupted = null;
    }

    private void PutUnansweredCall(UartFrame call)
    {
        Side caller = _wiring.SenderOf(call.Line, call.Value);
        if (call.Value == PowerOnStart)
            _wiring.Learn(call.Line, Side.Panel);
        WasLastCallUnanswered = true;

        _rows.PutStart(call);
        _faults.PutUnansweredCall(call, caller);
    }

    private void CloseTransfers(bool isCutByEnd)
    {
        // Settling a transfer may free bytes that begin another.
        while (TryTakeOpenTransfer(out Hp34970aTransfer? transfer))
        {
            transfer.Settle();
            PutWholeFrames(transfer);
            if (!transfer.IsOver && !transfer.IsWaitingAfterKey && transfer.Frame.Bytes.Count > 0)
                PutUnfinishedFrame(transfer, isCutByEnd);
        }

        _loneAnswers.Close();
        EndResync();
    }

    private bool TryTakeOpenTransfer([NotNullWhen(true)] out Hp34970aTransfer? transfer)
    {
        transfer = _transfer ?? _interrupted;
        if (_transfer is null)
            _interrupted = null;
        _transfer = null;
        return transfer is not null;
    }

    private void PutUnfinishedFrame(Hp34970aTransfer transfer, bool isCutByEnd)
    {
        Hp34970aFrame frame = transfer.Frame;
        if (isCutByEnd)
        {
            _rows.PutStray(frame.Bytes);
            _output.CutByEnd(frame.Start, frame.End);
            return;
        }

        bool holdsOnlyCalls = frame.Values is [_] or [Start, Start];
        if (holdsOnlyCalls && !transfer.WasAnswered)
        {
            foreach (UartFrame call in frame.Bytes)
                PutUnansweredCall(call);
            return;
        }

        _rows.PutStray(frame.Bytes);
        _faults.PutDamaged(frame.Bytes, _wiring.SenderOf(transfer.Line, frame[0]));
        if (transfer.WasAnswered && _state == State.AwaitingAnswer)
            _faults.PutMissingAnswer(frame.Bytes[^1]);
        _faults.PutTruncated(frame);
    }

    private void LoseSyncInFrame(UartFrame misfit)
    {
        string message = $"Byte {misfit.Value:X2} does not fit the frame before it";
        if (_interrupted is not null && _transfer?.Frame is { Values: [Start] or [Start, _] } key)
            DropDamagedKey([.. key.Bytes, misfit], message, _interrupted);
        else
            LoseSync(misfit, message);
    }

    /// <summary>Gives up a key that cut in, but not the CPU's frame around it.</summary>
    private void DropDamagedKey(UartFrame[] damaged, string message, Hp34970aTransfer interrupted)
    {
        UartFrame misfit = damaged[^1];
        _rows.PutStray(damaged);
        _faults.PutDamaged(damaged, Side.Panel);
        if (misfit.Errors == UartErrors.None)
            _faults.PutBadFrame(misfit, message);
        else
            _faults.PutUartErrors(misfit);

        bool isKeyByteDamaged = damaged is [_, _];
        interrupted.NoteKey(isKeyAckDue: isKeyByteDamaged);
        BecomeIdle();
    }

    private void LoseSync(UartFrame misfit, string message)
    {
        _loneAnswers.Close();

        UartFrame[] damaged = [.. _transfer?.Frame.Bytes ?? [], misfit];
        _rows.PutStray(_interrupted?.Frame.Bytes ?? []);
        _rows.PutStray([damaged[0]]);
        _faults.PutDamaged(damaged, _wiring.SenderOf(misfit.Line, damaged[0].Value));

        // A misfit that is replayed below has its UART errors reported then.
        if (misfit.Errors == UartErrors.None)
            _faults.PutBadFrame(misfit, message);
        else if (damaged.Length == 1)
            _faults.PutUartErrors(misfit);

        _transfer = null;
        _interrupted = null;
        _state = State.Resyncing;

        // A wrong length may have swallowed whole frames, so only the first byte is given up.
        Replay(damaged[1..]);
    }

    private void Resync(UartFrame received)
    {
        // A capture that starts inside a byte gives UART errors that are no fault of the instrument.
        if (_state == State.Resyncing || _faults.SuspectsSettings(received))
            _faults.PutUartErrors(received);

        _resyncBuffer.Add(received);
        if (_resyncBuffer.FindFrameStart() is int start)
        {
            List<UartFrame> frameBytes = _resyncBuffer.TakeFrom(start);
            EndResync();
            Replay(frameBytes);
        }
        else if (_resyncBuffer.IsFull)
        {
            PutSkipped(_resyncBuffer.TakeOlderHalf());
            _state = State.Resyncing;
        }
    }

    private void PutSkipped(List<UartFrame> skipped)
    {
        _rows.PutStray(skipped);
        if (_state == State.Opening && skipped.Count > 0)
            _output.CutByStart(skipped[0].Start, skipped[^1].End);
    }

    private void BecomeIdle()
    {
        _transfer = null;
        _state = State.Idle;
    }

    private void Replay(IEnumerable<UartFrame> bytes)
    {
        foreach (UartFrame received in bytes)
            OnByte(received);
    }
}
