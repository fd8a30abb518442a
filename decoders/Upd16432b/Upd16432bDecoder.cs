using static PanelScope.Decoders.Upd16432bProtocol;

namespace PanelScope.Decoders;

/// <summary>Gathers the bytes under each select into a frame, and carries out those that are whole.</summary>
internal sealed class Upd16432bDecoder : ProtocolDecoder, ISpiSink, ISpiPartialSink
{
    // Several times the largest memory. A select that is stuck must not fill ours.
    private const int MaxFrameBytes = 512;

    private readonly PanelOutput _output;
    private readonly Upd16432bChip _chip;
    private readonly MappedPanel _panel;
    private readonly AnnotationOutput _commandRow;
    private readonly AnnotationOutput _dataRow;
    private readonly List<byte> _bytes = [];
    private State _state = State.NoSelectYet;
    private long _start;
    private int _spareClocks;
    private bool _hasToldSettings;

    public Upd16432bDecoder(DecoderContext context)
    {
        _output = new PanelOutput(context);
        _panel = new MappedPanel(context, _output);
        _chip = new Upd16432bChip(_output, _panel);
        _commandRow = context[Upd16432b.CommandByte];
        _dataRow = context[Upd16432b.DataByte];
    }

    private enum State
    {
        NoSelectYet,

        /// <summary>The capture starts under a select, so the bytes may be out of step.</summary>
        Cut,
        Idle,
        InFrame,
    }

    private bool HasClocks => _bytes.Count > 0 || _spareClocks > 0;

    public void OnSelect(long sample, bool isSelected)
    {
        if (isSelected)
        {
            _panel.Reach(sample);
            _state = _state == State.NoSelectYet ? State.Cut : State.InFrame;
            _start = sample;
            return;
        }

        if (HasClocks)
            EndFrame(sample);
        _bytes.Clear();
        _spareClocks = 0;
        _state = State.Idle;
    }

    public void OnWord(SpiWord word)
    {
        if (word.Mosi is { } value && _state != State.NoSelectYet && word.Bits.Length == BitsInByte)
        {
            AddByte(word.Start, word.End, (byte)value);
            return;
        }

        if (!_hasToldSettings)
            _output.Fault(
                word.Start,
                word.End,
                FaultCode.Settings,
                "Set spi to 8-bit words, with DAT as mosi and STB as cs"
            );
        _hasToldSettings = true;
    }

    public void OnBits(ReadOnlySpan<SpiBit> bits)
    {
        if (bits.Length < BitsInByte)
        {
            _spareClocks = bits.Length;
            return;
        }

        // The last clock fell in the very sample of the release.
        bool[] levels = [.. bits.ToArray().Select(bit => bit.Mosi)];
        AddByte(bits[0].Sample, bits[^1].Sample, (byte)GatedClock.HighestFirst(levels));
    }

    public override void Finish(long end)
    {
        bool isInFrame = _state is State.InFrame or State.Cut;
        _panel.Finish(isInFrame ? _start : end);
        if (isInFrame)
            _output.CutByEnd(_start, end);
    }

    private void AddByte(long start, long end, byte value)
    {
        if (_state == State.InFrame && _bytes.Count == 0)
            _commandRow.Put(start, end, $"{value:X2} {Describe(value)}", $"{value:X2}");
        else
            _dataRow.Put(start, end, $"{value:X2}");
        if (_bytes.Count < MaxFrameBytes)
            _bytes.Add(value);
    }

    private void EndFrame(long end)
    {
        if (_state == State.Cut)
        {
            _output.CutByStart(_start, end);
            return;
        }

        if (_spareClocks == 0)
        {
            _chip.Execute(_start, end, [.. _bytes]);
            return;
        }

        int clocks = (BitsInByte * _bytes.Count) + _spareClocks;
        _chip.Lose(_start, end, [.. _bytes]);
        _output.Damaged(_start, end, Side.Cpu, $"frame of {clocks} clocks");
        _output.Fault(
            _start,
            end,
            FaultCode.BitSlip,
            $"A select holds {Units.Count(clocks, "clock")}, which are no whole bytes"
        );
    }
}
