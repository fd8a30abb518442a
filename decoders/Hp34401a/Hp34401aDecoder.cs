using System.Runtime.InteropServices;

namespace PanelScope.Decoders;

/// <summary>Gathers realigned bytes into frames, and resyncs after damage.</summary>
internal sealed class Hp34401aDecoder : ProtocolDecoder, ISpiSink
{
    // Bytes of a frame are about 1 ms apart, and frames 10 ms or more. A frame may still go on after such a pause.
    private const double FrameGapSeconds = 0.005;

    // Ten frame gaps. A capture that ends sooner after an unfinished frame may have cut it.
    private const double EndMarginSeconds = 0.05;

    // Room for a full display's text with its marks.
    private const int UsualFrameLength = 32;

    private readonly PanelOutput _output;
    private readonly Hp34401aByteRows _rows;
    private readonly Hp34401aPanel _panel;
    private readonly BurstAligner _aligner;
    private readonly long _frameGap;
    private readonly long _endMargin;

    // The frame so far. During a resync, the bytes whose place is not known.
    private readonly List<AlignedByte> _pending = new(UsualFrameLength);
    private State _state = State.Opening;
    private long _lastByteEnd;

    public Hp34401aDecoder(DecoderContext context)
    {
        _output = new PanelOutput(context);
        _rows = new Hp34401aByteRows(context);
        _panel = new Hp34401aPanel(_output);
        _aligner = new BurstAligner(context.Samples(seconds: 1), OnByte, OnSlip);
        _frameGap = context.Samples(FrameGapSeconds);
        _endMargin = context.Samples(EndMarginSeconds);
    }

    private enum State
    {
        /// <summary>Reading the first bytes as a frame, although the capture may start inside one.</summary>
        Opening,

        /// <summary>The first bytes were no frame. Nothing is a fault until a frame has been found.</summary>
        SeekingFirstFrame,

        InSync,

        /// <summary>Looking for the start of a frame after damage.</summary>
        Resyncing,
    }

    public override bool Realigns => true;

    private ReadOnlySpan<AlignedByte> Pending => CollectionsMarshal.AsSpan(_pending);

    private bool IsReadingAFrame => _state is State.Opening or State.InSync;

    public void OnWord(SpiWord word)
    {
        if (word.Mosi is null)
            throw new PanelScopeException("hp34401a needs the CPU's line, SI. Add :mosi=CHANNEL to the stack.");
        _panel.IsSoProbed = word.Miso is not null;

        // Without a chip select, spi's words are out of step after one slip, so only their bits are used.
        AddBits(word.Bits);
    }

    public void OnLeftover(ReadOnlySpan<SpiBit> bits) => AddBits(bits);

    public override void Finish(long end)
    {
        bool endsSoonAfterAClock = end - _aligner.LastClock < _endMargin;
        _aligner.Finish(mayByteContinue: endsSoonAfterAClock);
        ReadLastFrames(mayBeCutByEnd: endsSoonAfterAClock);

        if (IsReadingAFrame && (_pending.Count > 0 || _aligner.IsInsideAByte))
        {
            long start = _pending.Count > 0 ? _pending[0].Start : _aligner.FirstClock;
            _output.CutByEnd(start, _aligner.LastClock);
        }

        DropBytes(_pending.Count);
    }

    private void AddBits(ReadOnlySpan<SpiBit> bits)
    {
        foreach (SpiBit bit in bits)
            _aligner.Add(bit);
    }

    private void OnByte(AlignedByte next)
    {
        bool followsPause = next.Start - _lastByteEnd >= _frameGap;
        _lastByteEnd = next.End;
        if (_panel.IsSoProbed)
            _rows.PutPanelByte(next);
        Take(next with { FollowsPause = followsPause });
    }

    private void OnSlip(BitSlip slip)
    {
        // The frame before the pause is judged by itself, since nothing readable follows it.
        if (slip.Start - _lastByteEnd >= _frameGap)
        {
            ReadLastFrames(mayBeCutByEnd: false);
            StartAfresh();
        }

        // The start of a capture can only shorten its very first byte. Any other slip is damage.
        bool mayBeCutByStart = _lastByteEnd == 0 && slip.Clocks < Hp34401a.BitsPerByte;
        if (_state == State.Opening && !mayBeCutByStart)
            _state = State.InSync;

        _lastByteEnd = slip.End;
        string clocks = slip.Clocks == 1 ? "1 clock" : $"{slip.Clocks} clocks";
        LoseSync(Pending, slip.Start, slip.End, FaultCode.BitSlip, $"{clocks} where a byte has {Hp34401a.BitsPerByte}");
        DropBytes(_pending.Count);
    }

    private void Take(AlignedByte next)
    {
        // With no frame under way, a pause is the best sign that one starts.
        bool isInsideAFrame = IsReadingAFrame && _pending.Count > 0;
        if (next.FollowsPause && !isInsideAFrame)
            StartAfresh();

        _pending.Add(next);
        switch (_state)
        {
            case State.Opening or State.InSync:
                OnFrame(Hp34401aFramer.FirstFrame(Pending, isLast: false));
                break;
            case State.SeekingFirstFrame or State.Resyncing:
                Resync();
                break;
        }
    }

    private void StartAfresh()
    {
        DropBytes(_pending.Count);
        _state = State.InSync;
    }

    /// <summary>Settles the pending bytes when no more can follow, but for a frame cut by the end.</summary>
    private void ReadLastFrames(bool mayBeCutByEnd)
    {
        while (IsReadingAFrame && _pending.Count > 0)
        {
            Hp34401aFrame frame = Hp34401aFramer.FirstFrame(Pending, isLast: true);
            bool runsToTheEnd = frame.Kind == Hp34401aFrameKind.Truncated && frame.Length == _pending.Count;
            if (runsToTheEnd && mayBeCutByEnd)
                return;
            OnFrame(frame);
        }
    }

    private void OnFrame(Hp34401aFrame frame)
    {
        if (frame.Kind == Hp34401aFrameKind.Unfinished)
            return;

        ReadOnlySpan<AlignedByte> bytes = Pending[..frame.Length];
        if (frame.Kind == Hp34401aFrameKind.Truncated)
        {
            Reject(bytes, FaultCode.Truncated, $"A frame stopped short: {InHex(bytes)}");
            DropBytes(frame.Length);
            _state = State.InSync;
        }
        else if (frame.Kind == Hp34401aFrameKind.Invalid || MayBeTailOfCutText(frame.Kind))
        {
            Reject(bytes, FaultCode.BadFrame, $"These bytes make no frame, and are probably damaged: {InHex(bytes)}");

            // A frame may start at any byte but the first.
            DropBytes(1);
        }
        else
        {
            _rows.PutFrame(frame.Kind, bytes);
            _panel.Put(frame.Kind, bytes);
            _pending.RemoveRange(0, frame.Length);
            _state = State.InSync;
        }

        ReplayPending();
    }

    // The tail of a text can pass for a control frame that nobody knows.
    private bool MayBeTailOfCutText(Hp34401aFrameKind kind) =>
        _state == State.Opening
        && kind == Hp34401aFrameKind.Control
        && !Hp34401aProtocol.IsKnownControl(_pending[0].Si, _pending[1].Si);

    private void Resync()
    {
        if (Hp34401aGrammar.FindFrameStart(Pending) is int start)
        {
            DropBytes(start);
            _state = State.InSync;
            ReplayPending();
        }
        else if (_pending.Count > Hp34401aGrammar.MaxFrameLength)
        {
            DropBytes(1);
        }
    }

    private void ReplayPending()
    {
        AlignedByte[] bytes = [.. _pending];
        _pending.Clear();
        foreach (AlignedByte next in bytes)
            Take(next);
    }

    private void Reject(ReadOnlySpan<AlignedByte> frame, string faultCode, string message) =>
        LoseSync(frame, frame[0].Start, frame[^1].End, faultCode, message);

    /// <summary>Gives up a frame, and reports the fault unless the start of the capture explains it.</summary>
    private void LoseSync(ReadOnlySpan<AlignedByte> frame, long faultStart, long faultEnd, string code, string message)
    {
        long frameStart = frame.IsEmpty ? faultStart : frame[0].Start;
        switch (_state)
        {
            case State.Opening when !Hp34401aGrammar.HasHeader(frame) && !Hp34401aGrammar.HasPauseInside(frame):
                _output.CutByStart(frameStart, faultEnd);
                _state = State.SeekingFirstFrame;
                break;
            case State.Opening or State.InSync:
                _output.Damaged(frameStart, faultEnd, Side.Cpu, InHex(frame));
                _output.Fault(faultStart, faultEnd, code, message);
                _state = _state == State.Opening ? State.SeekingFirstFrame : State.Resyncing;
                break;
            case State.Resyncing:
                _output.Fault(faultStart, faultEnd, code, message);
                break;
            case State.SeekingFirstFrame:
                break;
        }
    }

    private void DropBytes(int count)
    {
        _rows.PutStray(Pending[..count]);
        _pending.RemoveRange(0, count);
    }

    private static string InHex(ReadOnlySpan<AlignedByte> bytes) => Bytes.Hex(bytes.ToArray().Select(next => next.Si));
}
