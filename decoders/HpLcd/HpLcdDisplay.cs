using static PanelScope.Decoders.HpLcdProtocol;

namespace PanelScope.Decoders;

/// <summary>Carries out commands. What a transfer wrote is shown when it ends, unless any of it was damaged.</summary>
internal sealed class HpLcdDisplay(PanelOutput output, string model)
{
    private readonly FlagNames _annunciatorNames = HpLcdModels.Annunciators(model);
    private HpLcdRegisters _shown;
    private HpLcdRegisters _pending;

    // A capture may begin after the display was selected.
    private bool _isSelected = true;
    private bool _isTransferDamaged;
    private bool _hasTransferWrittenText;
    private bool _hasExplainedNumbers;

    public void MarkTransferDamaged() => _isTransferDamaged = true;

    /// <summary>Carries out a command, and reports its exchange with what it turned out to mean.</summary>
    public void Apply(HpLcdCommand command, Exchange exchange)
    {
        if (command.Opcode == Opcode.Select)
        {
            // A select that stops short names no other device.
            _isSelected = command.BitCount < DeviceBits || command.Payload == DisplayDevice;
            output.Exchange(exchange);
        }
        else if (_isSelected)
        {
            output.Exchange(Execute(command, exchange));
        }
        else
        {
            output.Exchange(exchange with { Name = "other-device", Detail = RawBytes(command) });
        }
    }

    public void EndTransfer(long start, long end)
    {
        bool hasNews = _hasTransferWrittenText || _pending != _shown;
        if (hasNews && !_isTransferDamaged)
        {
            _shown = _pending;
            Publish(start, end);
        }

        _pending = _shown;
        _isTransferDamaged = false;
        _hasTransferWrittenText = false;
    }

    private static string RawBytes(HpLcdCommand command) =>
        $"{(byte)command.Opcode:X2} {command.PayloadHex()}".TrimEnd();

    private Exchange Execute(HpLcdCommand command, Exchange exchange)
    {
        byte code = (byte)command.Opcode;
        switch (command.Opcode)
        {
            case Opcode.PlaneA or Opcode.PlaneB or Opcode.PlaneC:
                _pending = _pending.WithPlane(command);
                _hasTransferWrittenText = true;
                return exchange with { IsPart = true };

            case Opcode.Annunciators:
                _pending = _pending.WithAnnunciators(command);
                return exchange with
                {
                    Kind = ExchangeKind.Indicators,
                    Detail = _annunciatorNames.Describe(_pending.Annunciators),
                };

            case Opcode.Unexplained
            or Opcode.Toggle:
                return exchange with { Detail = $"{code:X2}, not acted on" };

            case Opcode other when WritesPlanes(other):
                string message =
                    $"Opcode {code:X2} is a shifting write that nobody has confirmed, so the screen is uncertain";
                output.Event(exchange.Start, exchange.End, "shifting-write", message);
                _pending = _pending.WithUncertainText();
                return exchange with { Detail = RawBytes(command) };

            default:
                output.Fault(exchange.Start, exchange.End, FaultCode.UnknownCommand, $"Unknown opcode {code:X2}");
                return exchange with { Kind = ExchangeKind.Unknown, Detail = RawBytes(command) };
        }
    }

    private void Publish(long start, long end)
    {
        Screen screen = _shown.ToScreen(_annunciatorNames);
        if (screen.Indicators.Count > 0 && model == HpLcdModels.Unknown)
            ExplainNumbersOnce(start, end);

        output.Show(start, end, screen);
        if (_hasTransferWrittenText && screen.Cells.Count > 0)
            output.Exchange(
                new Exchange(end, end, Side.Cpu, "text", $"\"{screen.Text}\"")
                {
                    Kind = ExchangeKind.Text,
                    Written = screen,
                }
            );
    }

    private void ExplainNumbersOnce(long start, long end)
    {
        const string Explanation =
            "Annunciators are numbered from the left. The option model=3457a or model=3478a names them";
        if (_hasExplainedNumbers)
            return;
        _hasExplainedNumbers = true;
        output.Event(start, end, "model-unknown", Explanation);
    }
}
