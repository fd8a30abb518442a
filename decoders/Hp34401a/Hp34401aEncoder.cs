using static PanelScope.Decoders.Hp34401aProtocol;

namespace PanelScope.Decoders;

/// <summary>Plays the 34401A's CPU and panel. Damage counts bytes, from the first of the header.</summary>
internal sealed class Hp34401aEncoder : PanelEncoder
{
    // With the byte itself, this makes the 1 ms from byte to byte that one meter showed.
    private const double ByteGapSeconds = 0.9e-3;

    // Just under the longest pause that has been logged inside a byte.
    private const double PauseSeconds = 1.4e-3;
    private const int BitBeforePause = 3;

    // No source gives these two, so they are only plausible.
    private const double FrameGapSeconds = 0.012;
    private const double ReadyToClockSeconds = 30e-6;

    private const string PauseDamage = "pause";
    private const string BadAckDamage = "bad-ack";
    private const string CutDamage = "cut";

    // Any one bit would do.
    private const byte BitFlippedByBadAck = 0x10;
    private const byte SoOfDeadPanel = 0xFF;

    private readonly SerialPen _pen;
    private readonly Line _si;
    private readonly Line _so;
    private readonly Line _int;
    private byte _header = FirstHeader;
    private bool _isPanelDead;

    public Hp34401aEncoder(Waveform wave)
        : base(wave)
    {
        Line clock = wave.Add(Spi.Clock, idlesHigh: true);
        _pen = new SerialPen(wave, clock, 1.0 / Hp34401a.ClockRate, idlesHigh: true);
        _si = wave.Add(Spi.Mosi.Channel, idlesHigh: true);
        _so = wave.Add(Spi.Miso.Channel, idlesHigh: true);
        _int = wave.AddSideLine(Hp34401a.Interrupt, idlesHigh: true);
    }

    public override IReadOnlyList<string> DamageKinds =>
        [SerialPen.ExtraClock, SerialPen.MissingClock, PauseDamage, BadAckDamage, CutDamage];

    public override IReadOnlyList<Verb> Verbs =>
        [
            new("panel first|later", SetPanelVersion),
            new("power-on", _ => SendControl(Control.PowerOn)),
            new("text TEXT", ShowText),
            new("indicators NAME ...", ShowAnnunciators),
            new("menu enter|leave", EnterOrLeaveMenu),
            new("brightness low|normal", SetBrightness),
            new("blink CELL", BlinkCell),
            new("key [shifted] KEY", PressKey),
            new("press [shifted] KEY", PressKey),
            new("send BYTE ...", words => SendFromCpu([words.Hex(), .. words.Rest(words.Hex)])),
            new("dead panel|none", SetDeadPanel),
            new("hang TIME", Hang),
        ];

    private static byte EncodeCharacter(char character) =>
        character switch
        {
            '.' => Period,
            ',' => Comma,
            ':' => Colon,
            _ => Bytes.Ascii(character),
        };

    /// <summary>The level of a byte's bit, where bit 0 is the first on the wire and the highest in value.</summary>
    private static bool LevelOf(byte value, int bit) => ((value << bit) & 0x80) != 0;

    private void SetPanelVersion(Arguments words)
    {
        bool isFirst = words.OneOf("first", "later") == "first";
        _header = isFirst ? FirstHeader : LaterHeader;
    }

    private void SetDeadPanel(Arguments words) => _isPanelDead = words.OneOf("panel", "none") == "panel";

    /// <summary>The CPU asks to speak, and the panel does not get ready. INT stays low until a frame follows.</summary>
    private void Hang(Arguments words)
    {
        Wave.Set(_int, false);
        Wave.Wait(words.Seconds());
    }

    private void ShowText(Arguments words)
    {
        IEnumerable<byte> text = words.Word().Select(EncodeCharacter);
        SendFromCpu([0, _header, .. text, 0, 0]);
    }

    private void ShowAnnunciators(Arguments words)
    {
        ulong flags = Annunciators.Read(words);
        SendFromCpu([_header, 0, (byte)(flags >> 8), (byte)flags, 0]);
    }

    private void EnterOrLeaveMenu(Arguments words)
    {
        bool enters = words.OneOf("enter", "leave") == "enter";
        SendControl(enters ? Control.EnterMenu : Control.LeaveMenu);
    }

    private void SetBrightness(Arguments words)
    {
        bool isLow = words.OneOf("low", "normal") == "low";
        SendControl(isLow ? Control.LowBrightness : Control.NormalBrightness);
    }

    private void BlinkCell(Arguments words)
    {
        int place = words.Number(1, Hp34401a.Cells) - 1;
        SendFromCpu([HammingWords[place], Blink, 0]);
    }

    private void PressKey(Arguments words)
    {
        bool isShifted = words.Flag("shifted");
        string name = words.OneOf(Keys.Select(known => known.Name).Distinct());
        Key key = Keys.First(known => known.Name == name);
        byte b1 = isShifted ? key.ShiftedB1 : key.B1;
        SendFrame(si: [0, 0, 0, KeyEnd], so: [SoKeyStart, key.B0, b1, SoFiller]);
    }

    private void SendControl(Control control)
    {
        int word = (int)control;
        SendFromCpu([(byte)(word >> 8), (byte)word, 0]);
    }

    private void SendFromCpu(byte[] si)
    {
        byte[] so = [.. Enumerable.Repeat(SoFiller, si.Length - 1), SoDone];
        Wave.Set(_int, false);
        SendFrame(si, so);
    }

    private void SendFrame(byte[] si, byte[] so)
    {
        for (int place = 0; place < si.Length; place++)
        {
            string? damage = NextDamage();
            if (damage == CutDamage)
                break;
            SendByte(si[place], PanelsByte(so[place], damage), damage);
        }

        Wave.Set(_int, true);
        Wave.Wait(FrameGapSeconds);
    }

    private byte PanelsByte(byte intended, string? damage)
    {
        if (_isPanelDead)
            return SoOfDeadPanel;
        return damage == BadAckDamage ? (byte)(intended ^ BitFlippedByBadAck) : intended;
    }

    private void SendByte(byte si, byte so, string? damage)
    {
        // A live panel says that it is ready by pulling SO low.
        Wave.Set(_so, _isPanelDead);
        Wave.Hold(ReadyToClockSeconds);

        _pen.Send(Hp34401a.BitsPerByte, damage, SetDataLines, PauseIfDue);

        Wave.Set(_si, true);
        Wave.Set(_so, true);
        Wave.Hold(ByteGapSeconds);

        void SetDataLines(int bit)
        {
            Wave.Set(_si, LevelOf(si, bit));
            Wave.Set(_so, LevelOf(so, bit));
        }

        void PauseIfDue(int bit)
        {
            bool isDue = damage == PauseDamage && bit == BitBeforePause;
            Wave.Wait(isDue ? PauseSeconds : 0);
        }
    }
}
