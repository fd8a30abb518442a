namespace PanelScope.Decoders;

/// <summary>
/// A display of pixels, whatever its chip and bus. It takes writes, and publishes a screen and its exchange when a
/// redraw is complete.
/// </summary>
/// <remarks>
/// Time alone can complete a redraw. So that nothing depends on where a block ends, a decoder calls
/// <see cref="Advance"/> before it puts anything of its own, and at the end of a block with a sample that no later
/// byte can start before.
/// </remarks>
internal sealed class PagedDisplay
{
    private const string ExchangeName = "picture";

    // The eye puts an OLED at its lowest contrast at about half of full.
    private const double DimBrightness = 0.5;

    private readonly PanelOutput _output;
    private readonly Glass _glass;
    private readonly Mounting _mounting;
    private readonly Redraw _redraw;
    private readonly PixelLook[] _looks;
    private IReadOnlyList<string> _indicators = [];
    private Screen? _screen;
    private PixelArea _toldArea;
    private bool _hasPicture;
    private long? _lastDamage;
    private bool _wasLastRedrawDamaged;
    private bool _isInDoubt;

    public PagedDisplay(DecoderContext context, PanelOutput output, PixelChip chip)
    {
        _output = output;
        _glass = new Glass(context, chip);
        _mounting = new Mounting(context, chip);
        _redraw = new Redraw(context, chip.Columns);
        _looks = new PixelLook[chip.Controllers];
        Memory = new PagedMemory(chip.Columns);
    }

    /// <summary>For reading. Writes go through <see cref="Write"/>.</summary>
    public PagedMemory Memory { get; }

    /// <summary>Whether any byte has been written.</summary>
    public bool IsWritten => !_glass.Written.IsEmpty;

    /// <inheritdoc cref="Glass.DrivenRows"/>
    public int? DrivenRows
    {
        get => _glass.DrivenRows;
        set => _glass.DrivenRows = value;
    }

    /// <summary>What its exchanges say of answers. It stays null on a bus that has none.</summary>
    public bool? IsAnswered { get; set; }

    public PixelLook Look(int controller = 0) => _looks[controller];

    /// <summary>Takes a data byte, or null for one that was lost. One outside the memory does nothing.</summary>
    public void Write(long start, long end, int page, int column, byte? value)
    {
        if (!Memory.Holds(page, column))
            return;
        if (_redraw.IsOpen && _redraw.EndsBefore(start, page, column, _glass.Written))
            CompleteRedraw();

        bool isChange = Memory.Read(page, column) != value;
        Memory.Write(page, column, value);
        _glass.NoteWrite(page, column);
        _redraw.Add(start, end, page, column, isChange);
        if (_redraw.IsBlock && _glass.IsFilledBy(_redraw.Area))
            CompleteRedraw();
    }

    /// <summary>Changes how one controller shows its memory, or all of them if none is named.</summary>
    public void SetLook(long start, long end, PixelLook look, int? controller = null)
    {
        Span<PixelLook> looks = controller is { } index ? _looks.AsSpan(index, 1) : _looks;
        if (!looks.ContainsAnyExcept(look))
            return;
        if (_redraw.IsOpen && _redraw.HasRested(start))
            CompleteRedraw();
        looks.Fill(look);

        // In the middle of a redraw the change shows with its picture. Before any, only darkness is worth a screen.
        bool isWorthShowing = _screen is not null || look.IsOff || look.IsAllLit;
        if (!_redraw.IsOpen && isWorthShowing)
            Show(start, end, Compose());
    }

    /// <summary>Sets the lit indicators, which show at once beside the last complete picture.</summary>
    public void SetIndicators(long start, long end, IReadOnlyList<string> lit)
    {
        Advance(start);
        _indicators = lit;
        Screen screen = _screen ?? Compose(new PagedMemory(_glass.Area.Right));
        Show(start, end, screen with { Indicators = lit });
    }

    /// <summary>Marks the screen as uncertain until a whole frame has been written.</summary>
    public void Doubt() => _isInDoubt = true;

    /// <summary>
    /// Says that bytes were lost. The redraw that they belong to is not shown, unless there is no better picture.
    /// </summary>
    public void Spoil(long start, long end)
    {
        Advance(start);
        _lastDamage = end;
        _isInDoubt = true;
    }

    /// <summary>Says that nothing was written before a sample, which may complete a redraw.</summary>
    public void Advance(long now)
    {
        if (_redraw.IsOpen && _redraw.IsOver(now))
            CompleteRedraw();
    }

    /// <summary>Publishes what has been written, for a decoder that knows that the redraw is complete.</summary>
    public void CompleteRedraw()
    {
        if (!_redraw.IsOpen)
            return;
        long start = _redraw.Start;
        long end = _redraw.End;
        bool isDamaged = _lastDamage is { } damage && _redraw.FollowsAtOnce(damage);
        if (_redraw.IsBlock && !isDamaged)
        {
            _glass.NoteBlock(_redraw.Area, mayBeCut: !_hasPicture);
            _isInDoubt &= !_glass.IsFilledBy(_redraw.Area);
        }

        // On a bus that damages every redraw, a doubtful picture is of more use than an old one.
        bool isHeldBack = isDamaged && _hasPicture && !_wasLastRedrawDamaged;
        _wasLastRedrawDamaged = isDamaged;
        _lastDamage = null;
        _redraw.Close();
        if (!isHeldBack)
            Publish(start, end);
    }

    /// <summary>Makes the whole memory unknown, as after a loss of power. It publishes only what came before.</summary>
    public void Forget()
    {
        CompleteRedraw();
        Memory.Forget();
    }

    /// <summary>Ends the capture.</summary>
    public void Finish(long end)
    {
        if (_redraw.IsOpen && _hasPicture && _redraw.IsCutAt(end))
            CutRedraw(end);
        else
            CompleteRedraw();
    }

    /// <summary>Reports that the capture ends inside a byte, and so inside a redraw that has not rested.</summary>
    public void Cut(long start, long end)
    {
        bool wasComplete = _redraw.HasRested(start) && !_redraw.IsCutAt(start);
        if (_redraw.IsOpen && _hasPicture && !wasComplete)
        {
            CutRedraw(end);
            return;
        }

        CompleteRedraw();
        _output.CutByEnd(start, end);
    }

    /// <summary>
    /// Half a redraw over an older picture would be torn. But where only one part of a picture moves, a redraw that
    /// has passed that part is most likely whole, and is shown as uncertain.
    /// </summary>
    private void CutRedraw(long end)
    {
        long start = _redraw.Start;
        if (_redraw.HasPassedUsualChanges)
        {
            Doubt();
            CompleteRedraw();
        }

        _redraw.Close();
        _output.CutByEnd(start, end);
    }

    private void Publish(long start, long end)
    {
        _hasPicture = true;
        TellGlass(start, end);
        Screen screen = Compose();
        _output.Exchange(
            new Exchange(start, end, Side.Cpu, ExchangeName, screen.Content())
            {
                Kind = ExchangeKind.Text,
                Written = screen,
                IsAnswered = IsAnswered,
            }
        );
        Show(start, end, screen);
    }

    private Screen Compose() => Compose(Memory);

    private Screen Compose(PagedMemory memory)
    {
        bool isOff = Array.TrueForAll(_looks, look => look.IsOff);
        PixelLook first = _looks[0];
        Picture picture = _mounting.Draw(memory, _glass.Area, _looks, isOff);
        if (!isOff && !first.IsAllLit && picture.LitBits.ContainsAnyExcept((byte)0))
            _mounting.Settle(first);

        double brightnessWhenOn = first.IsDim ? DimBrightness : 1;
        return new Screen
        {
            Pixels = picture,
            Indicators = _indicators,
            Brightness = isOff ? 0 : brightnessWhenOn,
            IsAllLit = first.IsAllLit,
            IsUncertain = _isInDoubt || Array.Exists(_looks, look => look.IsUncertain),
        };
    }

    private void Show(long start, long end, Screen screen)
    {
        _screen = screen;
        _output.Show(start, end, screen);
    }

    private void TellGlass(long start, long end)
    {
        PixelArea area = _glass.Area;
        if (!_glass.IsInferred || area == _toldArea)
            return;
        _toldArea = area;

        string place = area is { Left: 0, Top: 0 } ? "" : $" from column {area.Left}, row {area.Top}";
        string mounting = _mounting.IsInferred ? ", upright as drawn" : "";
        string message =
            $"The glass is taken to be {area.Width}x{area.Height}{place}{mounting}. "
            + "The options size, turn and mirror set it";
        _output.Event(start, end, EventName.GlassInferred, message);
    }
}
