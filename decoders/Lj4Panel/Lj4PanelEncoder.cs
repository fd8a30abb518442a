namespace PanelScope.Decoders;

/// <summary>Plays a driver of the LaserJet 4's panel, and the key register. Damage counts the display's bytes.</summary>
internal sealed class Lj4PanelEncoder : PanelEncoder
{
    private const double Period = 10e-6;

    private readonly Line _data,
        _select,
        _load,
        _keyData;
    private readonly SerialPen _pen;
    private bool _keepsLoadLow;
    private byte _leds = byte.MaxValue;
    private byte _keys;
    private byte _keyShift;

    public Lj4PanelEncoder(Waveform wave)
        : base(wave)
    {
        _pen = new SerialPen(wave, wave.Add(Lj4Panel.Clock, false), Period, idlesHigh: false);
        (_data, _select) = (wave.Add(Lj4Panel.Data, false), wave.Add(Lj4Panel.Select, true));
        (_load, _keyData) = (wave.Add(Lj4Panel.Load, true), wave.Add(Lj4Panel.KeyData, false));
    }

    public override IReadOnlyList<string> DamageKinds => [SerialPen.ExtraClock, SerialPen.MissingClock];

    public override IReadOnlyList<Verb> Verbs =>
        [
            new("power-on", _ => Send(M66004.SetDigits + 7, M66004.SetDuty + 7, M66004.IncrementOn, M66004.Normal)),
            new("text TEXT", words =>
                Send([
                    M66004.SetPosition,
                    .. words.Word().PadRight(M66004.Cells) is { Length: M66004.Cells } text
                        ? text.Select(Encode)
                        : throw words.Wrong("the display has 16 cells"),
                ])
            ),
            new("cursor CELL on|off", words =>
                Send(
                    (byte)(
                        words.Number(1, M66004.Cells)
                        - 1
                        + (words.OneOf("on", "off") == "on" ? M66004.CursorOn : M66004.CursorOff)
                    )
                )
            ),
            new("brightness 1..8", words => Send((byte)(M66004.SetDuty + words.Number(1, 8) - 1))),
            new("display dark|normal|lit", words => Send(
                    words.OneOf("dark", "normal", "lit") switch
                    {
                        "dark" => M66004.AllDark,
                        "lit" => M66004.AllLit,
                        _ => M66004.Normal,
                    }
                )),
            new("send BYTE ...", words => Send(words.Rest(words.Hex))),
            new("indicators NAME ...", words => Poll((byte)~Lj4Panel.Leds.Read(words), _keys)),
            new("press KEY ...", words => Poll(_leds, (byte)(_keys | Lj4Panel.Keys.Read(words)))),
            new("release KEY ...", words => Poll(_leds, (byte)(_keys & ~Lj4Panel.Keys.Read(words)))),
            new("key KEY", words => PressAndRelease((byte)Lj4Panel.Keys.Read(words))),
            new("poll", _ => Poll(_leds, _keys)),
            new("load pulsed|held", words => _keepsLoadLow = words.OneOf("pulsed", "held") == "held"),
            new("clock low|high", words => _pen.IdlesHigh = words.OneOf("low", "high") == "high"),
        ];

    private static byte Encode(char character) =>
        (byte)(
            Enumerable.Range(0, 256).FirstOrDefault(code => M66004.Character((byte)code) == character, -1)
                is >= 0
                    and int found
                ? found
                : throw Bytes.NoSuchCharacter(character)
        );

    private void PressAndRelease(byte keys)
    {
        Poll(_leds, (byte)(_keys | keys));
        Wave.Wait(0.08);
        Poll(_leds, (byte)(_keys & ~keys));
    }

    private void Send(params byte[] bytes)
    {
        foreach (byte value in bytes)
        {
            Step(_select, false);
            Shift(value, NextDamage());
            Wave.Hold(Period);
            Step(_select, true);
        }

        Wave.Wait(0.025);
    }

    private void Poll(byte leds, byte keys)
    {
        (_leds, _keys) = (leds, keys);
        if (_keepsLoadLow)
            LoadKeys();
        Shift(leds, null, shiftsKeys: !_keepsLoadLow);
        Wave.Hold(Period);
        LoadKeys();
        Step(_load, true);
        Shift(0, null);
        Wave.Wait(0.005);
    }

    private void LoadKeys()
    {
        Wave.Set(_keyData, (_keyShift = _keys) >= 0x80);
        Step(_load, false);
    }

    private void Step(Line line, bool level)
    {
        Wave.Set(line, level);
        Wave.Hold(Period);
    }

    private void Shift(byte value, string? damage, bool shiftsKeys = true) =>
        _pen.Send(
            8,
            damage,
            bit => Wave.Set(_data, ((value << bit) & 0x80) != 0),
            bit =>
                Wave.Set(
                    _keyData,
                    (_keyShift = shiftsKeys ? (byte)((_keyShift << 1) | ((value >> (7 - bit)) & 1)) : _keyShift) >= 0x80
                )
        );
}
