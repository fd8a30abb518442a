using static PanelScope.Decoders.HpLcdProtocol;

namespace PanelScope.Decoders;

/// <summary>Plays the CPU on the LCD bus. Damage counts opcodes.</summary>
internal sealed class HpLcdEncoder : PanelEncoder
{
    private const double Period = 30e-6;

    private readonly Line _power,
        _sync,
        _instruction,
        _data;
    private readonly SerialPen _pen;
    private FlagNames _names = Annunciators(HpLcd.Model.Default);

    public HpLcdEncoder(Waveform wave)
        : base(wave)
    {
        _pen = new SerialPen(wave, wave.Add(HpLcd.Clock, false), Period, idlesHigh: false);
        (_power, _sync, _instruction, _data) = (
            wave.Add(HpLcd.Power, false),
            wave.Add(HpLcd.Sync, false),
            wave.Add(HpLcd.Instruction, false),
            wave.Add(HpLcd.Data, false)
        );
    }

    public override IReadOnlyList<string> DamageKinds => [SerialPen.ExtraClock, SerialPen.MissingClock];

    public override IReadOnlyList<Verb> Verbs =>
        [
            new("model 3457a|3478a|6060b", words => _names = Annunciators(words.OneOf(HpLcd.Model.Values))),
            new("text TEXT", words => SendText(CellWriter.Parse(words.Word(), Cells))),
            new("indicators NAME ...", words => SendPulse(Selecting, (Opcode.Annunciators, _names.Read(words), Cells))),
            new("send OPCODE[:BYTE,BYTE..] ...", words => SendPulse(words.Rest(() => ReadCommand(words.Word())))),
        ];

    private static (Opcode, ulong, int) Selecting => (Opcode.Select, DisplayDevice, 8);

    private static (Opcode, ulong, int) ReadCommand(string text)
    {
        var words = new Arguments("send OPCODE[:BYTE,BYTE..] ...", text.Split(':', ','));
        (byte opcode, byte[] payload) = (words.Hex(), words.Rest(words.Hex));
        return payload.Length <= 7
            ? (
                (Opcode)opcode,
                payload.Select((value, place) => (ulong)value << (8 * place)).Aggregate(0UL, (all, next) => all | next),
                8 * payload.Length
            )
            : throw words.Wrong("a payload has at most 7 bytes");
    }

    private void SendText(IReadOnlyList<Cell> cells)
    {
        ulong a = 0,
            b = 0,
            c = 0;
        foreach (Cell cell in cells)
        {
            int code = Enumerable.Range(0, 128).FirstOrDefault(candidate => Character(candidate) == cell.Character, -1);
            int mark = Array.IndexOf(Marks, cell.Marks);
            if (code < 0 || mark < 0)
                throw Bytes.NoSuchCharacter(code < 0 ? cell.Character : ';');
            (a, b, c) = (
                (a << 4) | (uint)(code & 15),
                (b << 4) | (uint)(((code >> 4) & 3) | (mark << 2)),
                (c << 4) | (uint)(code >> 6)
            );
        }

        SendPulse(
            Selecting,
            (Opcode.ToggleB8, 0, 0),
            (Opcode.PlaneA, a, 4 * Cells),
            (Opcode.PlaneB, b, 4 * Cells),
            (Opcode.PlaneC, c, 4 * Cells),
            (Opcode.ToggleC8, 0, 0)
        );
    }

    private void SendPulse(params (Opcode Code, ulong Payload, int Bits)[] commands)
    {
        Step(_power, true);
        foreach ((Opcode code, ulong payload, int bits) in commands)
        {
            Step(_sync, true);
            SendBits(_instruction, (ulong)code << 2, OpcodeClocks, NextDamage());
            Step(_sync, false);
            SendBits(_data, payload << SkippedClocks, SkippedClocks + bits, null);
        }

        Step(_power, false);
        Wave.Wait(0.01);
    }

    private void SendBits(Line line, ulong bits, int count, string? damage)
    {
        _pen.Send(count, damage, bit => Wave.Set(line, ((bits >> bit) & 1) != 0));
        Step(line, false);
    }

    private void Step(Line line, bool level)
    {
        Wave.Set(line, level);
        Wave.Hold(Period);
    }
}
