using PanelScope.Authoring;

namespace PanelScope.Examples;

public sealed class ScaleDecoder(DecoderContext context) : ProtocolDecoder, IUartSink
{
    private const int StartByte = 0x02;
    private const int EndByte = 0x03;

    private readonly PanelOutput _output = new(context);
    private readonly List<UartFrame> _characters = [];
    private long? _start;

    public void OnFrame(UartFrame frame)
    {
        if (frame.Value == StartByte)
        {
            if (_start is { } unfinished)
                ReportDamage(unfinished, frame.Start);
            _start = frame.Start;
            _characters.Clear();
        }
        else if (_start is { } start && (frame.Value == EndByte || _characters.Count > Scale.Cells))
        {
            EndText(start, frame.End);
            _start = null;
        }
        else if (_start is not null)
        {
            _characters.Add(frame);
        }
    }

    private static bool IsCharacter(UartFrame frame) => frame is { Errors: UartErrors.None, Value: >= ' ' and <= '~' };

    private void EndText(long start, long end)
    {
        if (_characters.Count != Scale.Cells || !_characters.TrueForAll(IsCharacter))
        {
            ReportDamage(start, end);
            return;
        }

        var screen = new Screen { Cells = [.. _characters.Select(frame => new Cell((char)frame.Value))] };
        _output.Show(start, end, screen);
        _output.Exchange(
            new Exchange(start, end, Side.Cpu, "text", screen.Text) { Kind = ExchangeKind.Text, Written = screen }
        );
    }

    private void ReportDamage(long start, long end)
    {
        _output.Fault(start, end, FaultCode.BadFrame, "A text is damaged");
        _output.Damaged(start, end, Side.Cpu, "text");
    }
}
