using static PanelScope.Decoders.HpLcdProtocol;

namespace PanelScope.Decoders;

/// <summary>Splits a transfer, which is the clocks under one pulse of PWO, into opcodes and payloads.</summary>
internal sealed class HpLcdDecoder : LogicDecoder
{
    private readonly Line _clock;
    private readonly Line _power;
    private readonly Line _sync;
    private readonly Line _instruction;
    private readonly Line _data;
    private readonly AnnotationOutput _opcodeWords;
    private readonly AnnotationOutput _payloadWords;
    private readonly PanelOutput _output;
    private readonly HpLcdDisplay _display;
    private ulong _levels;
    private long _transferStart;
    private Word _word;

    // Set during the first word of a capture that began inside a transfer, which may lack its first clocks.
    private bool _mayBeCutByStart;

    // An opcode whose payload has not ended yet.
    private Word? _pendingOpcode;

    public HpLcdDecoder(DecoderContext context)
    {
        _clock = context.Line(HpLcd.Clock);
        _power = context.Line(HpLcd.Power);
        _sync = context.Line(HpLcd.Sync);
        _instruction = context.Line(HpLcd.Instruction);
        _data = context.Line(HpLcd.Data);
        _opcodeWords = context[HpLcd.OpcodeWord];
        _payloadWords = context[HpLcd.PayloadWord];
        _output = new PanelOutput(context);
        _display = new HpLcdDisplay(_output, context.Text(HpLcd.Model));
    }

    // Only SYNC and PWO end a word.
    public override Lull Lull => new(_sync.Mask | _power.Mask);

    public override void Begin(Edge first)
    {
        _levels = first.Levels;
        _transferStart = first.Sample;
        _mayBeCutByStart = _power.IsHigh(first.Levels);
    }

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        foreach (Edge edge in edges)
        {
            ulong before = _levels;
            ulong changed = before ^ edge.Levels;
            ulong rose = changed & edge.Levels;
            _levels = edge.Levels;

            // While PWO is low the other lines have other uses.
            bool endsWord = _sync.IsHigh(changed) || _power.IsHigh(changed);
            if (endsWord && _power.IsHigh(before))
                EndWord(isOpcode: _sync.IsHigh(before));

            if (_power.IsHigh(rose))
                _transferStart = edge.Sample;
            else if (_power.IsHigh(changed))
                EndTransfer(edge.Sample);

            if (_clock.IsHigh(rose) && _power.IsHigh(_levels))
            {
                Line source = _sync.IsHigh(_levels) ? _instruction : _data;
                _word = _word.Append(edge.Sample, source.IsHigh(_levels));
            }
        }
    }

    public override void Finish(long end)
    {
        if (!_power.IsHigh(_levels))
            return;
        if (_sync.IsHigh(_levels) && _word.Clocks == OpcodeClocks)
            EndWord(isOpcode: true);
        _output.CutByEnd(_transferStart, end);
    }

    private static Opcode OpcodeOf(Word word) => (Opcode)(word.Bits >> LeadingZeros);

    private static ulong LowBits(ulong bits, int count) => bits & ((1UL << count) - 1);

    private void EndTransfer(long sample)
    {
        // If PWO fell straight after an opcode, this gives that opcode its empty payload.
        EndWord(isOpcode: false);
        _display.EndTransfer(_transferStart, sample);
    }

    private void EndWord(bool isOpcode)
    {
        Word word = _word;
        bool isWholeOpcode = isOpcode && word.Clocks == OpcodeClocks;
        bool isCutByStart = _mayBeCutByStart && word.Clocks > 0 && !isWholeOpcode;
        _word = default;
        _mayBeCutByStart = false;

        if (isCutByStart)
            _output.CutByStart(word.Start, word.End);
        else if (!isOpcode)
            OnPayload(word);
        else if (word.Clocks > 0)
            OnOpcode(word);
    }

    private void OnOpcode(Word word)
    {
        if (word.Clocks != OpcodeClocks)
        {
            OnBitSlip(word, $"{word.Clocks} clocks where an opcode has {OpcodeClocks}");
            return;
        }

        if (LowBits(word.Bits, LeadingZeros) != 0)
        {
            OnBitSlip(word, "An opcode does not begin with two zeros");
            return;
        }

        Opcode opcode = OpcodeOf(word);
        _opcodeWords.Put(word.Start, word.End, $"{(byte)opcode:X2} {Name(opcode)}", $"{(byte)opcode:X2}");
        _pendingOpcode = word;
    }

    private void OnBitSlip(Word word, string message)
    {
        _output.Damaged(word.Start, word.End, Side.Cpu, $"opcode of {word.Clocks} clocks");
        _output.Fault(word.Start, word.End, FaultCode.BitSlip, message);
        _display.MarkTransferDamaged();
    }

    private void OnPayload(Word word)
    {
        if (_pendingOpcode is not { } opcodeWord)
            return;
        _pendingOpcode = null;

        // A payload may stop short, or be followed by filler.
        Opcode opcode = OpcodeOf(opcodeWord);
        int bitCount = Math.Clamp(word.Clocks - SkippedClocks, 0, PayloadBits(opcode));
        var command = new HpLcdCommand(opcode, LowBits(word.Bits >> SkippedClocks, bitCount), bitCount);
        string hex = command.PayloadHex();
        if (bitCount > 0)
            _payloadWords.Put(word.Start, word.End, $"{hex} ({bitCount} bits)", hex);

        long end = word.Clocks > 0 ? word.End : opcodeWord.End;
        _display.Apply(command, new Exchange(opcodeWord.Start, end, Side.Cpu, Name(opcode), hex));
    }

    /// <summary>The clocks under one level of SYNC, with the first bit lowest.</summary>
    private readonly record struct Word(long Start, long End, int Clocks, ulong Bits)
    {
        // The longest payload ends well before this. Whatever follows is filler.
        private const int KeptBits = 64;

        // Counting stops here, so that a SYNC that never changes cannot overflow the count.
        private const int MaxClocks = 1 << 20;

        public Word Append(long sample, bool isHigh)
        {
            long start = Clocks == 0 ? sample : Start;
            ulong newBit = isHigh && Clocks < KeptBits ? 1UL << Clocks : 0;
            return new Word(start, sample, Math.Min(Clocks + 1, MaxClocks), Bits | newBit);
        }
    }
}
