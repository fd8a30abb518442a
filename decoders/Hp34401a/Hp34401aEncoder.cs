using static PanelScope.Decoders.Hp34401aProtocol;

namespace PanelScope.Decoders;

/// <summary>Plays the 34401A's CPU and panel. Damage counts bytes, from the first of the header.</summary>
internal sealed class Hp34401aEncoder : PanelEncoder
{
    private const double ByteGap = 0.9e-3;
    private const double FrameGap = 0.012;

    private readonly Line _si;
    private readonly Line _so;
    private readonly SerialPen _pen;
    private byte _header = FirstHeader;
    private bool _isPanelDead;

    public Hp34401aEncoder(Waveform wave)
        : base(wave)
    {
        _pen = new SerialPen(wave, wave.Add(Spi.Clock, idlesHigh: true), 1.0 / Hp34401a.ClockRate, idlesHigh: true);
        (_si, _so) = (wave.Add(Spi.Mosi.Channel, idlesHigh: true), wave.Add(Spi.Miso.Channel, idlesHigh: true));
    }

    public override IReadOnlyList<string> DamageKinds =>
        [SerialPen.ExtraClock, SerialPen.MissingClock, "pause", "bad-ack", "cut"];

    public override IReadOnlyList<Verb> Verbs =>
        [
            new("panel first|later", words =>
                _header = words.OneOf("first", "later") == "first" ? FirstHeader : LaterHeader
            ),
            new("power-on", _ => Send(Control.PowerOn)),
            new("text TEXT", words => Send([0, _header, .. words.Word().Select(Encode), 0, 0])),
            new("indicators NAME ...", words =>
                Send([_header, 0, .. BitConverter.GetBytes((ushort)Annunciators.Read(words)).Reverse(), 0])
            ),
            new("menu enter|leave", words =>
                Send(words.OneOf("enter", "leave") == "enter" ? Control.EnterMenu : Control.LeaveMenu)
            ),
            new("brightness low|normal", words =>
                Send(words.OneOf("low", "normal") == "low" ? Control.LowBrightness : Control.NormalBrightness)
            ),
            new("blink CELL", words => Send([Hamming[words.Number(1, Hp34401a.Cells) - 1], Blink, 0])),
            new("key [shifted] KEY", Press),
            new("press [shifted] KEY", Press),
            new("send BYTE ...", words => Send([words.Hex(), .. words.Rest(words.Hex)])),
            new("dead panel|none", words => _isPanelDead = words.OneOf("panel", "none") == "panel"),
        ];

    private static byte Encode(char character) =>
        character switch
        {
            '.' => Period,
            ',' => Comma,
            ':' => Colon,
            _ => Bytes.Ascii(character),
        };

    private void Press(Arguments words)
    {
        bool isShifted = words.Flag("shifted");
        string name = words.OneOf(Keys.Select(key => key.Name).Distinct());
        Key key = Keys.First(candidate => candidate.Name == name);
        Send([0, 0, 0, KeyEnd], [SoKeyStart, key.B0, isShifted ? key.ShiftedB1 : key.B1, SoFiller]);
    }

    private void Send(Control control) => Send([(byte)((int)control >> 8), (byte)control, 0]);

    private void Send(byte[] si, byte[]? so = null)
    {
        so ??= [.. Enumerable.Repeat(SoFiller, si.Length - 1), SoDone];
        for (int place = 0; place < si.Length; place++)
        {
            string? damage = NextDamage();
            if (damage == "cut")
                break;
            SendByte(
                si[place],
                _isPanelDead ? byte.MaxValue : (byte)(so[place] ^ (damage == "bad-ack" ? 0x10 : 0)),
                damage
            );
        }

        Wave.Wait(FrameGap);
    }

    private void SendByte(byte si, byte so, string? damage)
    {
        // The panel says that it is ready by pulling SO low.
        Wave.Set(_so, _isPanelDead);
        Wave.Hold(30e-6);
        _pen.Send(
            8,
            damage,
            bit =>
            {
                Wave.Set(_si, ((si << bit) & 0x80) != 0);
                Wave.Set(_so, ((so << bit) & 0x80) != 0);
            },
            bit => Wave.Wait(damage == "pause" && bit == 3 ? 1.4e-3 : 0)
        );
        Wave.Set(_si, true);
        Wave.Set(_so, true);
        Wave.Hold(ByteGap);
    }
}
