using static PanelScope.Decoders.Hp53131aProtocol;

namespace PanelScope.Decoders;

/// <summary>Finds frames of 16 words. Nothing marks where one begins, so it goes by the order of their cells.</summary>
internal sealed class Hp53131aDecoder(DecoderContext context) : ProtocolDecoder, ISpiSink
{
    private readonly PanelOutput _output = new(context);
    private readonly AnnotationOutput _cellWords = context[Hp53131a.CellWord];
    private readonly AnnotationOutput _extraWords = context[Hp53131a.ExtraWord];
    private readonly AnnotationOutput _strayWords = context[Hp53131a.StrayWord];
    private readonly Hp53131aDisplay _display = new();
    private readonly List<Word> _frame = [];
    private State _state = State.CaptureStart;
    private bool _hasSeenSelect;

    // Where the present select began, for as long as it has held no word.
    private long? _emptySelectStart;

    private enum State
    {
        /// <summary>No frame has ended yet, and the capture may have begun inside one.</summary>
        CaptureStart,

        /// <summary>The last frame was whole.</summary>
        InSync,

        /// <summary>A frame was lost. Until one is whole again, words out of order are no new fault.</summary>
        Resyncing,
    }

    public void OnSelect(long sample, bool isSelected)
    {
        // spi drops a word that is short of clocks, so all that shows is a select without a word.
        if (!isSelected && _emptySelectStart is { } start)
            LoseFrame(start, sample, FaultCode.BitSlip, "A select held fewer than 32 clocks");

        // The first call gives the level at the start of the capture, where a select may well be short.
        _emptySelectStart = isSelected && _hasSeenSelect ? sample : null;
        _hasSeenSelect = true;
    }

    public void OnWord(SpiWord word)
    {
        _emptySelectStart = null;
        if (word.Mosi is not { } value)
            throw new PanelScopeException("hp53131a reads its data from mosi. Add :mosi=CHANNEL to the stack.");

        var received = new Word(word.Start, word.End, (uint)value);
        if (word.Bits.Length != WordBits)
            OnWrongWordSize(received);
        else if (ClockTiming.HasSqueezedInClock(word.Bits))
            OnExtraClock(received);
        else
            OnCleanWord(received);
    }

    public override void Finish(long end)
    {
        if (_frame.Count > 0)
            _output.CutByEnd(_frame[0].Start, _frame[^1].End);
        DropFrame();
    }

    private void OnWrongWordSize(Word word)
    {
        const string Remedy = "Set spi to wordsize 32, cpol 1, cpha 1, cs_polarity active-high";
        if (_state != State.Resyncing)
            LoseFrame(word.Start, word.End, FaultCode.Settings, Remedy);
    }

    private void OnExtraClock(Word word)
    {
        LoseFrame(word.Start, word.End, FaultCode.BitSlip, "A word has a clock too many");
        PutStray(word);
    }

    private void OnCleanWord(Word word)
    {
        if (!Fits(word.Value, _frame.Count))
            OnOutOfOrder(word);

        // A word that broke one frame may be the first of the next.
        if (!CanAppend(word))
        {
            PutStray(word);
            return;
        }

        _frame.Add(word);
        if (_frame.Count == Order.Length)
            OnWholeFrame();
    }

    private bool CanAppend(Word word)
    {
        // An empty word fits anywhere, so it cannot show where a frame begins.
        bool needsFrameStart = _state == State.Resyncing && _frame.Count == 0;
        if (needsFrameStart && word.Value == EmptyWord)
            return false;
        return Fits(word.Value, _frame.Count);
    }

    private void OnOutOfOrder(Word word)
    {
        switch (_state)
        {
            case State.Resyncing:
                DropFrame();
                break;
            case State.CaptureStart when _frame.Count == 0:
                _output.CutByStart(word.Start, word.End);
                _state = State.Resyncing;
                break;
            default:
                LoseFrame(word.Start, word.End, FaultCode.BadFrame, $"Word {word.Value:X8} is out of order");
                break;
        }
    }

    private void OnWholeFrame()
    {
        var values = new uint[_frame.Count];
        for (int place = 0; place < _frame.Count; place++)
        {
            PutWord(_frame[place], Order[place]);
            values[place] = _frame[place].Value;
        }

        _display.Refresh(values);
        long start = _frame[0].Start;
        long end = _frame[^1].End;
        Screen? written = _display.HasNewText ? _display.Screen : null;
        _output.Show(start, end, _display.Screen);
        _output.Exchange(
            new Exchange(start, end, Side.Cpu, "text", _display.Summary) { Kind = ExchangeKind.Text, Written = written }
        );

        _frame.Clear();
        _state = State.InSync;
    }

    /// <summary>Reports a fault, and gives up the frame in which it lies.</summary>
    private void LoseFrame(long start, long end, string faultCode, string message)
    {
        long frameStart = _frame.Count > 0 ? _frame[0].Start : start;
        _output.Damaged(frameStart, end, Side.Cpu, $"frame, at word {_frame.Count + 1}");
        _output.Fault(start, end, faultCode, message);
        DropFrame();
        _state = State.Resyncing;
    }

    private void DropFrame()
    {
        foreach (Word word in _frame)
            PutStray(word);
        _frame.Clear();
    }

    private void PutWord(Word word, int cell)
    {
        (long start, long end, uint value) = word;
        if (cell != Extra)
        {
            // Describe is called inside the texts, so that it costs nothing when the row is not wanted.
            _cellWords.Put(
                start,
                end,
                $"Cell {cell}: {Hp53131aFont.Describe(value)} ({value:X8})",
                $"{Hp53131aFont.Describe(value)}"
            );
        }
        else if (IsFiller(value))
        {
            _extraWords.Put(start, end, "Filler", "-");
        }
        else
        {
            _extraWords.Put(start, end, $"Cell {CellOf(value)} again ({value:X8})", "+");
        }
    }

    private void PutStray(Word word) => _strayWords.Put(word.Start, word.End, $"Stray {word.Value:X8}", "?");

    private readonly record struct Word(long Start, long End, uint Value);
}
