using System.Buffers.Binary;
using static PanelScope.Decoders.Hp34970aProtocol;
using FrameKind = PanelScope.Decoders.Hp34970aFrame.FrameKind;

namespace PanelScope.Decoders;

/// <summary>What whole frames mean: it keeps the display's state and names the keys.</summary>
internal sealed class Hp34970aPanel(DecoderContext context, PanelOutput output)
{
    private readonly AnnotationOutput _start = context[Hp34970a.StartByte],
        _command = context[Hp34970a.CommandByte],
        _length = context[Hp34970a.LengthByte],
        _data = context[Hp34970a.DataByte],
        _end = context[Hp34970a.EndByte],
        _stray = context[Hp34970a.StrayByte];

    private Screen _screen = new();
    private ulong _lit;
    private ulong _dimmed;

    public void Put(Hp34970aFrame frame, bool? isAnswered)
    {
        PutBytes(frame);
        Exchange exchange = frame.Kind switch
        {
            FrameKind.Key => OnKey(frame),
            FrameKind.PowerOn => OnPowerOn(frame),
            _ => OnCommand(frame, (Command)frame[1]),
        };
        output.Exchange(exchange with { IsAnswered = isAnswered });
    }

    public void PutStray(IEnumerable<UartFrame> bytes)
    {
        foreach (UartFrame stray in bytes)
            _stray.Put(stray.Start, stray.End, $"Stray {stray.Value:X2}", $"{stray.Value:X2}");
    }

    private static string KeyName(byte code) =>
        (code & ~KeyShifted & ~KeyReleased) switch
        {
            KnobRight => "Knob right",
            KnobLeft => "Knob left",
            int number when number < Keys.Length => Keys[number],
            _ => $"Unknown {code:X2}",
        };

    private static CellWriter Write(ReadOnlySpan<byte> text)
    {
        var writer = new CellWriter();
        foreach (byte code in text)
        {
            if (code == Tab)
                writer.Style ^= CellStyle.Dimmed;
            else
                writer.AddAscii(code);
        }

        return writer;
    }

    private void PutBytes(Hp34970aFrame frame)
    {
        bool isCommand = frame.Kind == FrameKind.Command;
        for (int place = 0; place < frame.Bytes.Count; place++)
        {
            (long start, long end, byte value) = (frame.Bytes[place].Start, frame.Bytes[place].End, frame[place]);
            if (place == 0)
                _start.Put(start, end, "Start", "S");
            else if (
                place == frame.Bytes.Count - 1
                && (!isCommand || frame[1] == (byte)Command.Shutdown || place == 3 + frame[2])
            )
                _end.Put(start, end, "End", "E");
            else if (isCommand && place == 1)
                _command.Put(start, end, $"Command {value:X2} ({Name((Command)value) ?? "unknown"})", $"{value:X2}");
            else if (isCommand && place == 2)
                _length.Put(start, end, $"Length {value}", $"{value}");
            else if (isCommand && (Command)frame[1] is Command.Text or Command.Channel && Bytes.IsPrintable(value))
                _data.Put(start, end, $"{value:X2} '{(char)value}'", $"{(char)value}");
            else
                _data.Put(start, end, $"Data {value:X2}", $"{value:X2}");
        }
    }

    private Exchange OnKey(Hp34970aFrame frame)
    {
        byte code = frame[1];
        KeyAction action =
            code >= KnobRight ? KeyAction.Turn
            : (code & KeyReleased) != 0 ? KeyAction.Release
            : KeyAction.Press;
        string detail = output.Key(frame.Start, frame.End, KeyName(code), action, (code & KeyShifted) != 0);
        return new Exchange(frame.Start, frame.End, Side.Panel, "key", detail);
    }

    private Exchange OnPowerOn(Hp34970aFrame frame)
    {
        string detail = frame[2] switch
        {
            0 => "",
            KeyHeld => $"with {KeyName(frame[3])} held"
                + (KeyName(frame[3]) == "Shift" ? ", which asks for a full self-test" : ""),
            byte unknown => $"with the unknown byte {unknown:X2}",
        };
        output.Event(frame.Start, frame.End, EventName.PowerOn, $"Power-on {detail}".TrimEnd());
        return new Exchange(frame.Start, frame.End, Side.Panel, EventName.PowerOn, detail);
    }

    private Exchange OnCommand(Hp34970aFrame frame, Command command)
    {
        var exchange = new Exchange(frame.Start, frame.End, Side.Cpu, Name(command) ?? "unknown", "");
        if (command == Command.Shutdown)
        {
            output.Event(frame.Start, frame.End, EventName.Shutdown, "Shutdown");
            return exchange;
        }

        byte[] data = frame.Values[3..(3 + frame[2])];
        if (Name(command) is null || (Length(command) ?? data.Length) != data.Length)
        {
            string detail = Bytes.Hex([frame[1], frame[2], .. data]);
            if (Name(command) is null)
                output.Fault(frame.Start, frame.End, FaultCode.UnknownCommand, $"Unknown command {detail}");
            else
                output.Fault(
                    frame.Start,
                    frame.End,
                    FaultCode.BadFrame,
                    $"The {exchange.Name} command has the wrong length: {detail}"
                );
            return exchange with { Detail = detail, IsDamaged = true };
        }

        exchange = exchange with { Detail = Apply(command, data) };
        if (command != Command.PerhapsReset)
            output.Show(frame.Start, frame.End, _screen);
        return command == Command.Text ? exchange with { Written = _screen } : exchange;
    }

    private string Apply(Command command, byte[] data)
    {
        switch (command)
        {
            case Command.Text:
                CellWriter writer = Write(data);
                _screen = _screen with { Cells = writer.ToCells(Hp34970a.Cells), Text = writer.Text };
                return $"\"{_screen.Text}\"";
            case Command.Channel:
                _screen = _screen with { Channel = Write(data).Text };
                return $"\"{_screen.Channel}\" (ASCII is inferred)";
            case Command.Cursor:
                _screen = _screen with
                {
                    Cells =
                    [
                        .. _screen.Cells.Select(
                            (cell, place) =>
                                cell with
                                {
                                    Style =
                                        (cell.Style & ~CellStyle.Cursor) | (place == data[0] ? CellStyle.Cursor : 0),
                                }
                        ),
                    ],
                };
                return $"at position {data[0]}";
            case Command.Indicators:
                SetIndicators(BinaryPrimitives.ReadUInt32BigEndian(data), _dimmed);
                return $"{Indicators.Describe(_lit)} ({Bytes.Hex(data)})";
            case Command.PerhapsReset:
                return $"{data[0]:X2} (meaning not known)";
            default:
                int bit = SwapIndicatorNumber(data[0]);
                ulong flag = bit < 0 ? 0 : 1UL << bit;
                SetIndicators(
                    command == Command.ClearIndicator ? _lit & ~flag : _lit,
                    command switch
                    {
                        Command.DimIndicator => _dimmed | flag,
                        Command.BrightenIndicator => _dimmed & ~flag,
                        _ => _dimmed,
                    }
                );
                return $"{data[0]:X2} ({(Indicators.Name(bit) is { } name ? $"{name}, inferred" : "unknown")})";
        }
    }

    private void SetIndicators(ulong lit, ulong dimmed)
    {
        (_lit, _dimmed) = (lit, dimmed);
        _screen = _screen with { Indicators = Indicators.Lit(lit), DimmedIndicators = Indicators.Lit(lit & dimmed) };
    }
}
