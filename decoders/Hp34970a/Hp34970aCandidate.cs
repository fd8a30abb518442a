using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>One way to parse the bytes of a <see cref="Hp34970aTransfer"/>.</summary>
internal sealed class Hp34970aCandidate(Hp34970aFrame frame)
{
    private State _state = State.InFrame;

    // What must come after a key if this candidate is right: the first byte, and the command after a start byte.
    private byte? _dueByte;
    private Predicate<Command>? _acceptsCommand;

    private enum State
    {
        InFrame,

        /// <summary>The CPU has answered a key's start byte, and must answer the key byte next.</summary>
        AwaitingKeyAck,

        /// <summary>A key has cut in, and the CPU has sent nothing of its own since.</summary>
        AfterKey,

        Ended,
    }

    public Hp34970aFrame Frame { get; private set; } = frame;

    public List<Hp34970aFrame> WholeFrames { get; } = [];

    public List<UartFrame> BytesAfterEnd { get; } = [];

    public bool HasEnded => _state == State.Ended;

    public bool IsWaitingAfterKey => _state == State.AfterKey;

    /// <summary>The answer that the last byte must get, or null if it needs none.</summary>
    public byte? DueAnswer
    {
        get
        {
            if (_state != State.InFrame)
                return null;
            return Frame.Bytes.Count == 1 ? AckOfStart(Frame[0]) : Ack;
        }
    }

    /// <summary>Takes the sender's next byte. False if the byte rules this candidate out.</summary>
    public bool TryAdd(UartFrame next)
    {
        switch (_state)
        {
            case State.Ended:
                BytesAfterEnd.Add(next);
                return true;
            case State.AwaitingKeyAck:
                _state = State.AfterKey;
                return next.Value == Ack;
            case State.AfterKey:
                _state = State.InFrame;
                return (_dueByte is null || next.Value == _dueByte) && TryAddToFrame(next);
            default:
                return TryAddToFrame(next);
        }
    }

    /// <summary>What this candidate may become now that a key cuts in, likeliest first.</summary>
    /// <param name="isKeyAckDue">Whether the CPU's answer to the key byte is still to come.</param>
    /// <param name="firstCommand">The command that began the chain, if there is one.</param>
    public Hp34970aCandidate[] AfterKey(bool isKeyAckDue, Command? firstCommand)
    {
        State state = isKeyAckDue ? State.AwaitingKeyAck : State.AfterKey;
        return _state switch
        {
            State.InFrame when Frame.Bytes.Count > 0 => WaysToResume(state, firstCommand),
            State.AfterKey => [Fork(state, Frame.Bytes.Count, _dueByte, _acceptsCommand)],
            _ => isKeyAckDue ? [] : [this],
        };
    }

    private bool TryAddToFrame(UartFrame next)
    {
        if (_acceptsCommand is { } accepts && Frame.Bytes.Count == Hp34970aFrame.CommandPlace)
        {
            _acceptsCommand = null;
            if (!accepts((Command)next.Value))
                return false;
        }

        Hp34970aFrameStep step = Frame.Add(next);
        switch (step)
        {
            case Hp34970aFrameStep.Ends:
                WholeFrames.Add(Frame);
                _state = State.Ended;
                break;
            case Hp34970aFrameStep.Chains:
                WholeFrames.Add(Frame);
                Frame = new Hp34970aFrame(Side.Cpu);
                Frame.Add(next);
                break;
        }

        return step != Hp34970aFrameStep.Invalid;
    }

    private Hp34970aCandidate[] WaysToResume(State state, Command? firstCommand)
    {
        byte[] sent = Frame.Values;
        if (sent is [var startByte])
            return [Fork(state, keptBytes: 0, startByte), Fork(state, keptBytes: 1)];

        Command cutCommand = Frame.Command;
        bool IsRestart(Command command) => command == cutCommand || command == firstCommand;
        bool IsExpected(Command command) => IsRestart(command) || Enum.IsDefined(command);

        Hp34970aCandidate repeatsLastByte = Fork(state, keptBytes: sent.Length - 1, sent[^1]);
        Hp34970aCandidate continues = Fork(state, keptBytes: sent.Length);

        // After the last data byte, another command is simply the next of a chain.
        if (Frame.HasAllData)
            return [Fork(state, keptBytes: 0, sent[0], IsRestart), repeatsLastByte, continues];

        // An unknown command is the least likely, because an f in a text looks like the start of one.
        Hp34970aCandidate startsAfresh = Fork(state, keptBytes: 0, sent[0], IsExpected);
        Hp34970aCandidate startsUnknown = Fork(state, keptBytes: 0, sent[0], command => !IsExpected(command));
        return [startsAfresh, repeatsLastByte, continues, startsUnknown];
    }

    private Hp34970aCandidate Fork(
        State state,
        int keptBytes,
        byte? dueByte = null,
        Predicate<Command>? acceptsCommand = null
    )
    {
        var fork = new Hp34970aCandidate(Frame.CopyFirst(keptBytes))
        {
            _state = state,
            _dueByte = dueByte,
            _acceptsCommand = acceptsCommand,
        };
        fork.WholeFrames.AddRange(WholeFrames);
        return fork;
    }
}
