namespace PanelScope.Decoders;

/// <summary>With a select, each transfer begins a word. One that ends within a word is judged by the others.</summary>
internal sealed class SpiSelectTimeline : SpiTimeline
{
    // Enough for a rare kind of transfer to come round again in a polling loop.
    private const int TransfersToJudgeBy = 64;

    private readonly SpiTransferLengths _lengths;

    // Transfers that have ended, but whose bits are still held. The oldest is waiting to be judged.
    private readonly Queue<Transfer> _ended = new();

    private bool _hasBegun;

    // The transfer that is under way.
    private long _length;
    private long _bitsPut;
    private bool _isCutAtStart;

    public SpiSelectTimeline(DecoderContext context)
        : base(context) => _lengths = new SpiTransferLengths(WordSize);

    public override void OnSelect(long sample, bool isSelected)
    {
        if (_length > 0)
            EndTransfer();

        _isCutAtStart = isSelected && !_hasBegun;
        _hasBegun = true;
    }

    public override void OnBits(ReadOnlySpan<SpiBit> bits)
    {
        Hold(bits);
        _length += bits.Length;
        PutEnded(mayWait: true);

        // Only its end can show where the words of a cut transfer begin.
        if (_ended.Count == 0 && (!_isCutAtStart || IsHoldFull))
            PutOpenWords();
    }

    public override void Finish(long end)
    {
        PutEnded(mayWait: false);
        PutOpenWords();
        if (!Held.IsEmpty)
            DropAsCutByEnd(Held.Length);
        Output.Flush();
    }

    private void PutOpenWords()
    {
        while (Held.Length >= WordSize)
        {
            PutWord();
            _bitsPut += WordSize;
        }
    }

    private void EndTransfer()
    {
        if (!_isCutAtStart)
            _lengths.Add(_length);
        _ended.Enqueue(new Transfer(_length, (int)(_length - _bitsPut), _isCutAtStart));
        _length = 0;
        _bitsPut = 0;
        PutEnded(mayWait: true);
    }

    private void PutEnded(bool mayWait)
    {
        while (_ended.TryPeek(out Transfer transfer))
        {
            bool isWhole = transfer.Length % WordSize == 0;
            if (!isWhole && mayWait && _ended.Count <= TransfersToJudgeBy && !IsHoldFull)
                return;

            _ended.Dequeue();
            bool lacksStart = transfer.IsCutAtStart && !isWhole && _lengths.CountOf(transfer.Length) == 0;
            if (lacksStart)
                PutCut(transfer);
            else
                Put(transfer);
        }
    }

    private void Put(Transfer transfer)
    {
        PutWords(transfer.HeldBits / WordSize);
        int spareBits = transfer.HeldBits % WordSize;
        if (spareBits == 0)
            return;

        if (_lengths.IsSlip(transfer.Length))
            DropAsSlip(spareBits, transfer.Length);
        else
            DropAsUsual(spareBits, transfer.Length);
    }

    private void PutCut(Transfer transfer)
    {
        if (transfer.HeldBits < transfer.Length)
        {
            DropAsCut(transfer.HeldBits, "the capture begins within this transfer, so its words above are shifted");
            return;
        }

        // Words can be counted back from the end only on a bus whose transfers end with a whole one.
        int words = _lengths.AreMostlyWhole ? transfer.HeldBits / WordSize : 0;
        DropAsCutByStart(transfer.HeldBits - (words * WordSize));
        PutWords(words);
    }

    private void PutWords(int count)
    {
        for (int word = 0; word < count; word++)
            PutWord();
    }

    private readonly record struct Transfer(long Length, int HeldBits, bool IsCutAtStart);
}
