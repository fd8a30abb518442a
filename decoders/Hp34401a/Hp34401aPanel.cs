using static PanelScope.Decoders.Hp34401aProtocol;

namespace PanelScope.Decoders;

/// <summary>Reports what whole frames mean: keys, events, changes of the display and the panel's answers.</summary>
internal sealed class Hp34401aPanel(PanelOutput output)
{
    private readonly Hp34401aDisplay _display = new();
    private byte? _lastHeader;

    // The samples of the frame that is being reported.
    private long _frameStart;
    private long _frameEnd;

    public bool IsSoProbed { get; set; }

    public void Put(Hp34401aFrameKind kind, ReadOnlySpan<AlignedByte> frame)
    {
        _frameStart = frame[0].Start;
        _frameEnd = frame[^1].End;

        Screen before = _display.Screen;
        Exchange exchange = kind switch
        {
            Hp34401aFrameKind.Text => OnText(frame),
            Hp34401aFrameKind.Annunciators => OnAnnunciators(frame),
            Hp34401aFrameKind.Control => OnControl(frame[0].Si, frame[1].Si),
            _ => OnKey(frame),
        };

        // A frame that leaves the display alone must not publish the empty screen that it starts with.
        if (!ReferenceEquals(before, _display.Screen))
            output.Show(_frameStart, _frameEnd, _display.Screen);

        if (IsSoProbed && kind != Hp34401aFrameKind.Key)
        {
            AlignedByte last = frame[^1];
            CheckAnswer(last);
            exchange = exchange with { IsAnswered = last.So == SoDone };
        }

        output.Exchange(exchange);
    }

    // A line that nobody drives stays at one level.
    private static bool IsSilence(byte so) => so is 0x00 or 0xFF;

    private void CheckAnswer(AlignedByte last)
    {
        if (IsSilence(last.So))
            output.Fault(last.Start, last.End, FaultCode.NoAck, $"The panel did not answer: SO read {last.So:X2}");
        else if (last.So != SoDone)
            output.Fault(last.Start, last.End, FaultCode.BadAck, $"The answer was {last.So:X2}, where BB was due");
    }

    private Exchange OnText(ReadOnlySpan<AlignedByte> frame)
    {
        NotePanelVersion(header: frame[1].Si);
        _display.ShowText(frame[Hp34401aGrammar.HeaderLength..^Hp34401aGrammar.TextEndLength]);
        return FromCpu("text", $"\"{_display.Screen.Text}\"") with
        {
            Kind = ExchangeKind.Text,
            Written = _display.Screen,
        };
    }

    private Exchange OnAnnunciators(ReadOnlySpan<AlignedByte> frame)
    {
        NotePanelVersion(header: frame[0].Si);
        byte b0 = frame[2].Si;
        byte b1 = frame[3].Si;
        ulong flags = ((ulong)b0 << 8) | b1;
        _display.SetAnnunciators(flags);
        string detail = $"{Annunciators.Describe(flags)} ({b0:X2} {b1:X2})";
        return FromCpu("indicators", detail) with { Kind = ExchangeKind.Indicators };
    }

    private void NotePanelVersion(byte header)
    {
        if (header == _lastHeader)
            return;
        _lastHeader = header;

        string message =
            header == FirstHeader ? "First panel type: 34401-66502, header 7F" : "Later panel type: header FF";
        output.Event(_frameStart, _frameEnd, "panel-version", message);
    }

    private Exchange OnControl(byte b0, byte b1)
    {
        if (BlinkedPlace(b0, b1) is int place)
        {
            _display.BlinkCell(place);
            return FromCpu("blink", $"cell {place + 1}");
        }

        switch (ControlOf(b0, b1))
        {
            case Control.PowerOn:
                _display.Clear();
                Exchange clear = OnEvent(EventName.PowerOn, "Power-on, or clearing of the display");
                return clear with { Kind = ExchangeKind.Clear };
            case Control.EnterMenu:
                return OnEvent(EventName.MenuEnter, "Entered the menus");
            case Control.LeaveMenu:
                return OnEvent(EventName.MenuLeave, "Left the menus");
            case Control.LowBrightness:
                _display.SetBrightness(isLow: true);
                return FromCpu("brightness", "low");
            case Control.NormalBrightness:
                _display.SetBrightness(isLow: false);
                return FromCpu("brightness", "normal");
            case Control.Unexplained1D:
                return OnUnexplainedControl(b0, b1, remark: "");
            case Control.Unexplained80:
                return OnUnexplainedControl(b0, b1, remark: " (it may be a loss of sync)");
            default:
                return OnUnknownControl(b0, b1);
        }
    }

    private Exchange OnEvent(string name, string message, string detail = "")
    {
        output.Event(_frameStart, _frameEnd, name, message);
        return FromCpu(name, detail);
    }

    /// <summary>Working meters send these, so they are no fault.</summary>
    private Exchange OnUnexplainedControl(byte b0, byte b1, string remark)
    {
        string hex = Bytes.Hex(b0, b1);
        return OnEvent("unexplained", $"Control frame {hex}, whose meaning is not known{remark}", detail: hex);
    }

    private Exchange OnUnknownControl(byte b0, byte b1)
    {
        string hex = Bytes.Hex(b0, b1);
        bool isHamming = IsHammingWord(b0) && IsHammingWord(b1);
        string remark = isHamming ? $" (inferred: opcode {HammingValue(b1)}, argument {HammingValue(b0)})" : "";
        output.Fault(_frameStart, _frameEnd, FaultCode.UnknownCommand, $"Unknown command {hex}{remark}");
        return FromCpu("unknown", hex) with { Kind = ExchangeKind.Unknown };
    }

    private Exchange OnKey(ReadOnlySpan<AlignedByte> frame)
    {
        if (!IsSoProbed)
            return KeyExchange("unknown, since SO was not probed") with { IsAnswerOnly = true };

        byte start = frame[0].So;
        byte b0 = frame[1].So;
        byte b1 = frame[2].So;
        if (start != SoKeyStart)
        {
            string message = $"The CPU asked for a key and got {start:X2}, where 77 was due";
            output.Fault(_frameStart, _frameEnd, FaultCode.BadAck, message);
            return KeyExchange(Bytes.Hex(start, b0, b1)) with { IsDamaged = true, IsAnswered = false };
        }

        Key? key = FindKey(b0, b1);
        string name = key?.Name ?? $"Unknown {Bytes.Hex(b0, b1)}";
        bool isShifted = key is not null && b1 != key.B1;
        bool isInferred = key is { IsInferred: true };
        string detail = output.Key(_frameStart, _frameEnd, name, KeyAction.Press, isShifted, isInferred);

        _display.TrackShift(isShiftKey: key == ShiftKey);
        return KeyExchange(detail) with { IsAnswered = true };
    }

    private Exchange FromCpu(string name, string detail) => new(_frameStart, _frameEnd, Side.Cpu, name, detail);

    private Exchange KeyExchange(string detail) =>
        new(_frameStart, _frameEnd, Side.Panel, "key", detail) { Kind = ExchangeKind.Key };
}
