using Effect = PanelScope.Decoders.M66004.Effect;

namespace PanelScope.Decoders;

/// <summary>What the panel shows. Text arrives a character at a time, so this decides when a screen is complete.</summary>
internal sealed class Lj4PanelState(DecoderContext context)
{
    public const double QuietSeconds = 0.02;

    private readonly PanelOutput _output = new(context);
    private readonly AnnotationOutput _command = context[Lj4Panel.CommandByte],
        _character = context[Lj4Panel.CharacterByte];
    private readonly List<Cell> _line = [];
    private M66004 _chip = new();
    private Screen _screen = new();
    private Action? _restore;
    private (long Start, long End)? _unpublished;
    private (long Start, long End) _lineSpan;
    private long _captureStart;
    private int _lastWritten = -1;
    private bool _hasText;
    private bool _isOpening = true;
    private bool _isCut;
    private int _openingSettings;
    private bool _isSpoilt;
    private byte? _leds;
    private byte _keys;

    public void Begin(long sample) => _captureStart = sample;

    public void OnByte(long start, long end, byte code)
    {
        Effect effect = _chip.EffectOf(code);

        // Some drivers set the position before every character.
        if (effect == Effect.Position && (_isCut || (code & 15) != _lastWritten + 1))
            Publish();
        if (_isOpening)
            Open(start, end, code, effect);
        _restore ??= _chip.Save();
        _unpublished = (_unpublished?.Start ?? start, end);
        _lastWritten = effect == Effect.Character ? _chip.Position : _lastWritten;
        string meaning = _chip.Write(code);
        if (effect == Effect.Character)
        {
            OnCharacter(start, end, code);
            return;
        }

        _command.Put(start, end, $"{code:X2} {meaning}", $"{code:X2}");
        string name = effect switch
        {
            Effect.Position => "position",
            Effect.Definition => "user-character",
            _ => "setting",
        };
        _output.Exchange(new Exchange(start, end, Side.Cpu, name, meaning));
    }

    public void OnCutByStart(long start, long end)
    {
        if (!_isCut)
            _output.CutByStart(start, end);
        _isCut = true;
    }

    public void OnSlip(long start, long end, int clocks)
    {
        _restore ??= _chip.Save();
        _isSpoilt = true;
        for (int skipped = 0; skipped < (clocks + 4) / 8; skipped++)
            _chip.Skip();
        _output.Damaged(start, end, Side.Cpu, $"{clocks} clocks");
        _output.Fault(start, end, FaultCode.BitSlip, $"{clocks} clocks under one chip select, where bytes have 8");
    }

    public void OnLeds(long start, long end, byte latched)
    {
        string[] lit = Lj4Panel.Leds.Lit((byte)~latched);
        context[Lj4Panel.LedByte].Put(start, end, $"LEDs {latched:X2}", $"{latched:X2}");
        if (_leds is { } before && lit.SequenceEqual(Lj4Panel.Leds.Lit((byte)~before)))
            return;
        Publish();
        (_leds, _screen) = (latched, _screen with { Indicators = lit });
        _output.Show(start, end, _screen);
        _output.Exchange(new Exchange(start, end, Side.Cpu, "leds", $"[{string.Join(' ', lit)}]"));
    }

    /// <summary>The keys were read; <paramref name="keys"/> is null if their line was not probed.</summary>
    public void OnKeys(long start, long end, byte? keys)
    {
        Publish();
        if (keys is not { } now)
            return;
        context[Lj4Panel.KeyByte].Put(start, end, $"Keys {now:X2}", $"{now:X2}");
        foreach (string key in Lj4Panel.Keys.Lit((ulong)(now ^ _keys)))
        {
            string detail = _output.Key(
                start,
                end,
                key,
                ((now >> Lj4Panel.Keys.Bit(key)) & 1) != 0 ? KeyAction.Press : KeyAction.Release
            );
            _output.Exchange(new Exchange(start, end, Side.Panel, "key", detail));
        }

        _keys = now;
    }

    /// <param name="cutFrom">Where a chip select began that the end cut in mid-byte.</param>
    /// <param name="end">The end of the capture.</param>
    public void Finish(long? cutFrom, long end)
    {
        // A line that stops short of the last cell, with no more silence than lay between its characters, was still being written.
        long characterTime =
            _line.Count > 1 ? (_lineSpan.End - _lineSpan.Start) / (_line.Count - 1) : context.Samples(0.001);
        bool isLineCut =
            _line.Count > 0 && _chip.Position != 0 && (cutFrom is not null || end - _lineSpan.End < 2 * characterTime);
        if (!isLineCut)
            Publish();
        if (isLineCut || cutFrom is not null)
            _output.CutByEnd(isLineCut ? _lineSpan.Start : cutFrom!.Value, end);
    }

    public void Publish()
    {
        if (_isCut)
        {
            // The tail of a user character reads as any commands at all.
            (_chip, _isCut, _isOpening) = (new M66004(), false, false);
        }
        else if (_isSpoilt)
        {
            _restore?.Invoke();
        }
        else if (_unpublished is var (start, end))
        {
            _hasText |= _line.Count > 0;
            _screen = _hasText ? _chip.Show(_screen) : _chip.Show(_screen) with { Cells = [] };
            if (_hasText)
                _output.Show(start, end, _screen);
            if (_line.Count > 0)
                _output.Exchange(
                    new Exchange(
                        _lineSpan.Start,
                        _lineSpan.End,
                        Side.Cpu,
                        "text",
                        $"\"{new Screen { Cells = _line }.Text}\""
                    )
                    {
                        Written = _screen,
                    }
                );
        }

        (_restore, _unpublished, _isSpoilt, _lastWritten) = (null, null, false, M66004.Cells);
        _line.Clear();
    }

    /// <summary>Text at the very start has no known place, unless a position or a driver's set-up came before it.</summary>
    private void Open(long start, long end, byte code, Effect effect)
    {
        bool followsSilence = _unpublished is null && !_isCut && start - _captureStart >= context.Samples(QuietSeconds);
        _openingSettings +=
            effect != Effect.Setting ? 0
            : code >= M66004.AllDark ? 2
            : 1;
        if (followsSilence || effect == Effect.Position || (_openingSettings >= 2 && !_isCut))
            _isOpening = false;
        else if (effect == Effect.Character)
            OnCutByStart(start, end);
    }

    private void OnCharacter(long start, long end, byte code)
    {
        _lineSpan = (_line.Count == 0 ? start : _lineSpan.Start, end);
        _line.Add(M66004.CellOf(code));
        if (M66004.Character(code) is { } character)
            _character.Put(start, end, $"{code:X2} '{character}'", $"{character}");
        else
            _character.Put(start, end, $"{code:X2} user character {code & 15}", $"{code:X2}");

        // A driver that only ever wraps gives no other sign that a line is complete.
        if (_line.Count >= M66004.Cells && _chip.Position == 0 || _line.Count == 4 * M66004.Cells)
            Publish();
    }
}
