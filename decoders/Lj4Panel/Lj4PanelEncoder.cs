namespace PanelScope.Decoders;

/// <summary>Plays a driver of the panel, and the key register. Damage counts the display's bytes.</summary>
internal sealed class Lj4PanelEncoder : PanelEncoder
{
    // In seconds. Nothing is known of the printer's own timing, so these are only plausible.
    private const double ClockPeriod = 10e-6;
    private const double PauseAfterPoll = 0.005;
    private const double KeyHoldTime = 0.08;

    // Longer than Lj4PanelDisplay.QuietSeconds, so that each verb makes a screen of its own.
    private const double PauseAfterUpdate = 0.025;

    private const byte HighestBit = 0x80;
    private const byte AllLedsDark = 0xFF;

    private readonly SerialPen _pen;
    private readonly Line _data;
    private readonly Line _select;
    private readonly Line _load;
    private readonly Line _keyData;
    private bool _holdsLoadLow;
    private byte _ledByte = AllLedsDark;
    private byte _keysDown;
    private byte _keyRegister;

    public Lj4PanelEncoder(Waveform wave)
        : base(wave)
    {
        Line clock = wave.Add(Lj4Panel.Clock, false);
        _data = wave.Add(Lj4Panel.Data, false);
        _select = wave.Add(Lj4Panel.Select, true);
        _load = wave.Add(Lj4Panel.Load, true);
        _keyData = wave.Add(Lj4Panel.KeyData, false);
        _pen = new SerialPen(wave, clock, ClockPeriod, idlesHigh: false);
    }

    public override IReadOnlyList<string> DamageKinds => [SerialPen.ExtraClock, SerialPen.MissingClock];

    public override IReadOnlyList<Verb> Verbs =>
        [
            new("power-on", _ => SendSetUp()),
            new("text TEXT", SendText),
            new("cursor CELL on|off", SendCursor),
            new("brightness 1..8", SendBrightness),
            new("display dark|normal|lit", SendMode),
            new("send BYTE ...", arguments => Send(arguments.Rest(arguments.Hex))),
            new("indicators NAME ...", SetLeds),
            new("press KEY ...", arguments => Press(ParseKeys(arguments))),
            new("release KEY ...", arguments => Release(ParseKeys(arguments))),
            new("key KEY", arguments => PressAndRelease(ParseKeys(arguments))),
            new("poll", _ => Poll()),
            new("load pulsed|held", SetLoadStyle),
            new("clock low|high", SetIdleClock),
        ];

    private static byte ParseKeys(Arguments arguments) => (byte)Lj4Panel.Keys.Read(arguments);

    private static byte CodeOf(char character)
    {
        for (int code = 0; code <= byte.MaxValue; code++)
        {
            if (M66004.Character((byte)code) == character)
                return (byte)code;
        }

        throw Bytes.NoSuchCharacter(character);
    }

    private void SetLoadStyle(Arguments arguments) => _holdsLoadLow = arguments.OneOf("pulsed", "held") == "held";

    private void SetIdleClock(Arguments arguments) => _pen.IdlesHigh = arguments.OneOf("low", "high") == "high";

    private void SendSetUp()
    {
        const byte AllDigits = M66004Command.SetDigits + M66004.Cells - M66004Command.FewestDigits;
        byte fullDuty = (byte)(M66004Command.SetDuty + M66004Command.DutySixteenths.Length - 1);
        Send(AllDigits, fullDuty, M66004Command.IncrementOn, M66004Command.NormalDisplay);
    }

    private void SendText(Arguments arguments)
    {
        string text = arguments.Word();
        if (text.Length > M66004.Cells)
            throw arguments.Wrong($"the display has {M66004.Cells} cells");

        IEnumerable<byte> codes = text.PadRight(M66004.Cells).Select(CodeOf);
        Send([M66004Command.SetPosition, .. codes]);
    }

    private void SendCursor(Arguments arguments)
    {
        int position = arguments.Number(1, M66004.Cells) - 1;
        bool isOn = arguments.OneOf("on", "off") == "on";
        byte command = isOn ? M66004Command.CursorOn : M66004Command.CursorOff;
        Send((byte)(command + position));
    }

    private void SendBrightness(Arguments arguments)
    {
        int step = arguments.Number(1, M66004Command.DutySixteenths.Length) - 1;
        Send((byte)(M66004Command.SetDuty + step));
    }

    private void SendMode(Arguments arguments)
    {
        byte command = arguments.OneOf("dark", "normal", "lit") switch
        {
            "dark" => M66004Command.AllDark,
            "lit" => M66004Command.AllLit,
            _ => M66004Command.NormalDisplay,
        };
        Send(command);
    }

    private void SetLeds(Arguments arguments)
    {
        _ledByte = (byte)~Lj4Panel.Leds.Read(arguments);
        Poll();
    }

    private void Press(byte keys)
    {
        _keysDown |= keys;
        Poll();
    }

    private void Release(byte keys)
    {
        _keysDown &= (byte)~keys;
        Poll();
    }

    private void PressAndRelease(byte keys)
    {
        Press(keys);
        Wave.Wait(KeyHoldTime);
        Release(keys);
    }

    /// <summary>Sends bytes to the display, each under a chip select of its own.</summary>
    private void Send(params byte[] bytes)
    {
        foreach (byte value in bytes)
        {
            SetAndHold(_select, false);
            ShiftByte(value, NextDamage());
            Wave.Hold(ClockPeriod);
            SetAndHold(_select, true);
        }

        Wave.Wait(PauseAfterUpdate);
    }

    /// <summary>Shifts the LEDs' byte in, latches it by raising load, and shifts the keys out.</summary>
    private void Poll()
    {
        if (_holdsLoadLow)
            LoadKeys();
        ShiftByte(_ledByte, damage: null, isLoadLow: _holdsLoadLow);
        Wave.Hold(ClockPeriod);

        LoadKeys();
        SetAndHold(_load, true);
        ShiftByte(0, damage: null);
        Wave.Wait(PauseAfterPoll);
    }

    private void LoadKeys()
    {
        _keyRegister = _keysDown;
        DriveKeyData();
        SetAndHold(_load, false);
    }

    private void ShiftByte(byte value, string? damage, bool isLoadLow = false)
    {
        bool IsHigh(int bit) => (value & (HighestBit >> bit)) != 0;

        void ShiftKeyRegister(int bit)
        {
            // While load is low the register follows the keys. Otherwise it takes in the data line.
            if (!isLoadLow)
                _keyRegister = (byte)((_keyRegister << 1) | (IsHigh(bit) ? 1 : 0));
            DriveKeyData();
        }

        _pen.Send(Lj4Panel.ByteBits, damage, bit => Wave.Set(_data, IsHigh(bit)), ShiftKeyRegister);
    }

    private void DriveKeyData() => Wave.Set(_keyData, (_keyRegister & HighestBit) != 0);

    private void SetAndHold(Line line, bool level)
    {
        Wave.Set(line, level);
        Wave.Hold(ClockPeriod);
    }
}
