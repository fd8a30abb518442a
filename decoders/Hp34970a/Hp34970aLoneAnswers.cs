using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>Answers to a line that was not probed. They still show that a frame went by, and a power-on.</summary>
internal sealed class Hp34970aLoneAnswers(PanelOutput output, Hp34970aPanel panel)
{
    // One for the start byte and one for the key byte. A command takes more.
    private const int AnswersToAKey = 2;

    private Run? _run;

    /// <summary>Whether an ack may come next. It may even after a key, which can cut into the unseen frame.</summary>
    public bool MayGoOn { get; private set; }

    public void Add(UartFrame answer, Side answerer)
    {
        if (answer.Value != Ack)
            Open(answer, answerer);
        else if (_run is { } run)
            _run = run with { End = answer.End, Count = run.Count + 1 };
    }

    /// <summary>Reports the frame that the answers so far stand for, which is over.</summary>
    public void Close()
    {
        Interrupt();
        MayGoOn = false;
    }

    /// <summary>Reports the frame that the answers so far stand for, of which more may come.</summary>
    public void Interrupt()
    {
        if (_run is not { } run)
            return;
        _run = null;

        const string Detail = "frame, of which only the answers were probed";
        var exchange = new Exchange(run.First.Start, run.End, SenderOf(run), "unheard", Detail);
        ExchangeKind kind = run.First.Value == PowerOnAck ? ExchangeKind.PowerOn : ExchangeKind.Other;
        output.Exchange(exchange with { Kind = kind, IsAnswered = true, IsAnswerOnly = true });
    }

    private static Side SenderOf(Run run)
    {
        bool isPowerOn = run.First.Value == PowerOnAck;
        bool isKey = run.Answerer == Side.Cpu && run.Count <= AnswersToAKey;
        return isPowerOn || isKey ? Side.Panel : Side.Cpu;
    }

    private void Open(UartFrame answer, Side answerer)
    {
        Interrupt();
        MayGoOn = true;
        _run = new Run(answer, answerer, answer.End, Count: 1);
        if (answer.Value == PowerOnAck)
            panel.PutPowerOn(answer.Start, answer.End, "Power-on (inferred from the CPU's answer)");
    }

    /// <summary>The answers to one frame.</summary>
    private readonly record struct Run(UartFrame First, Side Answerer, long End, int Count);
}
