using static PanelScope.Decoders.Upd16432bProtocol;

namespace PanelScope.Decoders;

/// <summary>Plays a radio's CPU, and the chip when its keys are read. Damage counts bytes.</summary>
internal sealed class Upd16432bEncoder : MappedEncoder
{
    // In seconds, about as in a Premium 5.
    private const double ClockPeriod = 4e-6;
    private const double BytePause = 12e-6;

    // What the radios send for the duty and the supply.
    private const byte UsualDuty = 0x04;

    private readonly SerialPen _pen;
    private readonly Line _data;
    private readonly Line _select;

    public Upd16432bEncoder(Waveform wave)
        : base(wave, Upd16432b.Chip)
    {
        Line clock = wave.Add(Spi.Clock, true);
        _data = wave.Add(Spi.Mosi.Channel, true);
        _select = wave.Add(Spi.Select, false);
        _pen = new SerialPen(wave, clock, ClockPeriod, idlesHigh: true);
    }

    public override IReadOnlyList<Verb> Verbs =>
        [.. base.Verbs, new("send BYTE ...", words => Send(words.Rest(words.Hex)))];

    public override IReadOnlyList<string> DamageKinds => SerialPen.DamageKinds;

    protected override void SendUpdate()
    {
        Send(UsualDuty);
        Send((byte)((int)CommandKind.Status | ScansKeys | LedsOn | (IsOn ? LcdOn : 0)));
        int[] cells = [.. Memory.Written.Where(written => written.Area == Text).Select(written => written.Entry)];
        if (cells.Length > 0)
            SendArea(Text, cells[0], cells[^1], filler: (byte)' ');
        SendArea(Pictographs, 0, Pictographs.Size - 1, filler: 0);
        if (Memory[Leds, 0] is { } leds)
            Send(Choose(Leds), leds);
    }

    protected override void SendKeyRead(IReadOnlySet<ChipBit> down)
    {
        var keys = new byte[Keys.Size];
        foreach (ChipBit key in Keys.Bits.Where(key => IsDead || down.Contains(key)))
            keys[key.Entry] |= (byte)(1 << key.Bit);
        Send([Choose(Keys), .. keys]);
    }

    private void SendArea(MemoryArea area, int first, int last, byte filler)
    {
        IEnumerable<byte> values = Enumerable
            .Range(first, last - first + 1)
            .Select(entry => Memory[area, entry] ?? filler);
        Send(Choose(area));
        Send([(byte)((int)CommandKind.Address | first), .. values]);
    }

    private void Send(params byte[] frame)
    {
        Wave.Set(_select, true);
        foreach (byte value in frame)
        {
            string? damage = NextDamage();
            Wave.Hold(BytePause);
            _pen.Send(BitsInByte, damage, bit => Wave.Set(_data, (value & (0x80 >> bit)) != 0));
        }

        Wave.Hold(BytePause);
        Wave.Set(_select, false);
        Wave.Set(_data, true);
        Wave.Hold(BytePause);
    }
}
