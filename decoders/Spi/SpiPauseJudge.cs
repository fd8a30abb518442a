namespace PanelScope.Decoders;

/// <summary>What a pause within a word turns out to be.</summary>
internal enum SpiPauseMeaning
{
    /// <summary>The controller was interrupted, and the word goes on.</summary>
    Interruption,

    /// <summary>The end of a transfer that gained or lost a clock.</summary>
    Slip,

    /// <summary>The end of a transfer whose odd length is usual on this bus.</summary>
    UsualEnd,

    /// <summary>The pauses after it say nothing either way.</summary>
    Unknown,
}

/// <summary>
/// Judges a pause within a word by the pauses that follow. After an interruption they fall between the words as those
/// were counted before. After a slip they fall between the words as counted from this pause.
/// </summary>
internal sealed class SpiPauseJudge(int wordSize)
{
    private const int MostBurstsAhead = 16;

    // A transfer is seldom interrupted more often than this.
    private const int MostInterruptions = 3;

    // Each whole burst is a chance of one in eight. Jitter makes many short pauses, so those need far more proof.
    private const int ProofOfLongPause = 2;
    private const int ProofOfShortPause = 8;

    // A timer's interrupts also cut a stream into equal bursts, but into longer ones than a chip's odd word.
    private const int LongestOddTransfer = 40;

    // Pauses are trusted to end words once that has been this many times as common as the opposite.
    private const int TrustRatio = 3;

    private readonly List<Burst> _ahead = [];
    private long _pausesBetweenWords;
    private long _pausesWithinWords;
    private long _usualOddLength;

    private bool TrustsPauses => _usualOddLength > 0 || _pausesBetweenWords >= TrustRatio * (_pausesWithinWords + 1);

    public void CountPauseBetweenWords() => _pausesBetweenWords++;

    /// <summary>Says what a pause is.</summary>
    /// <param name="pause">The pause.</param>
    /// <param name="transferLength">The clocks from the last long pause to this one.</param>
    /// <param name="after">The bits after it.</param>
    /// <param name="finalRest">The samples from the last bit to the capture's end, or 0 if more bits may come.</param>
    public SpiPauseMeaning Judge(SpiPause pause, long transferLength, ReadOnlySpan<SpiBit> after, long finalRest)
    {
        FindBurstsAhead(pause, after, finalRest);
        if (pause.IsLong && IsUsualOddLength(transferLength))
        {
            _usualOddLength = transferLength;
            return SpiPauseMeaning.UsualEnd;
        }

        SpiPauseMeaning meaning = pause.IsLong ? JudgeLong(pause, transferLength, finalRest) : JudgeShort(pause);
        if (pause.IsLong && meaning != SpiPauseMeaning.Slip)
            _pausesWithinWords++;
        return meaning;
    }

    private SpiPauseMeaning JudgeShort(SpiPause pause)
    {
        bool isSlip = WholeBurstsAhead() >= ProofOfShortPause && !LongerPauseEndsWord(pause);
        return isSlip ? SpiPauseMeaning.Slip : SpiPauseMeaning.Interruption;
    }

    private SpiPauseMeaning JudgeLong(SpiPause pause, long transferLength, long finalRest)
    {
        if (LongerPauseEndsWord(pause))
            return SpiPauseMeaning.Interruption;

        // A clock that stands alone between two pauses is a stray one, and needs less proof.
        int wholeBursts = WholeBurstsAhead();
        int proof = transferLength == 1 ? 1 : ProofOfLongPause;
        bool areWholeToEnd = finalRest > 0 && wholeBursts > 0 && wholeBursts == _ahead.Count;
        if (wholeBursts >= proof || areWholeToEnd)
            return SpiPauseMeaning.Slip;
        if (NearPauseEndsWord())
            return SpiPauseMeaning.Interruption;

        bool endsLastOfWholeTransfers = _ahead.Count == 0 && _pausesBetweenWords > _pausesWithinWords;
        return TrustsPauses || endsLastOfWholeTransfers ? SpiPauseMeaning.Slip : SpiPauseMeaning.Unknown;
    }

    private void FindBurstsAhead(SpiPause pause, ReadOnlySpan<SpiBit> after, long finalRest)
    {
        _ahead.Clear();
        int first = 0;
        for (int end = 1; end <= after.Length && _ahead.Count < MostBurstsAhead; end++)
        {
            long interval = end < after.Length ? after[end].Sample - after[end - 1].Sample : finalRest;
            if (!pause.IsMatchedBy(interval))
                continue;

            _ahead.Add(new Burst(end - first, pause.BitsBefore + end, interval));
            first = end;
        }
    }

    private bool IsUsualOddLength(long length)
    {
        if (length == _usualOddLength)
            return true;

        bool recurs = _ahead is [var next, var second, ..] && next.Length == length && second.Length == length;
        return recurs && length > wordSize && length <= LongestOddTransfer;
    }

    private int WholeBurstsAhead()
    {
        int count = 0;
        while (count < _ahead.Count && _ahead[count].Length % wordSize == 0)
            count++;
        return count;
    }

    private bool LongerPauseEndsWord(SpiPause pause)
    {
        foreach (Burst burst in _ahead)
        {
            if (pause.IsOutlastedBy(burst.PauseAfter))
                return burst.BitsFromWordStart % wordSize == 0;
        }

        return false;
    }

    private bool NearPauseEndsWord()
    {
        for (int burst = 0; burst < Math.Min(_ahead.Count, MostInterruptions); burst++)
        {
            if (_ahead[burst].BitsFromWordStart % wordSize == 0)
                return true;
        }

        return false;
    }

    /// <summary>The bits up to a later pause. They are also counted from the start of the word in doubt.</summary>
    private readonly record struct Burst(int Length, int BitsFromWordStart, long PauseAfter);
}
