using static PanelScope.Decoders.St7565Protocol;

namespace PanelScope.Decoders;

/// <summary>What commands and data do to an ST7565, whatever bus brings them.</summary>
internal sealed class St7565Controller
{
    private readonly PanelOutput _output;
    private readonly PagedCommands _shared;
    private readonly St7565SetUp _setUp;

    // A command whose argument has not come yet.
    private (long Start, byte Command)? _pending;
    private int? _columnBeforeModify;
    private byte? _heldTopRow;

    public St7565Controller(DecoderContext context, PanelOutput output, PixelChip chip)
    {
        _output = output;
        _setUp = new St7565SetUp(context, output);
        Display = new PagedDisplay(context, output, chip);
        _shared = new PagedCommands(Display, output, DisplayTechnology.Lcd);
    }

    public PagedDisplay Display { get; }

    /// <summary>Whether the last that the CPU said of the display was to switch it off.</summary>
    public bool IsOffByCommand { get; private set; }

    /// <summary>For a glass whose place in the memory holds with another top row than 0.</summary>
    public void AssumeTopRow(int row)
    {
        _shared.SetRowOffset(start: 0, end: 0, -row);
        Display.SetLook(start: 0, end: 0, default);
    }

    /// <summary>What the next command byte would mean, in words.</summary>
    public string Explain(byte value) =>
        _pending is { } pending ? $"{Describe(pending.Command)} {value}" : Describe(value);

    public void OnCommand(long start, long end, byte value)
    {
        if (_pending is { } pending)
        {
            OnArgument(pending.Start, end, pending.Command, value);
            return;
        }

        St7565Command kind = KindOf(value);
        _setUp.NoteCommand(start, value);
        if (HasArgument(kind))
            _pending = (start, value);
        else if (kind == St7565Command.Shared)
            OnSharedCommand(start, end, value);
        else
            OnOwnCommand(start, end, kind, value);
    }

    /// <summary>Takes a data byte, or null for one that came damaged.</summary>
    public void OnData(long start, long end, byte? value)
    {
        _pending = null;
        _setUp.NoteData(start);
        _shared.Write(start, end, value);
    }

    /// <summary>Some bytes were lost. They may have moved the address, or changed the memory anywhere.</summary>
    public void OnLoss(long start, long end)
    {
        _pending = null;
        _shared.Page = null;
        _shared.Column = null;
        _setUp.NoteLoss();
        Display.Spoil(start, end);
    }

    /// <summary>The chip has just got its supply, so it is off, and its memory holds anything.</summary>
    public void OnPowerUp(long start, long end)
    {
        Display.Forget();
        Display.SetLook(start, end, new PixelLook { IsOff = true });
        _setUp.NoteStart();
        _pending = null;
        _heldTopRow = null;
        IsOffByCommand = false;
        ResetAddress();
    }

    public void Finish(long end)
    {
        Display.Finish(end);
        _shared.Conclude();
        if (!IsOffByCommand)
            _setUp.Conclude(end);
    }

    private void OnArgument(long start, long end, byte command, byte argument)
    {
        if (command == PagedCommands.Contrast)
            _shared.SetContrast(start, end, argument & ContrastMask);
        else
            _shared.Tell(start, end, Explain(argument));
        _pending = null;
    }

    private void OnSharedCommand(long start, long end, byte command)
    {
        // The MX340's chip gets 70 and 77 after its power is cut. Whatever they mean, nobody can see a picture move.
        bool isTopRow = command is >= PagedCommands.TopRow and <= PagedCommands.LastTopRow;
        if (isTopRow && IsOffByCommand && _setUp.IsPowerCut)
        {
            _heldTopRow = command;
            _shared.Tell(start, end, Describe(command));
            return;
        }

        if (isTopRow)
            _heldTopRow = null;
        if (command == PagedCommands.On && _heldTopRow is { } topRow)
        {
            _heldTopRow = null;
            _shared.TryApply(start, end, topRow);
        }

        if (command is PagedCommands.On or PagedCommands.Off)
            IsOffByCommand = command == PagedCommands.Off;
        _shared.TryApply(start, end, command);
    }

    private void OnOwnCommand(long start, long end, St7565Command kind, byte command)
    {
        switch (kind)
        {
            // These two are addressing, which some drivers send with every page.
            case St7565Command.ReadModifyWrite:
                _columnBeforeModify = _shared.Column;
                break;
            case St7565Command.EndReadModifyWrite:
                _shared.Column = _columnBeforeModify ?? _shared.Column;
                _columnBeforeModify = null;
                break;

            // Unlike the reset pin, this leaves the memory, the power and the display's on or off as they are.
            case St7565Command.Reset:
                _shared.Tell(start, end, Describe(command));
                Display.SetLook(start, end, Display.Look() with { TopRow = 0 });
                ResetAddress();
                break;
            case St7565Command.Unknown:
                _shared.Tell(start, end, Describe(command), ExchangeKind.Unknown);
                _output.Fault(start, end, FaultCode.UnknownCommand, $"Command {command:X2} is not known");
                break;
            default:
                _shared.Tell(start, end, Describe(command));
                break;
        }
    }

    private void ResetAddress()
    {
        _shared.Page = 0;
        _shared.Column = 0;
        _columnBeforeModify = null;
    }
}
