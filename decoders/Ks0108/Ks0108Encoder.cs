using static PanelScope.Decoders.Ks0108Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// Plays a CPU and both controllers. The driver draws in cells as wide as a character, and sets the column for each.
/// Damage counts strobes, status reads included.
/// </summary>
internal sealed class Ks0108Encoder : PanelEncoder
{
    private const double PulseSeconds = 2e-6;
    private const double PauseAfterDrawing = 0.03;
    private const double ResetSeconds = 0.001;
    private const int CellWidth = MatrixFont.Columns + 1;
    private const int MostReads = 100_000;

    // The driver asks a half that is not ready this often, and then gives up on it until its next drawing.
    private const int PollsBeforeGivingUp = 20;
    private const double PollSeconds = 0.001;

    private const string HalvesUsage = "left|right|both|none";

    private readonly StrobePen _pen;
    private readonly Line[] _selects;
    private readonly Line _reset;
    private readonly PixelCanvas _canvas = new(Controllers * Columns, PagedMemory.Rows);
    private readonly Ks0108SimulatedHalf[] _halves = [new(), new()];
    private Polling _polling = Polling.Commands;
    private Ks0108Halves _selected;
    private Ks0108Halves _unselectable;
    private Ks0108Halves _givenUp;
    private bool _areSelectsActiveLow;

    public Ks0108Encoder(Waveform wave)
        : base(wave)
    {
        Line enable = wave.Add(Ks0108.Enable, false);
        Line registerSelect = wave.Add(Ks0108.RegisterSelect, false);
        Line readWrite = wave.Add(Ks0108.ReadWrite, false);
        Line[] data = [.. Ks0108.Data.Select(channel => wave.Add(channel, false))];
        _selects = [wave.Add(Ks0108.LeftSelect, false), wave.Add(Ks0108.RightSelect, false)];
        _reset = wave.AddSideLine(Ks0108.Reset, true);
        _pen = new StrobePen(wave, enable, registerSelect, readWrite, data, PulseSeconds);
    }

    /// <summary>Before which bytes the driver reads the status.</summary>
    private enum Polling
    {
        None,
        Commands,
        All,
    }

    public override IReadOnlyList<string> DamageKinds => StrobePen.DamageKinds;

    public override IReadOnlyList<Verb> Verbs =>
        [
            new("power-on", _ => SendToEachHalf(Ks0108Halves.Both, DisplayOn, SetTopRow)),
            new(PixelCanvas.TextUsage, DrawText),
            new(PixelCanvas.PixelsUsage, arguments => Draw(_canvas.DrawPixels(arguments))),
            new("display on|off [left|right]", Switch),
            new("scroll ROW", Scroll),
            new("polling none|commands|all", SetPolling),
            new("selects high|low", SetSelectLevel),
            new($"select {HalvesUsage}", arguments => Select(ReadHalves(arguments))),
            new("command BYTE ...", arguments => SendAll(isData: false, arguments)),
            new("data BYTE ...", arguments => SendAll(isData: true, arguments)),
            new("read COUNT", ReadData),
            new("reset [hold]", Reset),
            new($"busy {HalvesUsage}", arguments => Mark(arguments, (half, isBusy) => half.IsBusy = isBusy)),
            new($"dead {HalvesUsage}", arguments => Mark(arguments, (half, isDead) => half.IsDead = isDead)),
            new($"unselectable {HalvesUsage}", arguments => _unselectable = ReadHalves(arguments)),
            _pen.StuckVerb,
        ];

    private IEnumerable<Ks0108SimulatedHalf> Listening =>
        _halves.Where((_, controller) => (_selected & ~_unselectable).Includes(controller));

    private static Ks0108Halves ReadHalves(Arguments arguments) =>
        Enum.Parse<Ks0108Halves>(arguments.OneOf(HalvesUsage.Split('|')), ignoreCase: true);

    private void SetPolling(Arguments arguments) =>
        _polling = Enum.Parse<Polling>(arguments.OneOf("none", "commands", "all"), ignoreCase: true);

    private void SetSelectLevel(Arguments arguments)
    {
        _areSelectsActiveLow = arguments.OneOf(Ks0108.SelectLevel.Values) == Ks0108.ActiveLow;
        Select(_selected);
    }

    private void Mark(Arguments arguments, Action<Ks0108SimulatedHalf, bool> mark)
    {
        Ks0108Halves halves = ReadHalves(arguments);
        for (int controller = 0; controller < Controllers; controller++)
            mark(_halves[controller], halves.Includes(controller));
    }

    private void Switch(Arguments arguments)
    {
        byte command = arguments.OneOf("on", "off") == "on" ? DisplayOn : DisplayOff;
        SendToEachHalf(arguments.HasMore ? ReadHalves(arguments) : Ks0108Halves.Both, command);
    }

    private void Scroll(Arguments arguments) =>
        SendToEachHalf(Ks0108Halves.Both, (byte)(SetTopRow | arguments.Number(0, TopRowMask)));

    private void Reset(Arguments arguments)
    {
        bool isHeld = arguments.Flag("hold");
        Wave.Set(_reset, false);
        Wave.Wait(ResetSeconds);
        Wave.Set(_reset, !isHeld);
        Wave.Wait(ResetSeconds);
        foreach (Ks0108SimulatedHalf half in _halves)
            half.Reset(isHeld);
    }

    private void DrawText(Arguments arguments)
    {
        _canvas.DrawText(arguments);
        Draw(new PixelArea(0, 0, _canvas.Width, _canvas.Height));
    }

    private void Draw(PixelArea area)
    {
        _givenUp = Ks0108Halves.None;
        for (int page = area.FirstPage; page <= area.LastPage; page++)
        {
            DrawInHalf(0, page, area.Left, Math.Min(area.Right, Columns));
            DrawInHalf(1, page, Math.Max(area.Left, Columns), area.Right);
        }

        Wave.Wait(PauseAfterDrawing);
    }

    private void DrawInHalf(int controller, int page, int left, int right)
    {
        if (left >= right)
            return;
        Select(HalfOf(controller));
        Send(isData: false, (byte)(SetPage | page));
        for (int x = left; x < right; x++)
        {
            if (x == left || x % CellWidth == 0)
                Send(isData: false, (byte)(SetColumn | (x % Columns)));
            Send(isData: true, _canvas.Page(page)[x]);
        }
    }

    private void SendToEachHalf(Ks0108Halves halves, params byte[] commands)
    {
        _givenUp = Ks0108Halves.None;
        foreach (int controller in Enumerable.Range(0, Controllers).Where(controller => halves.Includes(controller)))
        {
            Select(HalfOf(controller));
            foreach (byte command in commands)
                Send(isData: false, command);
        }
    }

    private void SendAll(bool isData, Arguments arguments)
    {
        _givenUp = Ks0108Halves.None;
        byte[] bytes = [arguments.Hex(), .. arguments.Rest(arguments.Hex)];
        foreach (byte value in bytes)
            Send(isData, value);
    }

    private void ReadData(Arguments arguments)
    {
        int count = arguments.Number(1, MostReads);
        for (int read = 0; read < count; read++)
            _pen.Read(isData: true, Answer(half => half.ReadData()), NextDamage());
    }

    private void Select(Ks0108Halves halves)
    {
        _selected = halves;
        for (int controller = 0; controller < Controllers; controller++)
            Wave.Set(_selects[controller], (halves & ~_unselectable).Includes(controller) != _areSelectsActiveLow);
    }

    private void Send(bool isData, byte value)
    {
        bool asksFirst = _polling == Polling.All || (_polling == Polling.Commands && !isData);
        if (asksFirst && (_givenUp & _selected) == 0)
            WaitUntilReady();
        if ((_givenUp & _selected) != 0)
            return;

        _pen.Write(isData, value, NextDamage());
        foreach (Ks0108SimulatedHalf half in Listening)
            half.Write(isData, _pen.AsOnTheBus(value));
    }

    private void WaitUntilReady()
    {
        for (int poll = 0; poll < PollsBeforeGivingUp; poll++)
        {
            byte status = Answer(half => half.Status);
            _pen.Read(isData: false, status, NextDamage());
            if ((_pen.AsOnTheBus(status) & StatusBusy) == 0)
                return;
            Wave.Wait(PollSeconds);
        }

        _givenUp |= _selected;
    }

    /// <summary>What the selected halves put on the bus together. With none selected, it reads low.</summary>
    private byte Answer(Func<Ks0108SimulatedHalf, byte> ask) =>
        (byte)Listening.Aggregate(0, (bits, half) => bits | ask(half));
}
