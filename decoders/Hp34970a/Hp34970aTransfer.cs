using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>
/// One side's turn to send: a frame, or a chain of commands. What the CPU does after a key cuts in is not documented.
/// Each possibility is a candidate, which is followed until a byte rules it out. The likeliest one left wins.
/// </summary>
internal sealed class Hp34970aTransfer(UartLine line, Side? lineOwner)
{
    // Each key that cuts in makes up to four candidates out of one. This allows for three such keys.
    private const int MaxCandidates = 4 * 4 * 4;

    // Likeliest first, and never empty.
    private List<Hp34970aCandidate> _candidates = [new Hp34970aCandidate(new Hp34970aFrame(lineOwner))];

    // A CPU that starts a chain again may go back to this command.
    private Command? _firstCommand;

    // A panel with the wrong rate may have sent a key's start byte, which could not be read.
    private bool _wasLastAnswerWrong;

    /// <summary>The sender's line.</summary>
    public UartLine Line => line;

    /// <summary>The frame in progress, by the likeliest candidate.</summary>
    public Hp34970aFrame Frame => Likeliest.Frame;

    public bool IsOver => Likeliest.HasEnded;

    /// <summary>Whether it is over by any candidate, if not by the likeliest.</summary>
    public bool MayHaveEnded => _candidates.Exists(candidate => candidate.HasEnded);

    /// <summary>Whether a key cut in, and the sender has been silent since. It need never finish the frame.</summary>
    public bool IsWaitingAfterKey => _candidates.Exists(candidate => candidate.IsWaitingAfterKey);

    /// <summary>Whether any value may come next. 99 is no character, but it is a plausible flag byte.</summary>
    public bool IsInBinaryData =>
        Frame.Bytes.Count >= CommandHeaderLength
        && Frame.Command is not (Command.Text or Command.Channel)
        && !Frame.HasAllData;

    /// <summary>The bytes that were taken while the end was in doubt, and turned out to come after it.</summary>
    public IReadOnlyList<UartFrame> BytesAfterEnd => Likeliest.BytesAfterEnd;

    /// <summary>The answer due to the last byte, or null if the candidates leave that in doubt.</summary>
    public byte? DueAnswer => IsInDoubt ? null : Likeliest.DueAnswer;

    /// <summary>Whether the other side has answered any byte.</summary>
    public bool WasAnswered { get; private set; }

    public bool HasMissedAnAnswer { get; set; }

    /// <summary>Whether the other side answered, or null if its line may not be probed.</summary>
    public bool? IsAnswered => WasAnswered || HasMissedAnAnswer ? WasAnswered : null;

    private Hp34970aCandidate Likeliest => _candidates[0];

    private bool IsInDoubt => _candidates.Count > 1;

    /// <summary>Takes the sender's next byte. False if it fits no candidate.</summary>
    public bool TryAdd(UartFrame next)
    {
        // With the panel's line not probed, a key that cuts in shows only as the CPU's 99 00, which could be data too.
        bool mayAnswerAKey = next.Value == StartAck && (!WasAnswered || _wasLastAnswerWrong);
        if (!IsInDoubt && !mayAnswerAKey)
            return TryAddTo(Likeliest, next);

        // These two look at the candidates as they are before the byte.
        List<Hp34970aCandidate> afterAKey = mayAnswerAKey ? CandidatesAfterKey(isKeyAckDue: true) : [];
        bool isLikelyData = IsInBinaryData;

        List<Hp34970aCandidate> survivors = AddToEach(next);
        if (isLikelyData)
            survivors.AddRange(afterAKey);
        else
            survivors.InsertRange(0, afterAKey);

        if (survivors.Count == 0)
            return false;
        KeepLikeliest(survivors);
        return true;
    }

    /// <summary>Takes an answer. An ack tells a start byte from data, and so rules candidates out.</summary>
    public void AddAnswer(UartFrame answer)
    {
        WasAnswered = true;
        _wasLastAnswerWrong = answer is not { Errors: UartErrors.None, Value: Ack or StartAck or PowerOnAck };
        if (!IsInDoubt || _wasLastAnswerWrong)
            return;

        List<Hp34970aCandidate> confirmed = _candidates.FindAll(candidate => candidate.DueAnswer == answer.Value);
        if (confirmed.Count > 0)
            _candidates = confirmed;
    }

    /// <summary>A key has cut in, and the next byte on this line is the sender's again.</summary>
    /// <param name="isKeyAckDue">Whether that byte is the answer to the key byte.</param>
    public void NoteKey(bool isKeyAckDue = false)
    {
        List<Hp34970aCandidate> afterKey = CandidatesAfterKey(isKeyAckDue);
        if (afterKey.Count > 0)
            KeepLikeliest(afterKey);
    }

    /// <summary>No more bytes will come, so a candidate that needs none wins over likelier ones.</summary>
    public void Settle()
    {
        Hp34970aCandidate winner = _candidates.Find(candidate => candidate.HasEnded)
            ?? _candidates.Find(candidate => candidate.IsWaitingAfterKey)
            ?? Likeliest;
        _candidates = [winner];
    }

    /// <summary>The frames that are whole beyond doubt and were not taken yet.</summary>
    public Hp34970aFrame[] TakeWholeFrames()
    {
        bool isDecided = IsOver || !IsInDoubt;
        if (!isDecided || Likeliest.WholeFrames.Count == 0)
            return [];

        Hp34970aFrame[] frames = [.. Likeliest.WholeFrames];
        Likeliest.WholeFrames.Clear();
        return frames;
    }

    private List<Hp34970aCandidate> CandidatesAfterKey(bool isKeyAckDue) =>
        [.. _candidates.SelectMany(candidate => candidate.AfterKey(isKeyAckDue, _firstCommand))];

    /// <summary>Gives a byte to every candidate, and returns those that it fits.</summary>
    private List<Hp34970aCandidate> AddToEach(UartFrame next)
    {
        var survivors = new List<Hp34970aCandidate>();
        foreach (Hp34970aCandidate candidate in _candidates)
        {
            bool fits = TryAddTo(candidate, next);
            if (fits)
                survivors.Add(candidate);
        }

        return survivors;
    }

    private bool TryAddTo(Hp34970aCandidate candidate, UartFrame next)
    {
        bool fits = candidate.TryAdd(next);
        if (_firstCommand is null && candidate.WholeFrames.Count > 0)
            _firstCommand = candidate.WholeFrames[0].Command;
        return fits;
    }

    private void KeepLikeliest(IEnumerable<Hp34970aCandidate> candidates) =>
        _candidates = [.. candidates.Take(MaxCandidates)];
}
