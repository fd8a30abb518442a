using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>Answers to a line that was not probed. They still show that a frame went by, and a power-on.</summary>
internal sealed class Hp34970aLoneAnswers(PanelOutput output)
{
    private (UartFrame First, long End, int Count, bool IsFromCpu)? _run;

    public bool IsOpen => _run is not null;

    public void Add(UartFrame answer, bool isFromCpu)
    {
        if (answer.Value == Ack)
        {
            _run = _run is { } run ? run with { End = answer.End, Count = run.Count + 1 } : null;
            return;
        }

        Close();
        _run = (answer, answer.End, 1, isFromCpu);
        if (answer.Value == PowerOnAck)
            output.Event(answer.Start, answer.End, EventName.PowerOn, "Power-on (inferred from the CPU's answer)");
    }

    public void Close()
    {
        if (_run is not var (first, end, count, isFromCpu))
            return;
        _run = null;

        // A key takes two answers, and a command more.
        Side speaker = first.Value == PowerOnAck || (count <= 2 && isFromCpu) ? Side.Panel : Side.Cpu;
        output.Exchange(
            new Exchange(first.Start, end, speaker, "unheard", "frame, of which only the answers were probed")
            {
                IsAnswered = true,
                IsAnswerOnly = true,
            }
        );
    }
}
