using static PanelScope.Decoders.Mx340Protocol;

namespace PanelScope.Decoders;

/// <summary>Splits the CPU's bytes into pairs and blocks of LCD data, and hands them to the panel.</summary>
internal sealed class Mx340Framer(DecoderContext context, Mx340Faults faults, Mx340Panel panel, Mx340Answers answers)
{
    // The recorded CPU stops for up to 0.5 ms within a picture, and for 4 ms or more after one.
    private const double RestSeconds = 0.002;

    // A hundred times that longest stop. A frame that waits so long is not going to be finished.
    private const double StallSeconds = 0.05;

    // A cut or one bad byte can cost a block of 255 bytes and its pairs. Twice that is no such accident.
    private const int MaxSkippedBytes = 600;

    private readonly long _rest = context.Samples(RestSeconds);
    private readonly long _stall = context.Samples(StallSeconds);
    private readonly Mx340StepFinder _finder = new();
    private State _state = State.OutOfStep;
    private long _lastEnd;
    private UartFrame _opcode;
    private long _blockStart;
    private int _blockLength;
    private int _blockBytes;

    private enum State
    {
        OutOfStep,
        BetweenFrames,
        AwaitingArgument,
        InBlock,
    }

    /// <summary>Whether the bytes so far may all be the rest of a frame that the capture's start cut.</summary>
    public bool IsInFirstRun { get; private set; } = true;

    public bool HasBeenInStep { get; private set; }

    private bool IsInsideFrame => _state is State.AwaitingArgument or State.InBlock;

    private long FrameStart => _state == State.InBlock ? _blockStart : _opcode.Start;

    /// <summary>Says that the CPU has sent nothing more before a sample.</summary>
    public void Advance(long now)
    {
        if (_state == State.OutOfStep && now - _lastEnd > (_finder.HasHalfAPair ? _stall : _rest))
            EndRun();
        if (!IsInsideFrame || now - _lastEnd <= _stall)
            return;

        // A CPU that gets no answer to the pair rightly keeps its data.
        if (_state == State.InBlock && _blockBytes == 0 && answers.IsMissing)
            _state = State.BetweenFrames;
        else
            Truncate();
    }

    public void OnByte(UartFrame sent)
    {
        _lastEnd = sent.End;
        switch (_state)
        {
            case State.OutOfStep:
                Resume(_finder.Add(sent));
                break;
            case State.BetweenFrames:
                _opcode = sent;
                _state = State.AwaitingArgument;
                break;
            case State.AwaitingArgument:
                OnPair(_opcode, sent);
                break;
            case State.InBlock:
                OnBlockByte(sent);
                break;
        }
    }

    /// <summary>The panel answers only at the end of a pair or a block.</summary>
    public void OnAnswer()
    {
        if (_state == State.OutOfStep)
            EndRun();
        else if (_state == State.InBlock && _blockBytes > 0)
            Truncate();
    }

    /// <summary>The panel is switched off, and whatever was under way is void.</summary>
    public void Stop()
    {
        EndRun();
        _state = State.OutOfStep;
    }

    public void Finish(long end)
    {
        EndRun();
        Advance(end);
        TellSkipped();
        if (IsInsideFrame)
            panel.OnCutByEnd(FrameStart, end);
    }

    private void EndRun()
    {
        if (_finder.IsEmpty)
            return;
        IsInFirstRun = false;
        Resume(_finder.EndRun());
    }

    private void Resume(UartFrame[] fromPair)
    {
        if (fromPair.Length > 0 || _finder.Skipped?.Count > MaxSkippedBytes)
            TellSkipped();
        if (fromPair.Length == 0)
            return;

        IsInFirstRun = false;
        HasBeenInStep = true;
        _state = State.BetweenFrames;
        foreach (UartFrame sent in fromPair)
            OnByte(sent);
    }

    private void TellSkipped()
    {
        if (_finder.Skipped is not { } skipped)
            return;
        _finder.ForgetSkipped();

        if (skipped.Count > MaxSkippedBytes)
            faults.PutBadFrame(skipped.Start, skipped.End, Side.Cpu, $"{skipped.Count} bytes make no pairs");
        if (HasBeenInStep)
            panel.OnLoss(skipped.Start, skipped.End);
        else if (skipped.Count <= MaxSkippedBytes)
            faults.PutCutByStart(skipped.Start, skipped.End);
    }

    private void OnPair(UartFrame opcode, UartFrame argument)
    {
        answers.OnNextFrame(opcode.Start);
        if ((opcode.Errors | argument.Errors) != UartErrors.None)
        {
            faults.PutDamaged(opcode.Start, argument.End, Side.Cpu, $"{opcode.Value:X2} {argument.Value:X2}");
            LoseStep(opcode.Start, argument.End);
            return;
        }

        panel.OnPair(opcode, argument);
        _state = IsOpcode(opcode.Value) ? State.BetweenFrames : State.OutOfStep;
        if (opcode.Value != (int)Mx340Opcode.LcdData || argument.Value == 0)
            return;

        _state = State.InBlock;
        _blockStart = opcode.Start;
        _blockLength = argument.Value;
        _blockBytes = 0;
    }

    private void OnBlockByte(UartFrame sent)
    {
        if (_blockBytes == 0)
            answers.OnNextFrame(sent.Start);
        panel.OnData(sent);
        _blockBytes++;
        if (_blockBytes < _blockLength)
            return;

        _state = State.BetweenFrames;
        var block = new Exchange(_blockStart, sent.End, Side.Cpu, "data", $"{_blockLength} bytes") { IsPart = true };
        answers.Await(block);
    }

    private void Truncate()
    {
        string message =
            _state == State.InBlock
                ? $"LCD data stopped after {_blockBytes} of {_blockLength} bytes"
                : $"A pair stopped after its first byte, {_opcode.Value:X2}";
        faults.PutTruncated(FrameStart, _lastEnd, message);
        LoseStep(FrameStart, _lastEnd);
    }

    private void LoseStep(long start, long end)
    {
        panel.OnLoss(start, end);
        _state = State.OutOfStep;
    }
}
