using System.Runtime.CompilerServices;

namespace PanelScope.Decoders;

/// <summary>Follows the clock and chip select, and gathers bits into words. Like sigrok's, it never realigns without a chip select.</summary>
internal sealed class SpiDecoder : LogicDecoder
{
    private readonly Line _clock;
    private readonly Line _select;
    private readonly SpiDataLine _miso;
    private readonly SpiDataLine _mosi;
    private readonly ISpiSink? _above;
    private readonly bool _readsOnRise;
    private readonly bool _selectsWhenHigh;
    private readonly SpiBit[] _bits;
    private int _count;
    private ulong _levels;
    private bool _isSelected = true;
    private long _transferStart;

    public SpiDecoder(DecoderContext context)
    {
        (_clock, _select) = (context.Line(Spi.Clock), context.Line(Spi.Select));
        (_miso, _mosi) = (new SpiDataLine(context, Spi.Miso), new SpiDataLine(context, Spi.Mosi));
        if (!_miso.Line.IsConnected && !_mosi.Line.IsConnected)
            throw new PanelScopeException("spi needs a data line. Add :mosi=CHANNEL or :miso=CHANNEL to the stack.");
        _above = context.Above<ISpiSink>();
        _readsOnRise = context.Number(Spi.ClockPolarity) == context.Number(Spi.ClockPhase);
        _selectsWhenHigh = context.Text(Spi.SelectPolarity) == "active-high";
        _bits = new SpiBit[context.Number(Spi.WordSize)];
    }

    // Without a chip select, words are counted from the first clock.
    internal override bool NeedsWholeCapture =>
        !_select.IsConnected && _above is not ProtocolDecoder { Realigns: true };

    public override void Begin(Edge first)
    {
        (_levels, _transferStart) = (first.Levels, first.Sample);
        if (!_select.IsConnected)
            return;
        _isSelected = _select.IsHigh(first.Levels) == _selectsWhenHigh;
        _above?.OnSelect(first.Sample, _isSelected);
    }

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        (Line clock, Line select, Line mosi, Line miso, SpiBit[] bits) = (
            _clock,
            _select,
            _mosi.Line,
            _miso.Line,
            _bits
        );
        (ulong levels, ulong beforeRead) = (_levels, _readsOnRise ? 0 : ulong.MaxValue);
        foreach (Edge edge in edges)
        {
            ulong changed = edge.Levels ^ levels;
            levels = edge.Levels;
            if (select.IsHigh(changed))
                OnSelectChanged(edge.Sample);

            // Every edge writes a bit, and only a reading edge keeps it: cheaper than a branch that cannot be predicted.
            bits[_count] = new SpiBit(edge.Sample, mosi.IsHigh(levels), miso.IsHigh(levels));
            if (
                (_count += Unsafe.BitCast<bool, byte>(clock.IsHigh(changed & (levels ^ beforeRead)) & _isSelected))
                == bits.Length
            )
                PutWord();
        }

        _levels = levels;
    }

    public override void Finish(long end)
    {
        if (_count > 0)
            _above?.OnLeftover(_bits.AsSpan(0, _count));
    }

    private void OnSelectChanged(long sample)
    {
        (_isSelected, _count) = (!_isSelected, 0);
        _above?.OnSelect(sample, _isSelected);
        if (_isSelected)
        {
            _transferStart = sample;
            return;
        }

        _miso.PutTransfer(_transferStart, sample);
        _mosi.PutTransfer(_transferStart, sample);
    }

    private void PutWord()
    {
        _count = 0;
        (long start, long last) = (_bits[0].Sample, _bits[^1].Sample);
        long end = _bits.Length > 1 ? last + (last - _bits[^2].Sample) : last;
        (ulong? miso, ulong? mosi) = (_miso.Pack(_bits), _mosi.Pack(_bits));
        _above?.OnWord(new SpiWord(_bits, end, mosi, miso));
        _miso.PutBits(_bits, end);
        _mosi.PutBits(_bits, end);
        _miso.PutWord(start, end);
        _mosi.PutWord(start, end);
    }
}
