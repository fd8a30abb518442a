using Effect = PanelScope.Decoders.M66004.Effect;

namespace PanelScope.Decoders;

/// <summary>
/// What the panel shows. Text arrives a character at a time, so bytes gather into an update, which is published when
/// the position is set anew, the keys are scanned, the LEDs change or the bus goes quiet.
/// </summary>
internal sealed class Lj4PanelDisplay(DecoderContext context, PanelOutput output)
{
    /// <summary>The silence that ends an update: long between characters, but too short for the eye.</summary>
    public const double QuietSeconds = 0.02;

    // The time between characters to assume, in seconds, while a line has only one to go by.
    private const double AssumedCharacterTime = 0.001;

    // With auto-increment off the position never wraps, so a line needs another bound.
    private const int MaxLineLength = 4 * M66004.Cells;

    // One setting at the start of a capture may be a column of a user character. Two are taken for a driver's set-up.
    private const int SettingsInASetUp = 2;

    private readonly AnnotationOutput _commandBytes = context[Lj4Panel.CommandByte];
    private readonly AnnotationOutput _characterBytes = context[Lj4Panel.CharacterByte];
    private M66004 _chip = new();
    private Screen _screen = new();
    private State _state = State.CaptureStart;
    private long _captureStart;
    private int _settingsAtStart;
    private bool _hasSeenText;

    // The update under way, and the line of characters that it has written.
    private (long Start, long End)? _update;
    private M66004.Memory? _memoryBeforeUpdate;
    private bool _isUpdateDamaged;
    private readonly List<Cell> _line = [];
    private long _lineStart;
    private long _lineEnd;

    // Some drivers set the position before every character. Setting this one goes on with the same update.
    private int? _continuingPosition = 0;

    private enum State
    {
        /// <summary>Nothing has shown yet whether the capture began inside an update.</summary>
        CaptureStart,

        /// <summary>It did. That update is thrown away when it ends.</summary>
        CutByStart,

        /// <summary>The chip's position is known.</summary>
        InSync,
    }

    public void Begin(long sample) => _captureStart = sample;

    public void OnByte(long start, long end, byte code)
    {
        Effect effect = _chip.EffectOf(code);
        if (effect == Effect.Position && !ContinuesUpdate(M66004Command.Operand(code)))
            Publish();
        if (_state == State.CaptureStart)
            FindSync(start, end, code, effect);

        _memoryBeforeUpdate ??= _chip.SaveMemory();
        _update = (_update?.Start ?? start, end);
        if (effect == Effect.Character)
            OnCharacter(start, end, code);
        else
            OnCommand(start, end, code, effect);
    }

    public void OnCutByStart(long start, long end)
    {
        if (_state != State.CutByStart)
            output.CutByStart(start, end);
        _state = State.CutByStart;
    }

    public void OnBitSlip(long start, long end, int clocks)
    {
        _memoryBeforeUpdate ??= _chip.SaveMemory();
        _isUpdateDamaged = true;

        // The nearest number of bytes, so that the text after them still lands in the right cells.
        int lostBytes = (clocks + (Lj4Panel.ByteBits / 2)) / Lj4Panel.ByteBits;
        for (int skipped = 0; skipped < lostBytes; skipped++)
            _chip.SkipByte();

        output.Damaged(start, end, Side.Cpu, $"{clocks} clocks");
        output.Fault(start, end, FaultCode.BitSlip, $"{clocks} clocks under one chip select, where bytes have 8");
    }

    public void ShowLeds(long start, long end, string[] lit)
    {
        Publish();
        _screen = _screen with { Indicators = lit };
        output.Show(start, end, _screen);
    }

    /// <summary>Ends the update under way, and shows its screen if it was whole.</summary>
    public void Publish()
    {
        if (_state == State.CutByStart)
        {
            // The tail of a user character can look like any commands at all, so none of them is kept.
            _chip = new M66004();
            _state = State.InSync;
        }
        else if (_isUpdateDamaged && _memoryBeforeUpdate is { } memory)
        {
            _chip.RestoreMemory(memory);
        }
        else if (_update is { } update)
        {
            ShowUpdate(update.Start, update.End);
        }

        _update = null;
        _memoryBeforeUpdate = null;
        _isUpdateDamaged = false;
        _continuingPosition = null;
        _line.Clear();
    }

    /// <param name="cutSelectStart">Where a chip select began that the end cut in mid-byte, if one did.</param>
    /// <param name="end">The end of the capture.</param>
    public void Finish(long? cutSelectStart, long end)
    {
        bool isLineShort = _line.Count > 0 && _chip.Position != 0;
        bool isStillWriting = cutSelectStart is not null || IsNextCharacterDue(end);
        if (isLineShort && isStillWriting)
        {
            output.CutByEnd(_lineStart, end);
            return;
        }

        Publish();
        if (cutSelectStart is { } start)
            output.CutByEnd(start, end);
    }

    /// <summary>Whether the silence since the line's last character is under twice the time that each took.</summary>
    private bool IsNextCharacterDue(long sample)
    {
        long characterTime =
            _line.Count > 1 ? (_lineEnd - _lineStart) / (_line.Count - 1) : context.Samples(AssumedCharacterTime);
        return sample - _lineEnd < 2 * characterTime;
    }

    private bool ContinuesUpdate(int position) => _state != State.CutByStart && position == _continuingPosition;

    /// <summary>Text at the very start has no known place, unless silence, a position or a set-up came first.</summary>
    private void FindSync(long start, long end, byte code, Effect effect)
    {
        if (effect == Effect.Setting)
            _settingsAtStart++;

        // The settings from F0 up choose modes, and one of them is enough.
        bool setsMode = effect == Effect.Setting && code >= M66004Command.AllDark;
        bool isSetUp = setsMode || _settingsAtStart >= SettingsInASetUp;
        bool followsSilence = _update is null && start - _captureStart >= context.Samples(QuietSeconds);
        if (followsSilence || isSetUp || effect == Effect.Position)
            _state = State.InSync;
        else if (effect == Effect.Character)
            OnCutByStart(start, end);
    }

    private void OnCommand(long start, long end, byte code, Effect effect)
    {
        string meaning = _chip.WriteCommand(code);
        string name = effect switch
        {
            Effect.Position => "position",
            Effect.Definition => "user-character",
            _ => "setting",
        };
        _commandBytes.Put(start, end, $"{code:X2} {meaning}", $"{code:X2}");
        output.Exchange(new Exchange(start, end, Side.Cpu, name, meaning));
    }

    private void OnCharacter(long start, long end, byte code)
    {
        _continuingPosition = _chip.Position + 1;
        _chip.WriteCharacter(code);

        if (_line.Count == 0)
            _lineStart = start;
        _lineEnd = end;
        _line.Add(M66004.CellOf(code));

        if (M66004.Character(code) is { } character)
            _characterBytes.Put(start, end, $"{code:X2} '{character}'", $"{character}");
        else
            _characterBytes.Put(start, end, $"{code:X2} user character {M66004Command.Operand(code)}", $"{code:X2}");

        // A driver that only ever wraps gives no other sign that a line is complete.
        bool hasWrapped = _line.Count >= M66004.Cells && _chip.Position == 0;
        if (hasWrapped || _line.Count == MaxLineLength)
            Publish();
    }

    private void ShowUpdate(long start, long end)
    {
        bool wroteText = _line.Count > 0;
        _hasSeenText |= wroteText;
        _screen = _chip.Show(_screen);

        // What the cells held before the capture is not known, so settings alone show nothing.
        if (_hasSeenText)
            output.Show(start, end, _screen);
        else
            _screen = _screen with { Cells = [] };

        if (wroteText)
        {
            string text = new Screen { Cells = _line }.Text;
            output.Exchange(
                new Exchange(_lineStart, _lineEnd, Side.Cpu, "text", $"\"{text}\"")
                {
                    Kind = ExchangeKind.Text,
                    Written = _screen,
                }
            );
        }
    }
}
