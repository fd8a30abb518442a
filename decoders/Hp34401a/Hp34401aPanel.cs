using static PanelScope.Decoders.Hp34401aProtocol;

namespace PanelScope.Decoders;

/// <summary>What whole frames mean: it keeps the display's state and names the keys.</summary>
internal sealed class Hp34401aPanel(DecoderContext context, PanelOutput output)
{
    // Nobody has measured the low setting; this only draws it dimmer.
    private const double LowBrightness = 0.5;

    private readonly AnnotationOutput _header = context[Hp34401a.HeaderByte],
        _data = context[Hp34401a.DataByte],
        _end = context[Hp34401a.EndByte],
        _stray = context[Hp34401a.StrayByte],
        _panelByte = context[Hp34401a.PanelByte];

    private Screen _screen = new();
    private ulong _lit;
    private bool _isShifted;
    private byte? _version;
    private (long Start, long End) _span;

    public bool IsSoProbed { get; set; }

    public static bool IsKnownControl(ReadOnlySpan<AlignedByte> frame) =>
        Enum.IsDefined(ControlOf(frame)) || BlinkedCell(frame) is not null;

    public void PutPanelByte(AlignedByte next)
    {
        if (IsSoProbed)
            _panelByte.Put(next.Start, next.End, $"SO {next.So:X2}", $"{next.So:X2}");
    }

    public void PutStray(ReadOnlySpan<AlignedByte> bytes)
    {
        foreach (AlignedByte stray in bytes)
            _stray.Put(stray.Start, stray.End, $"Stray {stray.Si:X2}", $"{stray.Si:X2}");
    }

    public void Put(Hp34401aFrame kind, ReadOnlySpan<AlignedByte> frame)
    {
        _span = (frame[0].Start, frame[^1].End);
        PutBytes(kind, frame);
        if (Hp34401aFrames.HasHeader(frame))
            NoteVersion((byte)(frame[0].Si | frame[1].Si));
        Screen before = _screen;
        Exchange exchange = kind switch
        {
            Hp34401aFrame.Text => OnText(frame[2..^2]),
            Hp34401aFrame.Annunciators => OnAnnunciators((ulong)((frame[2].Si << 8) | frame[3].Si)),
            Hp34401aFrame.Control => OnControl(frame),
            _ => OnKey(frame),
        };
        if (!ReferenceEquals(before, _screen))
            output.Show(_span.Start, _span.End, _screen);
        output.Exchange(
            kind == Hp34401aFrame.Key || !IsSoProbed ? exchange : exchange with { IsAnswered = CheckAnswer(frame) }
        );
    }

    private static Control ControlOf(ReadOnlySpan<AlignedByte> frame) => (Control)((frame[0].Si << 8) | frame[1].Si);

    private static int? BlinkedCell(ReadOnlySpan<AlignedByte> frame) =>
        frame[1].Si == Blink && (frame[0].Si & 15) < Hp34401a.Cells ? frame[0].Si & 15 : null;

    private Exchange FromCpu(string name, string detail) => new(_span.Start, _span.End, Side.Cpu, name, detail);

    private void PutBytes(Hp34401aFrame kind, ReadOnlySpan<AlignedByte> frame)
    {
        (int headers, int ends) = kind switch
        {
            Hp34401aFrame.Text => (2, 2),
            Hp34401aFrame.Annunciators => (2, 1),
            Hp34401aFrame.Key => (1, 1),
            _ => (0, 1),
        };
        for (int place = 0; place < frame.Length; place++)
        {
            (long start, long end, byte value, _) = frame[place];
            if (place < headers)
                _header.Put(start, end, $"Header {value:X2}", $"{value:X2}");
            else if (place >= frame.Length - ends)
                _end.Put(start, end, "End", "E");
            else if (kind == Hp34401aFrame.Text && Bytes.IsPrintable(value))
                _data.Put(start, end, $"{value:X2} '{(char)value}'", $"{(char)value}");
            else
                _data.Put(start, end, $"Data {value:X2}", $"{value:X2}");
        }
    }

    private void NoteVersion(byte header)
    {
        if (header != _version)
            output.Event(
                _span.Start,
                _span.End,
                "panel-version",
                header == FirstHeader ? "First panel type: 34401-66502, header 7F" : "Later panel type: header FF"
            );
        _version = header;
    }

    private bool CheckAnswer(ReadOnlySpan<AlignedByte> frame)
    {
        (long start, long end, _, byte answer) = frame[^1];
        bool isSilent = answer is 0x00 or 0xFF;
        if (answer != SoDone)
            output.Fault(
                start,
                end,
                isSilent ? FaultCode.NoAck : FaultCode.BadAck,
                isSilent
                    ? $"The panel did not answer: SO read {answer:X2}"
                    : $"The answer was {answer:X2}, where BB was due"
            );
        return !isSilent;
    }

    private Exchange OnText(ReadOnlySpan<AlignedByte> text)
    {
        var writer = new CellWriter();
        foreach (AlignedByte next in text)
        {
            if (next.Si is Period or Comma or Colon or BlinkingColon)
                writer.Add(
                    next.Si switch
                    {
                        Period => '.',
                        Comma => ',',
                        _ => ':',
                    }
                );
            else if (next.Si != NoEffect)
                writer.AddAscii(next.Si);
            if (next.Si == BlinkingColon)
                writer.StyleLast(CellStyle.Blinking);
        }

        _screen = _screen with { Cells = writer.ToCells(Hp34401a.Cells), Text = writer.Text };
        return FromCpu("text", $"\"{_screen.Text}\"") with { Written = _screen };
    }

    private Exchange OnAnnunciators(ulong flags)
    {
        SetIndicators(flags, _isShifted);
        return FromCpu("indicators", $"{Annunciators.Describe(flags)} ({flags >> 8:X2} {flags & 0xFF:X2})");
    }

    private Exchange OnControl(ReadOnlySpan<AlignedByte> frame)
    {
        string raw = Bytes.Hex(frame[0].Si, frame[1].Si);
        switch (ControlOf(frame))
        {
            case Control.PowerOn:
                if (_screen.Cells.Count > 0)
                    _screen = _screen with { Cells = new CellWriter().ToCells(Hp34401a.Cells), Text = "" };
                return Announce(EventName.PowerOn, "Power-on, or clearing of the display");
            case Control.EnterMenu:
                return Announce(EventName.MenuEnter, "Entered the menus");
            case Control.LeaveMenu:
                return Announce(EventName.MenuLeave, "Left the menus");
            case Control.LowBrightness or Control.NormalBrightness:
                _screen = _screen with { Brightness = ControlOf(frame) == Control.LowBrightness ? LowBrightness : 1 };
                return FromCpu("brightness", _screen.Brightness < 1 ? "low" : "normal");
            case Control.Unexplained1D or Control.Unexplained80:
                return Announce(
                    "unexplained",
                    $"Control frame {raw}, whose meaning is not known{(frame[0].Si == 0x80 ? " (it may be a loss of sync)" : "")}"
                ) with
                {
                    Detail = raw,
                };
        }

        if (BlinkedCell(frame) is { } blinked)
        {
            _screen = _screen with
            {
                Cells =
                [
                    .. _screen.Cells.Select(
                        (cell, place) => place == blinked ? cell with { Style = cell.Style | CellStyle.Blinking } : cell
                    ),
                ],
            };
            return FromCpu("blink", $"cell {blinked + 1}");
        }

        output.Fault(
            _span.Start,
            _span.End,
            FaultCode.UnknownCommand,
            $"Unknown command {raw} (inferred: opcode {frame[1].Si & 15}, argument {frame[0].Si & 15})"
        );
        return FromCpu("unknown", raw) with { IsDamaged = true };
    }

    private Exchange Announce(string name, string message)
    {
        output.Event(_span.Start, _span.End, name, message);
        return FromCpu(name, "");
    }

    private Exchange OnKey(ReadOnlySpan<AlignedByte> frame)
    {
        var exchange = new Exchange(_span.Start, _span.End, Side.Panel, "key", "");
        if (!IsSoProbed)
            return exchange with { Detail = "unknown, since SO was not probed", IsAnswerOnly = true };
        if (frame[0].So != SoKeyStart)
        {
            output.Fault(
                _span.Start,
                _span.End,
                FaultCode.BadAck,
                $"The CPU asked for a key and got {frame[0].So:X2}, where 77 was due"
            );
            return exchange with { Detail = Bytes.Hex(frame[0].So, frame[1].So, frame[2].So), IsDamaged = true };
        }

        Key? key = FindKey(frame[1].So, frame[2].So);
        string name = key?.Name ?? $"Unknown {Bytes.Hex(frame[1].So, frame[2].So)}";
        string detail = output.Key(
            _span.Start,
            _span.End,
            name,
            KeyAction.Press,
            key is not null && frame[2].So != key.B1,
            key?.IsInferred ?? false
        );

        // SHIFT never comes over the wire: the panel keeps it by itself.
        if (_isShifted || name == Shift)
            SetIndicators(_lit, name == Shift && !_isShifted);
        return exchange with { Detail = detail, IsAnswered = true };
    }

    private void SetIndicators(ulong lit, bool isShifted)
    {
        (_lit, _isShifted) = (lit, isShifted);
        _screen = _screen with { Indicators = Annunciators.Lit(lit | (isShifted ? Annunciators.Flags(["SHIFT"]) : 0)) };
    }
}
