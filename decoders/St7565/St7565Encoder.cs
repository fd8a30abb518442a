using static PanelScope.Decoders.St7565Protocol;

namespace PanelScope.Decoders;

/// <summary>Plays a CPU with a frame buffer of 128 x 64 pixels. Damage counts bytes.</summary>
internal sealed class St7565Encoder : PanelEncoder
{
    // The clock is the recorded printer's, and rests high like it. The pause is only plausible.
    private const double ClockPeriod = 1e-6;
    private const double PauseAfterVerb = 0.03;

    private const byte UsualRatio = 3;
    private const byte UsualContrast = 32;

    private readonly FourWirePen _pen;
    private readonly PixelCanvas _canvas = new(St7565.Width, St7565.Height);
    private bool _isSetUpDue = true;

    public St7565Encoder(Waveform wave)
        : base(wave)
    {
        _pen = new FourWirePen(wave, ClockPeriod, NextDamage, idlesHigh: true);
    }

    public override IReadOnlyList<string> DamageKinds => FourWirePen.DamageKinds;

    public override IReadOnlyList<Verb> Verbs =>
        [
            new("power-on", _ => SetUp()),
            new("skip-set-up", _ => SkipSetUp()),
            new(PixelCanvas.TextUsage, DrawText),
            new(PixelCanvas.PixelsUsage, DrawPixels),
            new("display on|off", SwitchDisplay),
            new("contrast LEVEL", SetContrast),
            new("pump on|off", SwitchPump),
            new("send BYTE ...", words => SendCommands(words.Rest(words.Hex))),
            new("data BYTE ...", SendData),
        ];

    private void SkipSetUp() => _isSetUpDue = false;

    private void SetUp()
    {
        _isSetUpDue = false;
        SendCommands(
            Reset,
            BiasOneNinth,
            PagedCommands.ColumnsNormal,
            PagedCommands.RowsMirrored,
            ResistorRatio | UsualRatio,
            PagedCommands.Contrast,
            UsualContrast,
            Power | AllStages,
            PagedCommands.On
        );
    }

    private void SetUpIfDue()
    {
        if (_isSetUpDue)
            SetUp();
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

    private void SwitchDisplay(Arguments words)
    {
        SetUpIfDue();
        SendCommands(words.OneOf("on", "off") == "on" ? PagedCommands.On : PagedCommands.Off);
    }

    private void SetContrast(Arguments words)
    {
        SetUpIfDue();
        SendCommands(PagedCommands.Contrast, (byte)words.Number(0, ContrastMask));
    }

    private void SwitchPump(Arguments words)
    {
        SetUpIfDue();
        int stages = words.OneOf("on", "off") == "on" ? AllStages : 0;
        SendCommands((byte)(Power | stages));
    }

    private void SendPicture()
    {
        SetUpIfDue();
        for (int page = 0; page < _canvas.Pages; page++)
        {
            _pen.SendCommands(PagedCommands.Address(page, column: 0));
            _pen.SendData(_canvas.Page(page));
        }

        Wave.Wait(PauseAfterVerb);
    }

    private void SendCommands(params ReadOnlySpan<byte> commands)
    {
        _pen.SendCommands(commands);
        Wave.Wait(PauseAfterVerb);
    }

    private void SendData(Arguments words)
    {
        _pen.SendData(words.Rest(words.Hex));
        Wave.Wait(PauseAfterVerb);
    }
}
