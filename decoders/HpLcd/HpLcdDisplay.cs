using static PanelScope.Decoders.HpLcdProtocol;

namespace PanelScope.Decoders;

/// <summary>The display's registers. What one pulse of PWO wrote is shown when it ends, unless any of it was damaged.</summary>
internal sealed class HpLcdDisplay(PanelOutput output, string model)
{
    private readonly FlagNames _names = Annunciators(model);
    private Registers _shown;
    private Registers _next;
    private bool _isSelected = true;
    private bool _isSpoilt;
    private bool _wroteText;
    private bool _hasExplainedNumbers;

    public void Spoil() => _isSpoilt = true;

    public void Apply(Exchange exchange, Opcode code, ulong payload, int count)
    {
        if (code == Opcode.Select)
            _isSelected = count < 8 || payload == DisplayDevice;
        else if (!_isSelected)
            exchange = exchange with { Name = "other-device", Detail = $"{(byte)code:X2} {exchange.Detail}".TrimEnd() };
        else
            exchange = Write(exchange, code, payload, count);
        output.Exchange(exchange);
    }

    public void Publish(long start, long end)
    {
        if (!_isSpoilt && (_wroteText || _next != _shown))
        {
            _shown = _next;
            Screen screen = _shown.ToScreen(_names);
            if (screen.Indicators.Count > 0 && model == HpLcd.Model.Default && !_hasExplainedNumbers)
            {
                _hasExplainedNumbers = true;
                output.Event(
                    start,
                    end,
                    "model-unknown",
                    "Annunciators are numbered from the left. The option model=3457a or model=3478a names them"
                );
            }

            output.Show(start, end, screen);
            if (_wroteText && screen.Cells.Count > 0)
                output.Exchange(new Exchange(end, end, Side.Cpu, "text", $"\"{screen.Text}\"") { Written = screen });
        }

        (_next, _isSpoilt, _wroteText) = (_shown, false, false);
    }

    private Exchange Write(Exchange exchange, Opcode code, ulong payload, int count)
    {
        // A short payload leaves the cells that it does not reach.
        ulong kept = ulong.MaxValue << (code == Opcode.Annunciators ? count : count & ~3);
        ulong Merge(ulong? old) => ((old ?? 0) & kept) | (payload & ~kept);
        switch (code)
        {
            case Opcode.PlaneA or Opcode.PlaneB or Opcode.PlaneC:
                _next = code switch
                {
                    Opcode.PlaneA => _next with { A = Merge(_next.A) },
                    Opcode.PlaneB => _next with { B = Merge(_next.B) },
                    _ => _next with { C = Merge(_next.C) },
                };
                _next = _next with { Doubted = _next.Doubted & ~(1 << ((int)code >> 4)) };
                _wroteText = true;
                return exchange with { IsPart = true };
            case Opcode.Annunciators:
                _next = _next with { Lit = Merge(_next.Lit) };
                return exchange with { Detail = _names.Describe(_next.Lit) };
            case Opcode.ToggleB8 or Opcode.ToggleC8:
                return exchange with { Detail = $"{(byte)code:X2}, not acted on" };
        }

        exchange = exchange with { Detail = $"{(byte)code:X2} {exchange.Detail}".TrimEnd() };
        if (Name(code) is null)
        {
            output.Fault(exchange.Start, exchange.End, FaultCode.UnknownCommand, $"Unknown opcode {(byte)code:X2}");
            return exchange with { IsDamaged = true };
        }

        output.Event(
            exchange.Start,
            exchange.End,
            "shifting-write",
            $"Opcode {(byte)code:X2} is a shifting write that nobody has confirmed, so the screen is uncertain"
        );
        _next = _next with { Doubted = 0b11 };
        return exchange;
    }

    /// <summary>Planes hold a nibble a cell. Doubted has a bit for each of A and B that an unconfirmed write may have changed.</summary>
    private readonly record struct Registers(ulong? A, ulong? B, ulong C, ulong Lit, int Doubted)
    {
        public Screen ToScreen(FlagNames names) =>
            new()
            {
                Cells = A is null || B is null ? [] : [.. Enumerable.Range(0, Cells).Select(CellAt)],
                Indicators = names.Lit(Lit),
                IsUncertain = Doubted != 0,
            };

        private Cell CellAt(int place)
        {
            int shift = 4 * (Cells - 1 - place);
            (int a, int b, int c) = (
                (int)(A!.Value >> shift) & 15,
                (int)(B!.Value >> shift) & 15,
                (int)(C >> shift) & 1
            );
            int code = a + (16 * (b & 3)) + (64 * c);
            return Character(code) is { } character
                ? new Cell(character, Marks[b >> 2])
                : new Cell(Cell.Unknown, Marks[b >> 2]) { Code = code };
        }
    }
}
