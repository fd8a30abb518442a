using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>Annotates each byte with the part that it plays.</summary>
internal sealed class Hp34970aByteRows(DecoderContext context)
{
    private readonly AnnotationOutput _start = context[Hp34970a.StartByte];
    private readonly AnnotationOutput _command = context[Hp34970a.CommandByte];
    private readonly AnnotationOutput _length = context[Hp34970a.LengthByte];
    private readonly AnnotationOutput _data = context[Hp34970a.DataByte];
    private readonly AnnotationOutput _end = context[Hp34970a.EndByte];
    private readonly AnnotationOutput _stray = context[Hp34970a.StrayByte];
    private readonly AnnotationOutput _answer = context[Hp34970a.Answer];

    public void PutFrame(Hp34970aFrame frame)
    {
        bool hasEndByte = frame.HasEndByte;
        int bodyEnd = hasEndByte ? frame.Bytes.Count - 1 : frame.Bytes.Count;

        PutStart(frame.Bytes[0]);
        for (int place = 1; place < bodyEnd; place++)
        {
            if (frame.Kind == Hp34970aFrameKind.Command)
                PutByteOfCommand(frame.Bytes[place], place, frame.Command);
            else
                PutData(frame.Bytes[place]);
        }

        if (hasEndByte)
            PutEnd(frame.Bytes[^1]);
    }

    public void PutStart(UartFrame received) => _start.Put(received.Start, received.End, "Start", "S");

    public void PutEnd(UartFrame received) => _end.Put(received.Start, received.End, "End", "E");

    public void PutAnswer(UartFrame answer) =>
        _answer.Put(answer.Start, answer.End, $"Ack {answer.Value:X2}", $"{answer.Value:X2}");

    public void PutStray(IEnumerable<UartFrame> bytes)
    {
        foreach (UartFrame stray in bytes)
            _stray.Put(stray.Start, stray.End, $"Stray {stray.Value:X2}", $"{stray.Value:X2}");
    }

    private void PutByteOfCommand(UartFrame received, int place, Command command)
    {
        byte value = (byte)received.Value;
        if (place == Hp34970aFrame.CommandPlace)
            _command.Put(received.Start, received.End, $"Command {value:X2} ({CommandName(command)})", $"{value:X2}");
        else if (place == Hp34970aFrame.LengthPlace)
            _length.Put(received.Start, received.End, $"Length {value}", $"{value}");
        else if (command is Command.Text or Command.Channel && Bytes.IsPrintable(value))
            _data.Put(received.Start, received.End, $"{value:X2} '{(char)value}'", $"{(char)value}");
        else
            PutData(received);
    }

    private void PutData(UartFrame received)
    {
        byte value = (byte)received.Value;
        _data.Put(received.Start, received.End, $"Data {value:X2}", $"{value:X2}");
    }
}
