using static PanelScope.Decoders.Hp53131aProtocol;

namespace PanelScope.Decoders;

/// <summary>Finds frames of 16 words by the order of their cells.</summary>
internal sealed class Hp53131aDecoder(DecoderContext context) : ProtocolDecoder, ISpiSink
{
    private const int WordBits = 32;

    private readonly PanelOutput _output = new(context);
    private readonly AnnotationOutput _cell = context[Hp53131a.CellWord],
        _extra = context[Hp53131a.ExtraWord],
        _stray = context[Hp53131a.StrayWord];
    private readonly Hp53131aDisplay _display = new();
    private readonly List<(long Start, long End, uint Value)> _words = [];
    private long? _selectedAt;
    private bool _hasSeenSelect;
    private bool _isOpening = true;
    private bool _isLost;

    public void OnSelect(long sample, bool isSelected)
    {
        // spi drops a word that is short of clocks, so all that shows is a select without one.
        if (!isSelected && _selectedAt is { } start)
            Spoil(start, sample, FaultCode.BitSlip, "A select held fewer than 32 clocks");
        _selectedAt = isSelected && _hasSeenSelect ? sample : null;
        _hasSeenSelect = true;
    }

    public void OnWord(SpiWord word)
    {
        _selectedAt = null;
        uint value = (uint)(
            word.Mosi
            ?? throw new PanelScopeException("hp53131a reads its data from mosi. Add :mosi=CHANNEL to the stack.")
        );
        if (word.Bits.Length != WordBits)
        {
            _isOpening = false;
            if (!_isLost)
                Spoil(
                    word.Start,
                    word.End,
                    FaultCode.Settings,
                    "Set spi to wordsize 32, cpol 1, cpha 1, cs_polarity active-high"
                );
            return;
        }

        bool hasSlipped = ClockTiming.HasExtraClock(word.Bits);
        if (hasSlipped)
            Spoil(word.Start, word.End, FaultCode.BitSlip, "A word has a clock too many");
        else if (!Fits(value, _words.Count) && !_isLost)
            Spoil(word.Start, word.End, FaultCode.BadFrame, $"Word {value:X8} is out of order");
        else if (!Fits(value, _words.Count))
            DropWords();

        // A blank word fits anywhere, so it cannot show where a frame begins.
        if (!hasSlipped && Fits(value, _words.Count) && (value != 0 || _words.Count > 0 || !_isLost))
            Add(word.Start, word.End, value);
        else
            _stray.Put(word.Start, word.End, $"Stray {value:X8}", "?");
    }

    public override void Finish(long end)
    {
        if (_words.Count > 0)
            _output.CutByEnd(_words[0].Start, _words[^1].End);
        DropWords();
    }

    private void Add(long start, long end, uint value)
    {
        _words.Add((start, end, value));
        if (_words.Count < Order.Length)
            return;
        foreach ((int place, (long from, long to, uint word)) in _words.Index())
        {
            if (Order[place] != Extra)
                _cell.Put(
                    from,
                    to,
                    $"Cell {Order[place]}: {Hp53131aDisplay.Describe(word)} ({word:X8})",
                    $"{Hp53131aDisplay.Describe(word)}"
                );
            else if (word is Filler or 0)
                _extra.Put(from, to, "Filler", "-");
            else
                _extra.Put(from, to, $"Cell {CellOf(word)} again ({word:X8})", "+");
        }

        (Screen screen, bool isNewText) = _display.Show([.. _words.Select(word => word.Value)]);
        _output.Show(_words[0].Start, end, screen);
        _output.Exchange(
            new Exchange(_words[0].Start, end, Side.Cpu, "text", _display.Summary)
            {
                Written = isNewText ? screen : null,
            }
        );
        _words.Clear();
        _isOpening = _isLost = false;
    }

    private void Spoil(long start, long end, string code, string message)
    {
        long first = _words.Count > 0 ? _words[0].Start : start;
        if (_isOpening && _words.Count == 0 && code == FaultCode.BadFrame)
        {
            _output.CutByStart(first, end);
        }
        else
        {
            _output.Damaged(first, end, Side.Cpu, $"frame, at word {_words.Count + 1}");
            _output.Fault(start, end, code, message);
        }

        DropWords();
        (_isOpening, _isLost) = (false, true);
    }

    private void DropWords()
    {
        foreach ((long start, long end, uint value) in _words)
            _stray.Put(start, end, $"Stray {value:X8}", "?");
        _words.Clear();
    }
}
