using static PanelScope.Decoders.HpLcdProtocol;

namespace PanelScope.Decoders;

/// <summary>Plays the CPU on the LCD bus. Damage counts opcodes.</summary>
internal sealed class HpLcdEncoder : PanelEncoder
{
    // In seconds. A real clock is uneven, from 18 to 82 µs a bit.
    private const double ClockPeriod = 30e-6;
    private const double PauseAfterTransfer = 0.01;

    // With the skipped clocks, no more fit in the 64 bits that are sent from.
    private const int MaxPayloadBytes = 7;
    private const string SendUsage = "send OPCODE[:BYTE,BYTE..] ...";

    private static readonly HpLcdCommand SelectDisplay = new(Opcode.Select, DisplayDevice, DeviceBits);

    private readonly SerialPen _pen;
    private readonly Line _power;
    private readonly Line _sync;
    private readonly Line _instruction;
    private readonly Line _data;
    private FlagNames _annunciatorNames = HpLcdModels.Annunciators(HpLcdModels.Unknown);

    public HpLcdEncoder(Waveform wave)
        : base(wave)
    {
        Line clock = wave.Add(HpLcd.Clock, false);
        _power = wave.Add(HpLcd.Power, false);
        _sync = wave.Add(HpLcd.Sync, false);
        _instruction = wave.Add(HpLcd.Instruction, false);
        _data = wave.Add(HpLcd.Data, false);
        _pen = new SerialPen(wave, clock, ClockPeriod, idlesHigh: false);
    }

    public override IReadOnlyList<string> DamageKinds => [SerialPen.ExtraClock, SerialPen.MissingClock];

    public override IReadOnlyList<Verb> Verbs =>
        [
            new("model 3457a|3478a|6060b", SetModel),
            new("text TEXT", SendText),
            new("indicators NAME ...", SendAnnunciators),
            new(SendUsage, SendCommands),
        ];

    /// <summary>Parses a word such as "BC:40,F8".</summary>
    private static HpLcdCommand ParseCommand(string text)
    {
        var parts = new Arguments(SendUsage, text.Split(':', ','));
        var opcode = (Opcode)parts.Hex();
        byte[] bytes = parts.Rest(parts.Hex);
        if (bytes.Length > MaxPayloadBytes)
            throw parts.Wrong($"a payload has at most {MaxPayloadBytes} bytes");

        ulong payload = 0;
        for (int index = 0; index < bytes.Length; index++)
            payload |= (ulong)bytes[index] << (8 * index);
        return new HpLcdCommand(opcode, payload, 8 * bytes.Length);
    }

    private void SetModel(Arguments arguments)
    {
        string model = arguments.OneOf(HpLcd.Model.Values);
        _annunciatorNames = HpLcdModels.Annunciators(model);
    }

    private void SendText(Arguments arguments)
    {
        ulong planeA = 0;
        ulong planeB = 0;
        ulong planeC = 0;
        foreach (Cell cell in CellWriter.Parse(arguments.Word(), Cells))
        {
            var nibbles = HpLcdNibbles.FromCell(cell);
            planeA = (planeA << NibbleBits) | nibbles.A;
            planeB = (planeB << NibbleBits) | nibbles.B;
            planeC = (planeC << NibbleBits) | nibbles.C;
        }

        SendTransfer(
            SelectDisplay,
            new HpLcdCommand(Opcode.Unexplained),
            new HpLcdCommand(Opcode.PlaneA, planeA, PlaneBits),
            new HpLcdCommand(Opcode.PlaneB, planeB, PlaneBits),
            new HpLcdCommand(Opcode.PlaneC, planeC, PlaneBits),
            new HpLcdCommand(Opcode.Toggle)
        );
    }

    private void SendAnnunciators(Arguments arguments)
    {
        ulong lit = _annunciatorNames.Read(arguments);
        SendTransfer(SelectDisplay, new HpLcdCommand(Opcode.Annunciators, lit, BitCount: Cells));
    }

    private void SendCommands(Arguments arguments)
    {
        HpLcdCommand[] commands = arguments.Rest(() => ParseCommand(arguments.Word()));
        SendTransfer(commands);
    }

    private void SendTransfer(params HpLcdCommand[] commands)
    {
        SetAndHold(_power, true);
        foreach (HpLcdCommand command in commands)
        {
            SetAndHold(_sync, true);
            SendBits(_instruction, (ulong)command.Opcode << LeadingZeros, OpcodeClocks, NextDamage());
            SetAndHold(_sync, false);
            SendBits(_data, command.Payload << SkippedClocks, SkippedClocks + command.BitCount, damage: null);
        }

        SetAndHold(_power, false);
        Wave.Wait(PauseAfterTransfer);
    }

    private void SendBits(Line line, ulong bits, int count, string? damage)
    {
        _pen.Send(count, damage, bit => Wave.Set(line, ((bits >> bit) & 1) != 0));
        SetAndHold(line, false);
    }

    private void SetAndHold(Line line, bool level)
    {
        Wave.Set(line, level);
        Wave.Hold(ClockPeriod);
    }
}
