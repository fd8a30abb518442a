using static PanelScope.Decoders.HpLcdProtocol;

namespace PanelScope.Decoders;

/// <summary>Splits the clocks under one pulse of PWO into opcodes and payloads.</summary>
internal sealed class HpLcdDecoder : LogicDecoder
{
    private readonly Line _clock,
        _power,
        _sync,
        _instruction,
        _data;
    private readonly AnnotationOutput _opcodeWord,
        _payloadWord;
    private readonly PanelOutput _output;
    private readonly HpLcdDisplay _display;
    private ulong _levels;
    private long _pulseStart;

    // Until SYNC first rises, a pulse that was under way when the capture began cannot be read.
    private bool _isOpening;
    private Word _word;
    private (Opcode Code, long Start, long End)? _command;

    public HpLcdDecoder(DecoderContext context)
    {
        (_clock, _power, _sync) = (context.Line(HpLcd.Clock), context.Line(HpLcd.Power), context.Line(HpLcd.Sync));
        (_instruction, _data) = (context.Line(HpLcd.Instruction), context.Line(HpLcd.Data));
        (_opcodeWord, _payloadWord) = (context[HpLcd.OpcodeWord], context[HpLcd.PayloadWord]);
        _output = new PanelOutput(context);
        _display = new HpLcdDisplay(_output, context.Text(HpLcd.Model));
    }

    public override void Begin(Edge first) =>
        (_levels, _pulseStart, _isOpening) = (first.Levels, first.Sample, _power.IsHigh(first.Levels));

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        foreach (Edge edge in edges)
        {
            (ulong before, ulong changed) = (_levels, _levels ^ edge.Levels);
            _levels = edge.Levels;
            if (_power.IsHigh(before) && (_sync.IsHigh(changed) || _power.IsHigh(changed)))
                EndWord(wasOpcode: _sync.IsHigh(before));
            if (_power.IsHigh(changed))
                OnPower(edge.Sample);
            if (_clock.IsHigh(changed & _levels) && _power.IsHigh(_levels))
                _word = _word.With(edge.Sample, (_sync.IsHigh(_levels) ? _instruction : _data).IsHigh(_levels));
        }
    }

    public override void Finish(long end)
    {
        if (!_power.IsHigh(_levels))
            return;
        if (_sync.IsHigh(_levels) && _word.Count == OpcodeClocks)
            EndWord(wasOpcode: true);
        _output.CutByEnd(_pulseStart, end);
    }

    private void OnPower(long sample)
    {
        if (_power.IsHigh(_levels))
        {
            _pulseStart = sample;
            return;
        }

        EndWord(wasOpcode: false);
        _display.Publish(_pulseStart, sample);
    }

    private void EndWord(bool wasOpcode)
    {
        (Word word, bool wasOpening) = (_word, _isOpening);
        (_word, _isOpening) = (default, false);
        if (wasOpening && word.Count > 0 && !(wasOpcode && word.Count == OpcodeClocks))
            _output.CutByStart(word.Start, word.End);
        else if (wasOpcode && word.Count > 0)
            OnOpcode(word);
        else if (!wasOpcode)
            OnPayload(word);
    }

    private void OnOpcode(Word word)
    {
        if (word.Count != OpcodeClocks || (word.Bits & 3) != 0)
        {
            _output.Damaged(word.Start, word.End, Side.Cpu, $"opcode of {word.Count} clocks");
            _output.Fault(
                word.Start,
                word.End,
                FaultCode.BitSlip,
                word.Count == OpcodeClocks
                    ? "An opcode does not begin with two zeros"
                    : $"{word.Count} clocks where an opcode has 10"
            );
            _display.Spoil();
            return;
        }

        var code = (Opcode)(word.Bits >> 2);
        _opcodeWord.Put(word.Start, word.End, $"{(byte)code:X2} {Name(code) ?? "unknown"}", $"{(byte)code:X2}");
        _command = (code, word.Start, word.End);
    }

    private void OnPayload(Word word)
    {
        if (_command is not var (code, start, end))
            return;
        _command = null;
        int count = Math.Clamp(word.Count - SkippedClocks, 0, PayloadBits(code));
        ulong payload = (word.Bits >> SkippedClocks) & ((1UL << count) - 1);
        string hex = Bytes.Hex(BitConverter.GetBytes(payload).Take((count + 7) / 8));
        if (count > 0)
            _payloadWord.Put(word.Start, word.End, $"{hex} ({count} bits)", hex);
        _display.Apply(
            new Exchange(start, word.Count > 0 ? word.End : end, Side.Cpu, Name(code) ?? "unknown", hex),
            code,
            payload,
            count
        );
    }

    /// <summary>The clocks under one level of SYNC. Only the first 64 bits matter; the rest is filler.</summary>
    private readonly record struct Word(long Start, long End, int Count, ulong Bits)
    {
        public Word With(long sample, bool bit) =>
            new(
                Count == 0 ? sample : Start,
                sample,
                Math.Min(Count + 1, 1 << 20),
                bit && Count < 64 ? Bits | (1UL << Count) : Bits
            );
    }
}
