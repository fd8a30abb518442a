using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>Reports what whole frames mean: keys, events and changes of the display.</summary>
internal sealed class Hp34970aPanel(PanelOutput output)
{
    private readonly Hp34970aDisplay _display = new();

    public void Put(Hp34970aFrame frame, bool? isAnswered)
    {
        Exchange exchange = frame.Kind switch
        {
            Hp34970aFrameKind.Key => OnKey(frame),
            Hp34970aFrameKind.PowerOn => OnPowerOn(frame),
            _ => OnCommand(frame),
        };
        output.Exchange(exchange with { Kind = KindOf(frame), IsAnswered = isAnswered });
    }

    /// <summary>Reports that the panel has started, which leaves nothing of the old screen.</summary>
    public void PutPowerOn(long start, long end, string message)
    {
        output.Event(start, end, EventName.PowerOn, message);

        bool wasBlank = _display.IsBlank;
        _display.Reset();
        if (!wasBlank)
            output.ShowInTimeline(start, end, _display.Screen);
    }

    private static ExchangeKind KindOf(Hp34970aFrame frame) =>
        frame.Kind switch
        {
            Hp34970aFrameKind.Key => ExchangeKind.Key,
            Hp34970aFrameKind.PowerOn => ExchangeKind.PowerOn,
            _ => KindOf(frame.Command),
        };

    private static ExchangeKind KindOf(Command command) =>
        command switch
        {
            Command.Text => ExchangeKind.Text,
            Command.Indicators => ExchangeKind.Indicators,
            Command.Shutdown => ExchangeKind.Shutdown,
            _ when Enum.IsDefined(command) => ExchangeKind.Other,
            _ => ExchangeKind.Unknown,
        };

    private Exchange OnKey(Hp34970aFrame frame)
    {
        bool isShifted = (frame.Key & KeyShifted) != 0;
        string detail = output.Key(frame.Start, frame.End, KeyName(frame.Key), ActionOf(frame.Key), isShifted);
        return ExchangeOf(frame, "key", detail);
    }

    private static KeyAction ActionOf(byte keyByte)
    {
        if ((keyByte & KnobTurned) != 0)
            return KeyAction.Turn;
        return (keyByte & KeyReleased) != 0 ? KeyAction.Release : KeyAction.Press;
    }

    private Exchange OnPowerOn(Hp34970aFrame frame)
    {
        string detail = frame.PowerOnStatus switch
        {
            NoKeyHeld => "",
            KeyHeld when IsShiftKey(frame.HeldKey) => "with Shift held, which asks for a full self-test",
            KeyHeld => $"with {KeyName(frame.HeldKey)} held",
            _ => $"with the unknown byte {frame.PowerOnStatus:X2}",
        };
        PutPowerOn(frame.Start, frame.End, $"Power-on {detail}".TrimEnd());
        return ExchangeOf(frame, EventName.PowerOn, detail);
    }

    private Exchange OnCommand(Hp34970aFrame frame)
    {
        Command command = frame.Command;
        string name = CommandName(command);
        if (command == Command.Shutdown)
        {
            output.Event(frame.Start, frame.End, EventName.Shutdown, "Shutdown");
            return ExchangeOf(frame, name, detail: "");
        }

        if (!Enum.IsDefined(command))
            return Reject(frame, FaultCode.UnknownCommand, "Unknown command");
        if (RequiredLength(command) is int required && frame.DataLength != required)
        {
            Exchange rejected = Reject(frame, FaultCode.BadFrame, $"The {name} command has the wrong length:");
            return rejected with { IsDamaged = true };
        }

        if (command == Command.PerhapsReset)
            return ExchangeOf(frame, name, $"{frame.Data[0]:X2} (meaning not known)");

        byte[] data = frame.Data;
        _display.Apply(command, data);
        output.Show(frame.Start, frame.End, _display.Screen);

        Exchange exchange = ExchangeOf(frame, name, DescribeApplied(command, data));
        return command == Command.Text ? exchange with { Written = _display.Screen } : exchange;
    }

    /// <summary>Reports a command that cannot be carried out. Its bytes follow the message.</summary>
    private Exchange Reject(Hp34970aFrame frame, string faultCode, string message)
    {
        string hex = Bytes.Hex([(byte)frame.Command, frame.DataLength, .. frame.Data]);
        output.Fault(frame.Start, frame.End, faultCode, $"{message} {hex}");
        return ExchangeOf(frame, CommandName(frame.Command), hex);
    }

    private string DescribeApplied(Command command, byte[] data) =>
        command switch
        {
            Command.Text => $"\"{_display.Screen.Text}\"",
            Command.Channel => $"\"{_display.Screen.Channel}\" (ASCII is inferred)",
            Command.Cursor => $"at position {data[0]}",
            Command.Indicators => $"{Indicators.Describe(_display.LitIndicators)} ({Bytes.Hex(data)})",
            _ => DescribeOneIndicator(data[0]),
        };

    private static string DescribeOneIndicator(byte argument)
    {
        string? name = IndicatorBit(argument) is int bit ? Indicators.Name(bit) : null;
        return name is null ? $"{argument:X2} (unknown)" : $"{argument:X2} ({name}, inferred)";
    }

    private static Exchange ExchangeOf(Hp34970aFrame frame, string name, string detail) =>
        new(frame.Start, frame.End, frame.Sender, name, detail);
}
