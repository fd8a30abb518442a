namespace PanelScope.Decoders;

/// <summary>Without a select, words are counted from the first clock, until pauses prove that wrong.</summary>
internal sealed class SpiPauseTimeline : SpiTimeline
{
    private const string UnalignedNote =
        "the clock pauses within words, so the words are counted from the first clock and may be shifted";

    private readonly SpiPauseJudge _judge;
    private long _captureStart;
    private bool _isStartSettled;

    // The samples from the last bit to the end of the capture. It is 0 until that is known.
    private long _finalRest;

    // Set while the oldest word has a pause in it, and the bits to judge that by are still to come.
    private bool _isWaiting;

    // The last word that was put, and the clocks since the last long pause.
    private long _lastBit;
    private long _period;
    private long _transferLength;

    public SpiPauseTimeline(DecoderContext context)
        : base(context) => _judge = new SpiPauseJudge(WordSize);

    private bool CanJudge => IsHoldFull || _finalRest > 0;

    public override void OnBegin(long sample) => _captureStart = sample;

    public override void OnBits(ReadOnlySpan<SpiBit> bits)
    {
        Hold(bits);
        if (!_isWaiting || CanJudge)
            PutHeld();
    }

    public override void Finish(long end)
    {
        if (!Held.IsEmpty)
        {
            _finalRest = Math.Max(1, end - Held[^1].Sample);
            PutHeld();
            DropLastBits();
        }

        Output.Flush();
    }

    private void PutHeld()
    {
        _isWaiting = !_isStartSettled && !TrySettleStart();
        while (!_isWaiting && Held.Length >= WordSize)
            _isWaiting = !TryPutOldest();
    }

    /// <summary>A capture that begins while the clock runs may begin within a word. The first pause shows it.</summary>
    private bool TrySettleStart()
    {
        bool beginsInPause = SpiPause.IsLongPause(Held[0].Sample - _captureStart, SpiPause.PeriodOf(Held));
        if (!beginsInPause && !CanJudge)
            return false;

        int cutBits = beginsInPause ? 0 : CountCutBits();
        if (cutBits > 0)
            DropAsCutByStart(cutBits);
        _isStartSettled = true;
        return true;
    }

    private int CountCutBits()
    {
        ReadOnlySpan<SpiBit> bits = Held;
        long period = SpiPause.PeriodOf(bits);
        for (int first = 0; first < bits.Length; first += WordSize)
        {
            if (first > 0 && SpiClock.IsRest(bits[first].Sample - bits[first - 1].Sample, period))
                return 0;

            ReadOnlySpan<SpiBit> word = bits.Slice(first, Math.Min(WordSize, bits.Length - first));
            if (SpiPause.Within(word) is not { } pause)
                continue;

            int length = first + pause.BitsBefore;
            SpiPauseMeaning meaning = _judge.Judge(pause, length, bits[length..], _finalRest);
            if (meaning == SpiPauseMeaning.Slip)
                return pause.BitsBefore;
            if (pause.IsLong)
                return 0;
        }

        return SpiPause.IsLongPause(_finalRest, period) ? bits.Length % WordSize : 0;
    }

    private bool TryPutOldest()
    {
        SpiPause? found = SpiPause.Within(Held[..WordSize]);
        if (found is not null && !CanJudge)
            return false;

        CountPauseBeforeOldest();
        if (found is { } pause)
            Resolve(pause);
        else
            PutOldestWord(period: WordSize > 1 ? Held[1].Sample - Held[0].Sample : 0);
        return true;
    }

    private void CountPauseBeforeOldest()
    {
        if (_transferLength == 0 || !SpiPause.IsLongPause(Held[0].Sample - _lastBit, _period))
            return;

        _judge.CountPauseBetweenWords();
        _transferLength = 0;
    }

    private void Resolve(SpiPause pause)
    {
        long length = _transferLength + pause.BitsBefore;
        switch (_judge.Judge(pause, length, Held[pause.BitsBefore..], _finalRest))
        {
            case SpiPauseMeaning.Slip:
                DropAsSlip(pause.BitsBefore, length);
                _transferLength = 0;
                break;
            case SpiPauseMeaning.UsualEnd:
                DropAsUsual(pause.BitsBefore, length);
                _transferLength = 0;
                break;
            case SpiPauseMeaning.Unknown:
                NotePartialWords(UnalignedNote);
                PutOldestWord(pause.Period);
                break;
            case SpiPauseMeaning.Interruption:
                PutOldestWord(pause.Period);
                break;
        }
    }

    private void PutOldestWord(long period)
    {
        _period = period;
        _lastBit = Held[WordSize - 1].Sample;
        _transferLength += WordSize;
        PutWord();
    }

    /// <summary>Bits that make no word were cut by the capture's end, unless the clock had stopped before it.</summary>
    private void DropLastBits()
    {
        if (Held.IsEmpty)
            return;

        if (!SpiPause.IsLongPause(_finalRest, _period))
        {
            DropAsCutByEnd(Held.Length);
            return;
        }

        CountPauseBeforeOldest();
        long length = _transferLength + Held.Length;
        var pause = new SpiPause(Held.Length, _finalRest, _period);
        if (_judge.Judge(pause, length, after: [], _finalRest) == SpiPauseMeaning.Slip)
            DropAsSlip(Held.Length, length);
        else
            DropAsUsual(Held.Length, length);
    }
}
