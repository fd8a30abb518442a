using System.Runtime.CompilerServices;

namespace PanelScope.Decoders;

/// <summary>
/// Follows the clock and chip select, and gathers bits into words.
/// Like sigrok's decoder, it never realigns its words without a chip select.
/// </summary>
internal sealed class SpiDecoder : LogicDecoder
{
    private readonly Line _clock;
    private readonly Line _select;
    private readonly SpiDataLine _miso;
    private readonly SpiDataLine _mosi;
    private readonly ISpiSink? _above;
    private readonly SpiTimeline? _timeline;
    private readonly ISpiPartialSink? _partialWords;
    private readonly bool _readsOnRise;
    private readonly bool _selectsWhenHigh;

    // The word that is being gathered.
    private readonly SpiBit[] _bits;
    private int _bitCount;

    private ulong _levels;
    private bool _isSelected = true;
    private long _transferStart;

    public SpiDecoder(DecoderContext context)
    {
        _clock = context.Line(Spi.Clock);
        _select = context.Line(Spi.Select);
        _miso = new SpiDataLine(context, Spi.Miso);
        _mosi = new SpiDataLine(context, Spi.Mosi);
        if (!_miso.Line.IsConnected && !_mosi.Line.IsConnected)
            throw new PanelScopeException("spi needs a data line. Add :mosi=CHANNEL or :miso=CHANNEL to the stack.");

        _above = context.Above<ISpiSink>();
        _timeline = _above as SpiTimeline;
        _partialWords = _above as ISpiPartialSink;
        _selectsWhenHigh = context.Text(Spi.SelectPolarity) == Spi.ActiveHigh;
        _bits = new SpiBit[context.Number(Spi.WordSize)];

        // Modes 0 and 3 read at the rising edge, and modes 1 and 2 at the falling one.
        _readsOnRise = context.Number(Spi.ClockPolarity) == context.Number(Spi.ClockPhase);
    }

    // Without a chip select, words are counted from the first clock.
    public override bool NeedsWholeCapture => !_select.IsConnected && _above is not ProtocolDecoder { Realigns: true };

    /// <summary>No edge ends the last bit, so it is taken to be as long as the one before it.</summary>
    public static long WordEnd(ReadOnlySpan<SpiBit> bits)
    {
        long lastBitStart = bits[^1].Sample;
        long bitLength = bits.Length > 1 ? lastBitStart - bits[^2].Sample : 0;
        return lastBitStart + bitLength;
    }

    public override void Begin(Edge first)
    {
        _levels = first.Levels;
        _transferStart = first.Sample;
        _timeline?.OnBegin(first.Sample);
        if (!_select.IsConnected)
            return;

        _isSelected = _select.IsHigh(first.Levels) == _selectsWhenHigh;
        _above?.OnSelect(first.Sample, _isSelected);
    }

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        // Local copies can stay in registers.
        Line clock = _clock;
        Line select = _select;
        Line mosi = _mosi.Line;
        Line miso = _miso.Line;
        SpiBit[] bits = _bits;
        ulong levels = _levels;

        // Inverting the levels turns a falling edge into a rising one, so that one test serves all four modes.
        ulong inversion = _readsOnRise ? 0 : ulong.MaxValue;
        foreach (Edge edge in edges)
        {
            ulong changed = edge.Levels ^ levels;
            levels = edge.Levels;
            if (select.IsHigh(changed))
                OnSelectChanged(edge, changed);

            // Every edge stores a bit, but only a sampling edge counts it. The others are overwritten.
            // That is cheaper than a branch that the processor could not predict.
            bits[_bitCount] = new SpiBit(edge.Sample, mosi.IsHigh(levels), miso.IsHigh(levels));
            bool isSamplingEdge = clock.IsHigh(changed & (levels ^ inversion));
            _bitCount += Unsafe.BitCast<bool, byte>(isSamplingEdge & _isSelected);
            if (_bitCount == bits.Length)
                PutWord();
        }

        _levels = levels;
    }

    public override void Finish(long end)
    {
        if (_bitCount > 0)
            _above?.OnLeftover(_bits.AsSpan(0, _bitCount));
    }

    private void OnSelectChanged(Edge edge, ulong changed)
    {
        long sample = edge.Sample;
        if (_bitCount > 0)
            _partialWords?.OnBits(PartialWord(edge, changed));

        _isSelected = !_isSelected;
        _bitCount = 0; // Any partial word is dropped.
        _above?.OnSelect(sample, _isSelected);
        if (_isSelected)
        {
            _transferStart = sample;
            return;
        }

        _miso.PutTransfer(_transferStart, sample);
        _mosi.PutTransfer(_transferStart, sample);
    }

    /// <summary>The bits that a release of the select drops, of which only some decoders are told.</summary>
    private ReadOnlySpan<SpiBit> PartialWord(Edge release, ulong changed)
    {
        bool isSamplingEdge = _clock.IsHigh(changed) && _clock.IsHigh(release.Levels) == _readsOnRise;
        if (!isSamplingEdge || _bitCount != _bits.Length - 1)
            return _bits.AsSpan(0, _bitCount);

        // Coarse sampling can put a word's last clock in the sample of the release. The chip did get that bit.
        ulong levelsBefore = release.Levels ^ changed;
        _bits[^1] = new SpiBit(release.Sample, _mosi.Line.IsHigh(levelsBefore), _miso.Line.IsHigh(levelsBefore));
        return _bits;
    }

    private void PutWord()
    {
        _bitCount = 0;
        long start = _bits[0].Sample;
        long end = WordEnd(_bits);

        ulong? miso = _miso.AssembleWord(_bits);
        ulong? mosi = _mosi.AssembleWord(_bits);
        _above?.OnWord(new SpiWord(_bits, end, mosi, miso));

        _miso.PutBits(_bits, end);
        _mosi.PutBits(_bits, end);
        _miso.PutWord(start, end);
        _mosi.PutWord(start, end);
    }
}
