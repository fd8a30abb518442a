using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>One way to parse the bytes of a <see cref="Hp34970aTransfer"/>.</summary>
internal sealed class Hp34970aCandidate(Hp34970aFrame frame)
{
    // A CPU that starts again must repeat this much: the start byte and the command.
    private const int BytesThatProveARestart = 2;

    // The bytes that must come again if this candidate is right.
    private readonly Queue<byte> _repeatsDue = [];
    private State _state = State.InFrame;

    private enum State
    {
        InFrame,

        /// <summary>The CPU has answered a key's start byte, and must answer the key byte next.</summary>
        AwaitingKeyAck,

        Ended,
    }

    public Hp34970aFrame Frame { get; private set; } = frame;

    public List<Hp34970aFrame> WholeFrames { get; } = [];

    public List<UartFrame> BytesAfterEnd { get; } = [];

    public bool HasEnded => _state == State.Ended;

    /// <summary>Takes the sender's next byte. False if the byte rules this candidate out.</summary>
    /// <param name="next">The byte.</param>
    /// <param name="firstCommand">The command that began the chain, if there is one.</param>
    public bool TryAdd(UartFrame next, Command? firstCommand)
    {
        switch (_state)
        {
            case State.Ended:
                BytesAfterEnd.Add(next);
                return true;
            case State.AwaitingKeyAck:
                _state = State.InFrame;
                return next.Value == Ack;
            default:
                return TryAddToFrame(next, firstCommand);
        }
    }

    /// <summary>What this candidate may become now that a key has cut in, likeliest first.</summary>
    public Hp34970aCandidate[] AfterKey() => IsInsideAFrame() ? WaysToResume(State.InFrame) : [this];

    /// <summary>What it may become if the next byte answers a key that cut in on a line that is not probed.</summary>
    public Hp34970aCandidate[] AfterUnprobedKey() => IsInsideAFrame() ? WaysToResume(State.AwaitingKeyAck) : [];

    private bool IsInsideAFrame() => !HasEnded && Frame.Bytes.Count > 0;

    private bool TryAddToFrame(UartFrame next, Command? firstCommand)
    {
        if (_repeatsDue.Count > 0)
        {
            byte due = _repeatsDue.Dequeue();
            bool restartsChain = Frame.Bytes.Count == Hp34970aFrame.CommandPlace && next.Value == (int?)firstCommand;
            if (next.Value != due && !restartsChain)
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
                Frame = new Hp34970aFrame(isOnCpuLine: true);
                Frame.Add(next);
                break;
        }

        return step != Hp34970aFrameStep.Invalid;
    }

    private Hp34970aCandidate[] WaysToResume(State state)
    {
        byte[] sent = Frame.Values;
        Hp34970aCandidate restarts = Fork(state, keptBytes: 0, repeats: sent.Take(BytesThatProveARestart));
        Hp34970aCandidate repeatsLastByte = Fork(state, keptBytes: sent.Length - 1, repeats: [sent[^1]]);
        Hp34970aCandidate continues = Fork(state, keptBytes: sent.Length, repeats: []);
        return [restarts, repeatsLastByte, continues];
    }

    private Hp34970aCandidate Fork(State state, int keptBytes, IEnumerable<byte> repeats)
    {
        var fork = new Hp34970aCandidate(Frame.CopyFirst(keptBytes)) { _state = state };
        fork.WholeFrames.AddRange(WholeFrames);
        foreach (byte repeat in repeats)
            fork._repeatsDue.Enqueue(repeat);
        return fork;
    }
}
