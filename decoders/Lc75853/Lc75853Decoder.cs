using static PanelScope.Decoders.Lc75853Protocol;

namespace PanelScope.Decoders;

/// <summary>Reads CCB transfers: eight clocks of address before CE rises, and the data under it.</summary>
internal sealed class Lc75853Decoder : LogicDecoder
{
    // No read shows a release. The chip asks for one every 25 ms while a key is down, and the recording's CPU comes
    // every 50, so reads that stop for this long mean that the key is up.
    private const double KeyUpSeconds = 0.15;

    private const int KeptBits = 64;

    private readonly Line _clock;
    private readonly Line _enable;
    private readonly Line _dataIn;
    private readonly Line _dataOut;
    private readonly AnnotationOutput _addressRow;
    private readonly AnnotationOutput _dataRow;
    private readonly PanelOutput _output;
    private readonly MappedPanel _panel;
    private readonly KeyReads _keyReads;
    private readonly long _keyUpDelay;

    // The samples of the last clocks before CE rose, in a ring.
    private readonly long[] _addressSamples = new long[AddressClocks];
    private ulong _levels;
    private long _addressClocks;
    private byte _address;
    private long _enableRise;
    private int _clocks;
    private ulong _bitsIn;
    private ulong _bitsOut;
    private bool _isFirstTransfer = true;
    private long _lastRead;

    public Lc75853Decoder(DecoderContext context)
    {
        _clock = context.Line(Lc75853.Clock);
        _enable = context.Line(Lc75853.Enable);
        _dataIn = context.Line(Lc75853.DataIn);
        _dataOut = context.Line(Lc75853.DataOut);
        _addressRow = context[Lc75853.AddressWord];
        _dataRow = context[Lc75853.DataWord];
        _output = new PanelOutput(context);
        _panel = new MappedPanel(context, _output);
        _keyReads = new KeyReads(_output, _panel, Keys);
        _keyUpDelay = context.Samples(KeyUpSeconds);
    }

    private bool HasAddress => _addressClocks >= AddressClocks;

    private long TransferStart => HasAddress ? _addressSamples[_addressClocks % AddressClocks] : _enableRise;

    // Once its address has begun, a transfer is judged only when CE falls.
    public override Lull Lull => _addressClocks > 0 || _enable.IsHigh(_levels) ? new Lull(_enable.Mask) : Lull.None;

    public override void Begin(Edge first)
    {
        _levels = first.Levels;
        _enableRise = first.Sample;
    }

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        foreach (Edge edge in edges)
        {
            ulong changed = _levels ^ edge.Levels;
            bool wasEnabled = _enable.IsHigh(_levels);
            _levels = edge.Levels;

            // Coarse sampling can put a word's last clock in the sample in which CE changes.
            if (_clock.IsHigh(changed & _levels))
                OnClock(edge.Sample, wasEnabled);
            if (_enable.IsHigh(changed) && wasEnabled)
                EndTransfer(edge.Sample);
            else if (_enable.IsHigh(changed))
                _enableRise = edge.Sample;
        }

        if (_addressClocks == 0 && !_enable.IsHigh(_levels))
            Reach(end);
    }

    public override void Finish(long end)
    {
        bool isInTransfer = _enable.IsHigh(_levels);
        Reach(isInTransfer ? TransferStart : end);
        _panel.Finish(isInTransfer ? TransferStart : end);
        if (isInTransfer)
            _output.CutByEnd(TransferStart, end);
    }

    private void OnClock(long sample, bool isEnabled)
    {
        if (!isEnabled)
        {
            _address = (byte)((_address >> 1) | (_dataIn.IsHigh(_levels) ? 0x80 : 0));
            _addressSamples[_addressClocks % AddressClocks] = sample;
            _addressClocks++;
            return;
        }

        if (_clocks < KeptBits)
        {
            _bitsIn |= _dataIn.IsHigh(_levels) ? 1UL << _clocks : 0;
            _bitsOut |= _dataOut.IsHigh(_levels) ? 1UL << _clocks : 0;
        }

        _clocks = int.CreateSaturating(_clocks + 1L);
    }

    /// <summary>Acts on the time that passes before a transfer.</summary>
    private void Reach(long sample)
    {
        long keyUp = _lastRead + _keyUpDelay;
        if (_panel.HasKeysDown && sample >= keyUp)
            _panel.SetKeys(keyUp, keyUp, down: []);
        _panel.Reach(sample);
    }

    private void EndTransfer(long end)
    {
        long start = TransferStart;
        Reach(start);
        if (_clocks > 0 && HasAddress)
            Execute(start, end);
        else if (_clocks > 0 && _isFirstTransfer)
            _output.CutByStart(start, end);
        else if (_clocks > 0)
            Slip(start, end, $"An address has {_addressClocks} clocks, and not {AddressClocks}", mayBeWrite: true);

        _isFirstTransfer &= _clocks == 0;
        _addressClocks = 0;
        _clocks = 0;
        _bitsIn = 0;
        _bitsOut = 0;
    }

    private void Execute(long start, long end)
    {
        _addressRow.Put(start, _enableRise, $"{_address:X2}");
        _dataRow.Put(_enableRise, end, $"{_clocks} bits");
        switch (_address)
        {
            case WriteAddress when _clocks == WriteClocks:
                Write(start, end);
                break;
            case WriteAddress:
                Slip(start, end, $"A write has {_clocks} clocks, and not {WriteClocks}", mayBeWrite: true);
                break;
            case ReadAddress when IsWholeRead(_clocks):
                Read(start, end);
                break;
            case ReadAddress:
                Slip(start, end, $"A read of the keys has {_clocks} clocks, and not {ReadClocks}", mayBeWrite: false);
                break;
            default:
                // Tuners and volume controls share this bus.
                _output.Exchange(
                    new Exchange(start, end, Side.Cpu, "other-device", $"{_address:X2}") { IsPart = true }
                );
                break;
        }
    }

    private void Write(long start, long end)
    {
        int third = ThirdOf(_bitsIn);
        if (third == Thirds)
        {
            _panel.LoseFrame(start, end);
            _output.Damaged(start, end, Side.Cpu, "write");
            _output.Fault(start, end, FaultCode.BadFrame, "A write ends in 11, which is none of the three thirds");
            return;
        }

        int first = third * SegmentsInThird;
        _panel.BeginFrame(start, end);
        for (int clock = 0; clock < SegmentsInThird; clock++)
            _panel.Write(SegmentBits, first + clock, Bit(_bitsIn, clock));
        if (third == 0)
            _panel.Switch(isOn: (_bitsIn & (Sleep | SegmentsOff)) == 0);
        _output.Exchange(
            new Exchange(start, end, Side.Cpu, "segments", $"{first + 1} to {first + SegmentsInThird}")
            {
                IsPart = true,
            }
        );
    }

    private void Read(long start, long end)
    {
        _lastRead = end;
        if (_dataOut.IsConnected)
            _keyReads.Add(start, end, key => Bit(_bitsOut, key.Entry) != 0);
        else
            _output.Exchange(new Exchange(start, end, Side.Cpu, "read keys", "DO is not probed") { IsPart = true });
    }

    private void Slip(long start, long end, string message, bool mayBeWrite)
    {
        if (mayBeWrite)
            _panel.LoseFrame(start, end);
        _output.Damaged(start, end, Side.Cpu, $"transfer of {_clocks} clocks");
        _output.Fault(start, end, FaultCode.BitSlip, message);
    }
}
