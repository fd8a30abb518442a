using static PanelScope.Decoders.Ssd1306Protocol;

namespace PanelScope.Decoders;

/// <summary>The chip, whichever bus brings it commands and data.</summary>
internal sealed class Ssd1306Controller
{
    public const string ScrollEvent = "scroll";
    public const string PlaceInferredEvent = "place-inferred";

    private const int RowMask = PagedMemory.Rows - 1;

    // The chip ignores a command to drive fewer rows.
    private const int FewestDrivenRows = 16;

    private readonly PanelOutput _output;
    private readonly AnnotationOutput _commandWords;
    private readonly AnnotationOutput _dataWords;
    private readonly PagedDisplay _display;
    private readonly PagedCommands _shared;
    private readonly Ssd1306Addressing _addressing;
    private readonly Ssd1306UnplacedRun _unplaced;
    private readonly Ssd1306Findings _findings;
    private readonly Ssd1306CommandReader _reader = new();
    private bool _isLostDataExplained;

    public Ssd1306Controller(DecoderContext context, PanelOutput output)
    {
        _output = output;
        _commandWords = context[Ssd1306.CommandWord];
        _dataWords = context[Ssd1306.DataWord];
        _display = new PagedDisplay(context, output, Chip);
        _shared = new PagedCommands(_display, output, DisplayTechnology.Oled);
        _addressing = new Ssd1306Addressing(_display, _shared);
        _unplaced = new Ssd1306UnplacedRun(context);
        _findings = new Ssd1306Findings(output);
    }

    /// <inheritdoc cref="PagedDisplay.IsAnswered"/>
    public bool? IsAnswered
    {
        get => _display.IsAnswered;
        set => _display.IsAnswered = value;
    }

    public void OnCommand(long start, long end, byte value)
    {
        EndRun(start);
        if (!_reader.Add(start, value))
            return;

        if (_reader.Name is not { } name)
        {
            OnUnknownCommand(start, end, value);
            return;
        }

        ReadOnlySpan<byte> command = _reader.Bytes;
        if (_commandWords.IsWanted)
            _commandWords.Put(_reader.Start, end, $"{Words(name, command)}", $"{command[0]:X2}");
        _findings.NoteCommand(_reader.Start, command);
        if (!TryAddress(command))
            Apply(_reader.Start, end, name, command);
    }

    public void OnData(long start, long end, byte value)
    {
        Advance(start);
        _reader.NoteData();
        _findings.NoteData(start);
        _dataWords.Put(start, end, $"{value:X2}");

        var data = new Ssd1306Data(start, end, value);
        if (_addressing.IsPlaceKnown)
            _addressing.Write(data);
        else
            _unplaced.Add(data);
    }

    /// <summary>Reports bytes that were lost, after which the place in memory is not known.</summary>
    public void OnDamage(long start, long end, string code, string message)
    {
        _isLostDataExplained = true;
        EndRun(start);
        _addressing.ForgetPlace();
        _reader.NoteLoss();
        _display.Spoil(start, end);
        _output.Damaged(start, end, Side.Cpu, code);
        _output.Fault(start, end, code, message);
    }

    public void OnCutByStart(long start, long end)
    {
        if (!_isLostDataExplained)
            _output.CutByStart(start, end);
        _isLostDataExplained = true;
    }

    /// <summary>The capture ends inside a byte, and so inside any redraw that is open.</summary>
    public void OnCutByEnd(long start, long end)
    {
        EndRun(start);
        _display.Cut(start, end);
    }

    /// <inheritdoc cref="PagedDisplay.Advance"/>
    public void Advance(long now)
    {
        if (_unplaced.HasPaused(now))
            EndUnplacedRun(isAtPause: true);
        if (_unplaced.IsEmpty)
            _display.Advance(_addressing.HeldSince ?? now);
    }

    public void Finish(long end)
    {
        EndRun(end);
        _display.Finish(end);
        _findings.Conclude(_display.Look());
        _shared.Conclude();
    }

    private static string Words(string name, ReadOnlySpan<byte> command)
    {
        if (command is [PagedCommands.Contrast, var level])
            return $"{name} {level}";
        IEnumerable<string> arguments = command[1..].ToArray().Select(argument => $" {argument:X2}");
        return name + string.Concat(arguments);
    }

    private void EndRun(long now)
    {
        Advance(now);
        if (!_unplaced.IsEmpty)
            EndUnplacedRun(isAtPause: false);
        _addressing.EndRun();
        _display.Advance(now);
    }

    private void EndUnplacedRun(bool isAtPause)
    {
        if (_unplaced.IsFrame)
            WriteUnplacedFrame();
        else
            OnCutByStart(_unplaced.Start, _unplaced.End);
        _unplaced.Clear(isAtPause);
    }

    private void WriteUnplacedFrame()
    {
        int count = _unplaced.Bytes.Count;
        string message = $"{count} bytes came with no address, and are taken for a frame from the top left";
        _display.Advance(_unplaced.Start);
        _output.Event(_unplaced.Start, _unplaced.End, PlaceInferredEvent, message);
        _addressing.SetColumns(0, Columns - 1);
        _addressing.SetPages(0, (count / Columns) - 1);
        foreach (Ssd1306Data data in _unplaced.Bytes)
            _addressing.Write(data);
    }

    private void OnUnknownCommand(long start, long end, byte value)
    {
        _commandWords.Put(start, end, $"unknown {value:X2}", $"{value:X2}");
        _shared.Tell(start, end, $"unknown {value:X2}", ExchangeKind.Unknown);
        _output.Fault(start, end, FaultCode.UnknownCommand, $"Neither chip has a command {value:X2}");
    }

    /// <summary>Carries out a command that only says where data goes. It is a part of its picture's exchange.</summary>
    private bool TryAddress(ReadOnlySpan<byte> command)
    {
        switch (command)
        {
            case [ColumnRange, var first, var last]:
                _addressing.SetColumns(first, last);
                return true;
            case [PageRange, var first, var last]:
                _addressing.SetPages(first, last);
                return true;
            case [BeginModify]:
                _addressing.BeginModify();
                return true;
            case [EndModify]:
                _addressing.EndModify();
                return true;
            default:
                return false;
        }
    }

    private void Apply(long start, long end, string name, ReadOnlySpan<byte> command)
    {
        if (command is [PagedCommands.Contrast, var level])
        {
            _shared.SetContrast(start, end, level);
            return;
        }

        if (_shared.TryApply(start, end, command[0]))
            return;

        _shared.Tell(start, end, Words(name, command));
        switch (command)
        {
            case [AddressingMode, var mode]:
                _addressing.SetMode(mode);
                break;
            case [Multiplex, var lastRow] when (lastRow & RowMask) + 1 >= FewestDrivenRows:
                _display.DrivenRows = (lastRow & RowMask) + 1;
                break;
            case [RowOffset, var rows]:
                _shared.SetRowOffset(start, end, rows & RowMask);
                break;
            case [StartScrolling or StopScrolling]:
                SetScrolling(start, end, isScrolling: command[0] == StartScrolling);
                break;
        }
    }

    private void SetScrolling(long start, long end, bool isScrolling)
    {
        PixelLook look = _display.Look();
        if (isScrolling == look.IsUncertain)
            return;

        // Scrolling moves the memory itself, at the pace of the chip's own clock.
        _display.CompleteRedraw();
        _display.Doubt();
        string message = isScrolling
            ? "The chip starts to scroll by itself. The picture is shown as it was written"
            : "The chip stops scrolling, at a place that the bus does not tell";
        _output.Event(start, end, ScrollEvent, message);
        _display.SetLook(start, end, look with { IsUncertain = isScrolling });
    }
}
