using System.Runtime.InteropServices;

namespace PanelScope.Decoders;

/// <summary>Gathers realigned bytes into frames, and gets back in step after damage.</summary>
internal sealed class Hp34401aDecoder : ProtocolDecoder, ISpiSink
{
    // Bytes of a frame are about 1 ms apart, and frames 10 ms or more.
    private const double FrameGap = 0.005;
    private const double SurelyOver = 0.05;

    private readonly DecoderContext _context;
    private readonly PanelOutput _output;
    private readonly Hp34401aPanel _panel;
    private readonly BurstAligner _aligner;
    private readonly long _frameGap;
    private readonly List<AlignedByte> _bytes = new(32);
    private bool _isLost;
    private bool _isOpening = true;
    private long _lastEnd;
    private long _lastClock;

    public Hp34401aDecoder(DecoderContext context)
    {
        (_context, _output) = (context, new PanelOutput(context));
        _panel = new Hp34401aPanel(context, _output);
        _aligner = new BurstAligner(context, OnByte, OnSlip);
        _frameGap = context.Samples(FrameGap);
    }

    internal override bool Realigns => true;

    private ReadOnlySpan<AlignedByte> Frame => CollectionsMarshal.AsSpan(_bytes);

    public void OnWord(SpiWord word)
    {
        if (word.Mosi is null)
            throw new PanelScopeException("hp34401a needs the CPU's line, SI. Add :mosi=CHANNEL to the stack.");
        _panel.IsSoProbed = word.Miso is not null;
        OnLeftover(word.Bits);
    }

    public void OnLeftover(ReadOnlySpan<SpiBit> bits)
    {
        foreach (SpiBit bit in bits)
        {
            _lastClock = bit.Sample;
            _aligner.Add(bit);
        }
    }

    public override void Finish(long end)
    {
        bool isCut = end - _lastClock < _context.Samples(SurelyOver);
        _aligner.EndBurst(isLast: !isCut);
        if (isCut && !_isLost && (_bytes.Count > 0 || _aligner.IsInsideAByte))
        {
            _output.CutByEnd(_bytes.Count > 0 ? _bytes[0].Start : _aligner.FirstSample, _lastClock);
            _isLost = true;
        }

        OnSilence();
    }

    private void OnByte(AlignedByte next)
    {
        Reach(next.Start, next.End);
        _panel.PutPanelByte(next);
        Take(next);
    }

    private void OnSlip(long start, long end, int clocks)
    {
        Reach(start, end);
        Spoil(start, end, FaultCode.BitSlip, $"{clocks} clock{(clocks == 1 ? "" : "s")} where a byte has 8");
        DropBytes(_bytes.Count);
    }

    private void Reach(long start, long end)
    {
        if (start - _lastEnd >= _frameGap)
            OnSilence();
        _lastEnd = end;
    }

    private void OnSilence()
    {
        if (_bytes.Count > 0 && !_isLost)
            Spoil(_bytes[0].Start, _bytes[^1].End, FaultCode.Truncated, $"A frame stopped short: {SiInHex()}");
        DropBytes(_bytes.Count);
        _isLost = _isOpening = false;
    }

    private void Take(AlignedByte next)
    {
        _bytes.Add(next);
        if (_isLost)
        {
            Hunt();
            return;
        }

        Hp34401aFrame kind = Hp34401aFrames.Classify(Frame);
        // The tail of a text can pass for a command that nobody knows.
        if (
            kind == Hp34401aFrame.Invalid
            || (_isOpening && kind == Hp34401aFrame.Control && !Hp34401aPanel.IsKnownControl(Frame))
        )
        {
            Spoil(
                _bytes[0].Start,
                next.End,
                FaultCode.BadFrame,
                $"These bytes make no frame, and are probably damaged: {SiInHex()}"
            );
            DropBytes(1);
            TakeAgain();
        }
        else if (kind != Hp34401aFrame.Unfinished)
        {
            _panel.Put(kind, Frame);
            _bytes.Clear();
            _isOpening = false;
        }
    }

    private void Hunt()
    {
        if (Hp34401aFrames.FindStart(Frame) is >= 0 and int start)
        {
            DropBytes(start);
            _isLost = _isOpening = false;
            TakeAgain();
        }
        else if (_bytes.Count > Hp34401aFrames.MaxLength)
        {
            DropBytes(1);
        }
    }

    private void TakeAgain()
    {
        AlignedByte[] again = [.. _bytes];
        _bytes.Clear();
        Array.ForEach(again, Take);
    }

    private void Spoil(long start, long end, string code, string message)
    {
        if (_isOpening && (_isLost || !Hp34401aFrames.HasHeader(Frame)))
        {
            if (!_isLost)
                _output.CutByStart(_bytes.Count > 0 ? _bytes[0].Start : start, end);
        }
        else
        {
            if (!_isLost)
                _output.Damaged(_bytes.Count > 0 ? _bytes[0].Start : start, end, Side.Cpu, SiInHex());
            _output.Fault(start, end, code, message);
        }

        _isLost = true;
    }

    private void DropBytes(int count)
    {
        _panel.PutStray(Frame[..count]);
        _bytes.RemoveRange(0, count);
    }

    private string SiInHex() => Bytes.Hex(_bytes.Select(each => each.Si));
}
