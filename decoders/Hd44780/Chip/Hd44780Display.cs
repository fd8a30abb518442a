using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>Gives bytes to the chip, and publishes a screen when a redraw is complete.</summary>
internal sealed class Hd44780Display(PanelOutput output, long rate, Hd44780Size? givenSize)
{
    /// <summary>Tells what a display shows that has lost a nibble.</summary>
    public const string OutOfStepEvent = "out-of-step";

    private readonly Hd44780Redraw _redraw = new(rate);
    private readonly Hd44780SizeGuess _sizeGuess = new();
    private Hd44780Size? _toldSize;
    private Hd44780Shadow? _shadow;
    private bool _hasLostNibble;

    // Whether a byte has come since then, which the display has misread.
    private bool _isOutOfStep;
    private bool _isBacklit;
    private bool _hasShownText;

    public Hd44780Chip Chip { get; } = new();

    /// <summary>Where a redraw began that is not yet published.</summary>
    public long? CutSince => _redraw.IsOpen ? _redraw.Start : null;

    /// <summary>Whether a redraw is over, because no byte has begun before a sample.</summary>
    public bool HasPausedBy(long sample) => _redraw.HasPausedBy(sample);

    /// <summary>Whether a byte belongs to the next screen although the driver has not paused.</summary>
    public bool IsRestartedBy(Hd44780Transfer transfer)
    {
        if (transfer.IsRead)
            return false;
        if (_redraw.IsOverdueAt(transfer.End))
            return true;
        if (transfer.IsData)
            return Chip.Place is { } place && _redraw.IsRestartedBy(place);
        return transfer.Value == Clear && _redraw.HasWrites;
    }

    public void Take(Hd44780Transfer transfer)
    {
        _shadow?.Take(transfer);
        _isOutOfStep = _hasLostNibble;
        if (transfer.IsRead)
        {
            if (transfer.IsData)
                Chip.Advance();
            return;
        }

        _redraw.Extend(transfer.Start, transfer.End, nibbleStep: transfer.End - transfer.FirstFall);
        if (transfer.IsData)
            Write(transfer.Value);
        else
            Run(transfer.Value);
    }

    /// <summary>The state in which the capture finds the backlight, which is no change.</summary>
    public void BeginBacklight(bool isOn) => _isBacklit = isOn;

    public void SwitchBacklight(long sample, bool isOn)
    {
        _isBacklit = isOn;
        _redraw.Extend(sample, sample, nibbleStep: 0);
    }

    public void LoseStep(byte leftOver)
    {
        _shadow = _hasLostNibble ? null : new Hd44780Shadow(Chip.Copy(), leftOver);
        _hasLostNibble = true;
    }

    public void RegainStep()
    {
        _shadow = null;
        _hasLostNibble = false;
    }

    /// <summary>Half a screen is given only where the capture has nothing better.</summary>
    public void Finish(long end)
    {
        bool isAllThereIs = !_hasShownText && _redraw.HasWrites;
        if (_redraw.IsOpen && (isAllThereIs || _redraw.HasLulledBy(end)))
            Publish(isLooping: false);
    }

    /// <param name="isLooping">Whether the next redraw follows without a pause.</param>
    public void Publish(bool isLooping)
    {
        Hd44780Size size = givenSize ?? _sizeGuess.Best(Chip.HasTwoLines);
        Screen screen = ScreenOf(Chip, size) with { IsUncertain = _isOutOfStep || Chip.IsShiftInDoubt };
        bool isAnythingKnown = !Chip.IsOn || screen.Cells.Any(cell => cell.Character != Cell.Unwritten);
        if (isAnythingKnown)
        {
            TellSize(size);
            Show(screen);
            TellShadow(size);
        }

        _redraw.Close(isLooping);
    }

    private void Write(byte code)
    {
        int? target = Chip.Place;
        Chip.Write(code);
        if (target is not { } place)
            return;
        _redraw.AddWrite(place, code);
        _sizeGuess.AddWrite(Chip, place, code);
    }

    private void Run(byte command)
    {
        Chip.Run(command);
        switch (CommandOf(command))
        {
            case Hd44780Command.Clear:
                _redraw.AddClear();
                break;
            case Hd44780Command.Shift when (command & ShiftsDisplay) != 0:
                _redraw.AddScroll();
                _sizeGuess.AddScroll();
                break;
            case Hd44780Command.TextAddress:
                _sizeGuess.AddJump();
                break;
        }
    }

    private Screen ScreenOf(Hd44780Chip chip, Hd44780Size size) =>
        new()
        {
            Cells = size.CellsOf(chip),
            Columns = size.Columns,
            Brightness = chip.IsOn ? 1 : 0,
            Indicators = _isBacklit ? [Hd44780.Backlight] : [],
        };

    private void Show(Screen screen)
    {
        output.Show(_redraw.Start, _redraw.End, screen);
        _hasShownText |= _redraw.HasWrites;
        if (!_redraw.ChangesText)
            return;

        var text = new Exchange(_redraw.Start, _redraw.End, Side.Cpu, "text", screen.Content());
        output.Exchange(text with { Kind = ExchangeKind.Text, Written = screen });
    }

    private void TellSize(Hd44780Size size)
    {
        if (givenSize is not null || size == _toldSize)
            return;
        _toldSize = size;
        string message = $"The size is inferred to be {size}. The option {Hd44780.Size.Id} sets it";
        output.Event(_redraw.Start, _redraw.Start, EventName.GlassInferred, message);
    }

    private void TellShadow(Hd44780Size size)
    {
        if (!_isOutOfStep || _shadow is not { } shadow)
            return;
        _shadow = null;

        string shown = shadow.IsBeyondFollowing ? "nonsense" : $"about this: {ScreenOf(shadow.Chip, size).Describe()}";
        string message = $"That is what the CPU meant. A display that lost the nibble too shows {shown}";
        output.Event(_redraw.End, _redraw.End, OutOfStepEvent, message);
    }
}
