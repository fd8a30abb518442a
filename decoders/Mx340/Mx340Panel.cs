using static PanelScope.Decoders.Mx340Protocol;

namespace PanelScope.Decoders;

/// <summary>What the CPU's frames do to the LCD and the LEDs.</summary>
internal sealed class Mx340Panel(DecoderContext context, PanelOutput output, Mx340Answers answers)
{
    private readonly AnnotationOutput _pairs = context[Mx340.Pair];
    private readonly AnnotationOutput _data = context[Mx340.DataByte];
    private readonly St7565Controller _lcd = CreateLcd(context, output);

    public bool HasPicture => _lcd.Display.IsWritten;

    /// <summary>Where the CPU put the LCD to sleep, if it has not woken it since.</summary>
    public long? AsleepSince { get; private set; }

    /// <summary>Whether the CPU has greeted the panel, and not switched it off since.</summary>
    public bool HasStarted { get; private set; }

    public void Advance(long now) => _lcd.Display.Advance(now);

    public void OnPair(UartFrame first, UartFrame second)
    {
        string hex = $"{first.Value:X2} {second.Value:X2}";
        var pair = new Exchange(first.Start, second.End, Side.Cpu, "set-up", hex);
        switch ((Mx340Opcode)first.Value)
        {
            case Mx340Opcode.Greeting:
                OnGreeting(pair with { Name = "greeting", Kind = ExchangeKind.PowerOn });
                break;
            case Mx340Opcode.LcdCommand:
                OnLcdCommand(pair, Reverse(second.Value));
                break;
            case Mx340Opcode.LcdData:
                Exchange header = pair with { Name = "data", Detail = $"{second.Value} bytes to come", IsPart = true };
                PutRow(header);
                answers.Await(header, leadsOn: true, isToldElsewhere: true);
                break;
            case Mx340Opcode.Leds:
                OnLeds(pair, LitLeds(second.Value));
                break;
            default:
                OnOtherPair(pair, first.Value);
                break;
        }
    }

    public void OnData(UartFrame sent)
    {
        byte value = Reverse(sent.Value);
        _data.Put(sent.Start, sent.End, $"{value:X2}");
        _lcd.OnData(sent.Start, sent.End, sent.Errors == UartErrors.None ? value : null);
    }

    public void OnLoss(long start, long end) => _lcd.OnLoss(start, end);

    public void OnCutByEnd(long start, long end) => _lcd.Display.Cut(start, end);

    public void OnSwitchOff(long start, long end)
    {
        HasStarted = false;
        _lcd.Display.CompleteRedraw();
        output.Event(start, end, EventName.Shutdown, "The CPU switches the panel off");
        output.Exchange(new Exchange(start, end, Side.Cpu, "switch-off", "") { Kind = ExchangeKind.Shutdown });
    }

    public void Finish(long end) => _lcd.Finish(end);

    private static St7565Controller CreateLcd(DecoderContext context, PanelOutput output)
    {
        var lcd = new St7565Controller(context, output, Mx340.Lcd);
        lcd.AssumeTopRow(Mx340.LcdTopRow);
        return lcd;
    }

    private void OnGreeting(Exchange greeting)
    {
        HasStarted = true;
        AsleepSince = null;
        PutRow(greeting);
        _lcd.Display.CompleteRedraw();
        output.Event(greeting.Start, greeting.End, EventName.PowerOn, "The CPU greets the panel");
        _lcd.OnPowerUp(greeting.Start, greeting.End);
        answers.Await(greeting, leadsOn: true);
    }

    private void OnLcdCommand(Exchange pair, byte command)
    {
        Exchange told = pair with { Name = "command", Detail = _lcd.Explain(command) };
        PutRow(told);
        _lcd.OnCommand(pair.Start, pair.End, command);
        AsleepSince = _lcd.IsOffByCommand ? AsleepSince ?? pair.Start : null;

        // A page is always followed by a column. The other addresses have the values of a contrast, which is not.
        bool isPage = command >= PagedCommands.SetPage && PagedCommands.IsAddress(command);
        answers.Await(told, leadsOn: isPage, isToldElsewhere: true);
    }

    private void OnLeds(Exchange pair, string[] lit)
    {
        Exchange leds = pair with { Name = "leds", Detail = $"[{string.Join(", ", lit)}]" };
        PutRow(leds);
        _lcd.Display.SetIndicators(pair.Start, pair.End, lit);
        answers.Await(leds with { Kind = ExchangeKind.Indicators });
    }

    private void OnOtherPair(Exchange pair, int opcode)
    {
        if (!IsOpcode(opcode))
        {
            pair = pair with { Name = "unknown", Kind = ExchangeKind.Unknown };
            output.Fault(pair.Start, pair.End, FaultCode.UnknownCommand, $"The pair {pair.Detail} is not known");
        }

        PutRow(pair);
        answers.Await(pair);
    }

    private void PutRow(Exchange pair) => _pairs.Put(pair.Start, pair.End, $"{pair}", $"{pair.Name}");
}
