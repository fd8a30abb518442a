using static PanelScope.Decoders.Ks0108Protocol;

namespace PanelScope.Decoders;

/// <summary>The two controllers, and what the strobes that reach them do to the picture.</summary>
internal sealed class Ks0108Display(DecoderContext context, PanelOutput output)
{
    private static readonly PixelChip Module = new(
        Controllers * Columns,
        new PixelArea(0, 0, Controllers * Columns, PagedMemory.Rows)
    )
    {
        IsGlassFixed = true,
        Controllers = Controllers,
    };

    private readonly PagedDisplay _pixels = new(context, output, Module);
    private readonly Controller[] _controllers = [new(), new()];
    private byte _lastWritten;
    private bool _hasSeenCommand;
    private bool _hasToldUnknownCommand;
    private bool _hasToldSpike;

    /// <summary>Whether a half is switched on; null if neither a command nor its status has said.</summary>
    public bool? IsOn(int controller) => _controllers[controller].IsOn;

    /// <summary>The latest command that switched a half on or off, or null if there was none since its reset.</summary>
    public long? SwitchedAt(int controller) => _controllers[controller].SwitchedAt;

    public void Advance(long now) => _pixels.Advance(now);

    public void Finish(long end) => _pixels.Finish(end);

    public void Take(Strobe strobe, Ks0108Halves halves)
    {
        switch (strobe)
        {
            case { IsRead: false, IsData: false }:
                TakeCommand(strobe, halves);
                break;
            case { IsRead: true, IsData: false }:
                TakeStatus(strobe, halves);
                break;
            default:
                TakeData(strobe, halves);
                break;
        }

        if (!strobe.IsRead)
            _lastWritten = strobe.Value;
    }

    /// <summary>Reports a strobe that is too short to be meant, once from one command to the next.</summary>
    public void TellSpike(Strobe strobe)
    {
        if (!_hasSeenCommand || _hasToldSpike)
            return;
        _hasToldSpike = true;
        _pixels.Advance(strobe.Start);
        output.Fault(strobe.Start, strobe.End, FaultCode.BitSlip, "E has a pulse that is far too short for a strobe");
    }

    /// <summary>A reset switches both halves off and undoes the scroll. The memory stays.</summary>
    public void Reset(long sample)
    {
        _pixels.Advance(sample);
        foreach (Controller controller in _controllers)
        {
            controller.IsOn = false;
            controller.SwitchedAt = null;
        }

        _pixels.SetLook(sample, sample, new PixelLook { IsOff = true });
    }

    private void TakeCommand(Strobe strobe, Ks0108Halves halves)
    {
        Ks0108Command kind = KindOf(strobe.Value);
        if (kind == Ks0108Command.None)
        {
            TellUnknownCommand(strobe);
            return;
        }

        _hasSeenCommand = true;
        _hasToldUnknownCommand = false;
        _hasToldSpike = false;
        if (kind == Ks0108Command.Switch)
            Switch(strobe, halves);
        else if (kind == Ks0108Command.TopRow)
            Scroll(strobe, halves);
        else
            SetAddress(strobe.Value, halves);
    }

    private void SetAddress(byte command, Ks0108Halves halves)
    {
        for (int index = 0; index < Controllers; index++)
        {
            if (halves.Includes(index))
                _controllers[index].Address.Apply(command);
        }
    }

    /// <summary>Some drivers repeat this and the top row with every address, so only a change is told.</summary>
    private void Switch(Strobe strobe, Ks0108Halves halves)
    {
        bool isOn = strobe.Value == DisplayOn;
        bool isNews = false;
        for (int index = 0; index < Controllers; index++)
        {
            Controller controller = _controllers[index];
            if (!halves.Includes(index) || (controller.IsOn == isOn && controller.SwitchedAt is not null))
                continue;
            isNews = true;
            controller.IsOn = isOn;
            controller.SwitchedAt = strobe.Start;
        }

        if (!isNews)
            return;
        TellCommand(strobe, halves);
        SetLooks(strobe, halves, _pixels.Look(0) with { IsOff = !isOn }, _pixels.Look(1) with { IsOff = !isOn });
    }

    private void Scroll(Strobe strobe, Ks0108Halves halves)
    {
        int topRow = strobe.Value & TopRowMask;
        bool isNews = false;
        for (int index = 0; index < Controllers; index++)
            isNews |= halves.Includes(index) && _pixels.Look(index).TopRow != topRow;
        if (!isNews)
            return;
        TellCommand(strobe, halves);
        SetLooks(strobe, halves, _pixels.Look(0) with { TopRow = topRow }, _pixels.Look(1) with { TopRow = topRow });
    }

    /// <summary>Halves that end up alike change in one step, so that no screen shows just one changed.</summary>
    private void SetLooks(Strobe strobe, Ks0108Halves halves, PixelLook left, PixelLook right)
    {
        if (halves == Ks0108Halves.Both && left == right)
        {
            _pixels.SetLook(strobe.Start, strobe.End, left);
            return;
        }

        if (halves.Includes(0))
            _pixels.SetLook(strobe.Start, strobe.End, left, controller: 0);
        if (halves.Includes(1))
            _pixels.SetLook(strobe.Start, strobe.End, right, controller: 1);
    }

    private void TakeData(Strobe strobe, Ks0108Halves halves)
    {
        for (int index = 0; index < Controllers; index++)
        {
            if (!halves.Includes(index))
                continue;
            Ks0108Address address = _controllers[index].Address;
            if (address is { Page: { } page, Column: { } column })
            {
                if (strobe.IsRead)
                    TakeRead(strobe, index, _pixels.Memory.Read(page, (index * Columns) + column));
                else
                    _pixels.Write(strobe.Start, strobe.End, page, (index * Columns) + column, strobe.Value);
            }

            address.Step();
        }
    }

    /// <summary>A read gives what the read before it fetched. The first that comes back right is told.</summary>
    private void TakeRead(Strobe strobe, int index, byte? fetched)
    {
        // A bus that nothing drives reads all low, all high, or as it was last written.
        Controller controller = _controllers[index];
        bool isTelling = strobe.Value is not (0 or byte.MaxValue) && strobe.Value != _lastWritten;
        if (isTelling && strobe.Value == controller.Fetched && !controller.HasReadBack)
        {
            controller.HasReadBack = true;
            TellAnswer(strobe, "read", $"{HalfOf(index).Name()}: as written", isAnswered: true);
        }

        controller.Fetched = fetched;
    }

    /// <summary>A half's first status is told. If it says off, that is all that a late capture has to go by.</summary>
    private void TakeStatus(Strobe strobe, Ks0108Halves halves)
    {
        bool isAnswer = IsStatus(strobe.Value);
        bool saysOff = isAnswer && (strobe.Value & StatusOff) != 0 && strobe.Value != _lastWritten;
        for (int index = 0; index < Controllers; index++)
        {
            Controller controller = _controllers[index];
            if (!halves.Includes(index) || controller.HasToldStatus)
                continue;
            controller.HasToldStatus = true;
            string detail = $"{HalfOf(index).Name()}: {DescribeStatus(strobe.Value)}";
            TellAnswer(strobe, "status", detail, isAnswer ? true : null);
            if (!saysOff || controller.IsOn is not null)
                continue;
            controller.IsOn = false;
            _pixels.SetLook(strobe.Start, strobe.End, _pixels.Look(index) with { IsOff = true }, index);
        }
    }

    private void TellAnswer(Strobe strobe, string name, string detail, bool? isAnswered) =>
        output.Exchange(new Exchange(strobe.Start, strobe.End, Side.Cpu, name, detail) { IsAnswered = isAnswered });

    private void TellCommand(Strobe strobe, Ks0108Halves halves)
    {
        string detail = $"{halves.Name()}: {DescribeCommand(strobe.Value)}";
        output.Exchange(new Exchange(strobe.Start, strobe.End, Side.Cpu, "command", detail));
    }

    /// <summary>A run is told once. Strobes before the first command are a CPU's pins settling as it starts.</summary>
    private void TellUnknownCommand(Strobe strobe)
    {
        if (!_hasSeenCommand || _hasToldUnknownCommand)
            return;
        _hasToldUnknownCommand = true;
        string value = $"{strobe.Value:X2}";
        output.Fault(strobe.Start, strobe.End, FaultCode.UnknownCommand, $"{value} is no command of the KS0108");
        output.Exchange(
            new Exchange(strobe.Start, strobe.End, Side.Cpu, "unknown", value) { Kind = ExchangeKind.Unknown }
        );
    }

    private sealed class Controller
    {
        public Ks0108Address Address { get; } = new();

        public bool? IsOn { get; set; }

        public long? SwitchedAt { get; set; }

        /// <summary>What the next read of data gives, if the capture tells.</summary>
        public byte? Fetched { get; set; }

        public bool HasReadBack { get; set; }

        public bool HasToldStatus { get; set; }
    }
}
