using System.Numerics;
using static PanelScope.Decoders.Mx340Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// Plays the MX340's CPU and panel. The panel reports during the verbs here, but not during <c>wait</c>. Damage counts
/// the CPU's bytes.
/// </summary>
internal sealed class Mx340Encoder(Waveform wave) : PanelEncoder(wave)
{
    private const double BitSeconds = 1.0 / Mx340.BaudRate;

    // About as in the recordings.
    private const double ByteGapSeconds = 20e-6;
    private const double KeyHeldSeconds = 0.1;
    private const double LineFallSeconds = 0.025;
    private const int ReportsBeforeGreeting = 2;

    // No recording has a dead side, so it is only assumed that the CPU greets a few times and the panel waits.
    private const int GreetingsInVain = 3;
    private const double RetrySeconds = 0.1;
    private const double WaitForCpuSeconds = 1;

    private const string ParityDamage = "parity";
    private const string FramingDamage = "framing";
    private const string NoAckDamage = "no-ack";
    private const string BadAckDamage = "bad-ack";

    // Any one bit would do for each.
    private const byte BitFlippedByParityDamage = 0x10;
    private const byte BitFlippedByBadAck = 0x10;

    // What the recorded printer sends to its LCD at power-on.
    private static readonly byte[] LcdSetUp = [0xAB, 0xA1, 0xC0, 0xA3, 0x2C, 0x2E, 0x2F, 0x22, 0x81, 0x20, 0x42, 0xAF];

    private readonly Line _cpuLine = wave.Add(Uart.Rx.Channel, idlesHigh: true);
    private readonly Line _panelLine = wave.Add(Uart.Tx.Channel, idlesHigh: true);
    private readonly PixelCanvas _canvas = new(Mx340.Lcd.Glass.Width, Mx340.Lcd.Glass.Height);
    private Side? _deadSide;
    private byte _key = NoKey;
    private bool _isGreeted = true;
    private double _nextReport;

    public override IReadOnlyList<string> DamageKinds => [ParityDamage, FramingDamage, NoAckDamage, BadAckDamage];

    public override IReadOnlyList<Verb> Verbs =>
        [
            new("power-on", _ => PowerOn()),
            new(PixelCanvas.TextUsage, DrawText),
            new(PixelCanvas.PixelsUsage, DrawPixels),
            new("indicators NAME ...", SetLeds),
            new("display on|off", SwitchDisplay),
            new("lcd BYTE ...", words => SendFrames(words.Rest(words.Hex).Select(LcdCommand))),
            new("send BYTE BYTE", words => SendFrames([
                    [words.Hex(), words.Hex()],
                ])),
            new("press KEY", Press),
            new("release", _ => Release()),
            new("key KEY", PressAndRelease),
            new("idle TIME", words => Idle(words.Seconds())),
            new("dead panel|cpu|none", SetDeadSide),
            new("shutdown", _ => ShutDown()),
        ];

    private static byte[] Greeting => [(byte)Mx340Opcode.Greeting, GreetingArgument];

    private static byte[] LcdCommand(byte command) => [(byte)Mx340Opcode.LcdCommand, Reverse(command)];

    private void PowerOn()
    {
        Wave.Set(_cpuLine, true);
        _isGreeted = false;
        Idle(_deadSide == Side.Cpu ? WaitForCpuSeconds : ReportsBeforeGreeting * ReportSeconds);
        _isGreeted = _deadSide != Side.Cpu;
        SendFrames([Greeting, .. LcdSetUp.Select(LcdCommand)]);
    }

    private void ShutDown()
    {
        SendFrames([LcdCommand(PagedCommands.Off), LcdCommand(St7565Protocol.Power)]);
        Wave.Wait(LineFallSeconds);
        Wave.Set(_cpuLine, false);
        Wave.Wait(LineFallSeconds);
    }

    private void DrawText(Arguments words)
    {
        _canvas.DrawText(words);
        SendPicture();
    }

    private void DrawPixels(Arguments words)
    {
        _canvas.DrawPixels(words);
        SendPicture();
    }

    private void SendPicture()
    {
        PixelArea glass = Mx340.Lcd.Glass;
        var frames = new List<byte[]>();
        for (int page = 0; page < _canvas.Pages; page++)
        {
            frames.AddRange(PagedCommands.Address(glass.FirstPage + page, glass.Left).Select(LcdCommand));
            frames.Add([(byte)Mx340Opcode.LcdData, (byte)glass.Width]);
            frames.Add(Array.ConvertAll(_canvas.Page(page).ToArray(), value => Reverse(value)));
        }

        SendFrames(frames);
    }

    private void SetLeds(Arguments words)
    {
        string[] lit = words.Rest(() => words.OneOf(InUse, WiFi));
        int value = byte.MaxValue;
        if (lit.Contains(InUse))
            value &= ~InUseBit;
        if (!lit.Contains(WiFi))
            value &= ~WiFiBit;
        SendFrames([
            [(byte)Mx340Opcode.Leds, (byte)value],
        ]);
    }

    private void SwitchDisplay(Arguments words)
    {
        bool isOn = words.OneOf("on", "off") == "on";
        SendFrames([LcdCommand(isOn ? PagedCommands.On : PagedCommands.Off)]);
    }

    private void Press(Arguments words)
    {
        string name = words.OneOf(Keys.Values);
        _key = (byte)Keys.First(key => key.Value == name).Key;
        Idle(KeyHeldSeconds);
    }

    private void Release()
    {
        _key = NoKey;
        Idle(ReportSeconds);
    }

    private void PressAndRelease(Arguments words)
    {
        Press(words);
        Release();
    }

    private void SetDeadSide(Arguments words) =>
        _deadSide = words.OneOf("panel", "cpu", "none") switch
        {
            "panel" => Side.Panel,
            "cpu" => Side.Cpu,
            _ => null,
        };

    private void Idle(double seconds)
    {
        double end = Wave.Now + seconds;
        while (_deadSide != Side.Panel && _nextReport < end)
        {
            Wave.Wait(Math.Max(0, _nextReport - Wave.Now));
            SendReport();
        }

        Wave.Wait(Math.Max(0, end - Wave.Now));
    }

    private void SendReport()
    {
        _nextReport = Wave.Now + ReportSeconds;
        SendByte(Side.Panel, _key);
        if (!_isGreeted)
            SendByte(Side.Panel, NotGreeted);
    }

    /// <summary>Sends pairs and blocks, each with its answer.</summary>
    private void SendFrames(IEnumerable<byte[]> frames)
    {
        if (_deadSide == Side.Panel)
        {
            GreetInVain();
            return;
        }

        SendReport();
        if (_deadSide is null)
        {
            foreach (byte[] frame in frames)
                SendAnswered(frame);
        }

        Wave.Wait(ReportSeconds);
    }

    private void GreetInVain()
    {
        for (int sent = 0; sent < GreetingsInVain; sent++)
        {
            foreach (byte value in Greeting)
                SendByte(Side.Cpu, value);
            Wave.Wait(RetrySeconds);
        }
    }

    private void SendAnswered(byte[] frame)
    {
        // Damage to the answer may be asked for at any byte of the frame.
        var damages = new HashSet<string?>();
        foreach (byte value in frame)
        {
            string? damage = NextDamage();
            damages.Add(damage);
            SendByte(Side.Cpu, value, damage);
        }

        if (damages.Contains(BadAckDamage))
            SendByte(Side.Panel, Ack ^ BitFlippedByBadAck);
        else if (!damages.Contains(NoAckDamage))
            SendByte(Side.Panel, Ack);

        // A page takes about as long as the time between two reports.
        if (frame.Length == _canvas.Width)
            SendReport();
    }

    private void SendByte(Side sender, byte value, string? damage = null)
    {
        Line line = sender == Side.Cpu ? _cpuLine : _panelLine;
        bool parityBit = int.IsOddInteger(BitOperations.PopCount(value));
        bool stopBit = damage != FramingDamage;

        // A parity error is a flipped data bit under the parity of the right value.
        int sent = damage == ParityDamage ? value ^ BitFlippedByParityDamage : value;
        IEnumerable<bool> dataBits = Enumerable.Range(0, 8).Select(bit => ((sent >> bit) & 1) != 0);
        bool[] bits = [false, .. dataBits, parityBit, stopBit];
        foreach (bool isHigh in bits)
        {
            Wave.Set(line, isHigh);
            Wave.Hold(BitSeconds, sender);
        }

        Wave.Set(line, true);
        Wave.Hold(ByteGapSeconds, sender);
    }
}
