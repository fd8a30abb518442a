using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>
/// The link: who speaks, who answers, and how to get back in step. It learns which line is the CPU's from what is said
/// on it, so swapped lines and a single line need no setting.
/// </summary>
internal sealed class Hp34970aDecoder : ProtocolDecoder, IUartSink
{
    // Bytes of a frame are about 0.1 ms apart, and frames 10 ms or more.
    private const double FrameGap = 0.005;
    private const double LongerThanAByteGap = 0.0005;
    private const double SurelyOver = 0.05;

    private readonly DecoderContext _context;
    private readonly PanelOutput _output;
    private readonly Hp34970aPanel _panel;
    private readonly Hp34970aFaults _faults;
    private readonly Hp34970aLoneAnswers _loneAnswers;
    private readonly AnnotationOutput _answers;
    private readonly long _frameGap;
    private readonly bool[] _wasHeard = new bool[2];

    // Bytes whose place is not known. Null while in step.
    private List<UartFrame>? _lost = [];
    private bool _isOpening = true;
    private Hp34970aSpeech? _speech;
    private Hp34970aSpeech? _interrupted;
    private UartLine? _cpuLine;
    private bool _awaitsAnswer;
    private bool _isShutDown;
    private bool _wasLastCallIgnored;
    private long? _lastEnd;

    public Hp34970aDecoder(DecoderContext context)
    {
        (_context, _output, _answers) = (context, new PanelOutput(context), context[Hp34970a.Answer]);
        (_panel, _faults, _loneAnswers) = (
            new Hp34970aPanel(context, _output),
            new Hp34970aFaults(_output, context.SampleRate),
            new Hp34970aLoneAnswers(_output)
        );
        _frameGap = context.Samples(FrameGap);
    }

    public void OnFrame(UartFrame frame)
    {
        if (frame.Errors == UartErrors.FalseStart)
            return;
        if (frame.Start - _lastEnd >= _frameGap)
            OnSilence(isCut: false);
        else if (
            _lastEnd is null
            && frame.Start >= _context.Samples(LongerThanAByteGap)
            && (frame.Start >= _frameGap || IsStart(frame) || frame.Value == PowerOnAck)
        )
            GetInStep();
        _lastEnd = frame.End;
        Take(frame);
    }

    public override void Finish(long end) =>
        OnSilence(isCut: end - _lastEnd < (_wasLastCallIgnored ? _frameGap : _context.Samples(SurelyOver)));

    private static bool IsStart(UartFrame frame) => frame is { Value: Start or PowerOnStart, Errors: UartErrors.None };

    private Side SpeakerOf(UartLine line, int firstByte) =>
        firstByte != PowerOnStart && line == (_cpuLine ?? UartLine.Rx) ? Side.Cpu : Side.Panel;

    private void Take(UartFrame frame)
    {
        if (_lost is not null)
            Hunt(frame, _lost);
        else if (_speech is null)
            OnIdle(frame);
        else if (frame.Line == _speech.Line)
            OnSpoken(frame, _speech);
        else
            OnAnswer(frame, _speech);
    }

    private void OnIdle(UartFrame frame)
    {
        if (_interrupted?.Line == frame.Line)
        {
            (_speech, _interrupted) = (_interrupted, null);
            _speech.Resume();
            OnSpoken(frame, _speech);
        }
        else if (IsStart(frame))
        {
            _loneAnswers.Close();
            _isShutDown = false;
            OnSpoken(frame, _speech = new Hp34970aSpeech(frame.Line, frame.Line == _cpuLine));
        }
        else if (frame is { Value: End, Errors: UartErrors.None } && _isShutDown)
        {
            _context[Hp34970a.EndByte].Put(frame.Start, frame.End, "End", "E");
        }
        else if (
            frame.Errors == UartErrors.None
            && (frame.Value is StartAck or PowerOnAck || (frame.Value == Ack && (_loneAnswers.IsOpen || _isShutDown)))
        )
        {
            _answers.Put(frame.Start, frame.End, $"Ack {frame.Value:X2}", $"{frame.Value:X2}");
            _loneAnswers.Add(frame, isFromCpu: frame.Line == (_cpuLine ?? UartLine.Rx));
        }
        else
        {
            LoseStep(frame, $"Byte {frame.Value:X2} came where a frame should start");
        }
    }

    private void OnSpoken(UartFrame frame, Hp34970aSpeech speech)
    {
        if (_awaitsAnswer && _wasHeard[1 - (int)frame.Line] && speech.DueAnswer is not null && !speech.WasIgnored)
        {
            if (IsStart(frame) && speech.Current.Bytes is [var call] && call.Value == frame.Value)
            {
                CallAgain(call, [frame]);
                return;
            }

            speech.WasIgnored = true;
            _faults.PutUnanswered(speech.Current.Bytes[^1]);
        }

        if (frame.Errors == UartErrors.None && speech.Add(frame))
        {
            _awaitsAnswer = true;
            PutWholeFrames(speech);
        }
        else if (
            frame.Errors == UartErrors.None
            && speech.Current.Values is [Start, Start] or [PowerOnStart]
            && frame.Value is not End
        )
        {
            CallAgain(speech.Current.Bytes[0], [.. speech.Current.Bytes.Skip(1), frame]);
        }
        else
        {
            LoseStep(frame, $"Byte {frame.Value:X2} does not fit the frame before it");
        }
    }

    private void OnAnswer(UartFrame frame, Hp34970aSpeech speech)
    {
        (int? due, _awaitsAnswer) = (_awaitsAnswer ? speech.DueAnswer : null, false);
        _wasHeard[(int)frame.Line] = speech.WasAnswered = true;
        if (IsStart(frame) && _interrupted is null)
        {
            (_interrupted, _speech) = (speech, null);
            OnIdle(frame);
            return;
        }

        _answers.Put(frame.Start, frame.End, $"Ack {frame.Value:X2}", $"{frame.Value:X2}");
        if (frame.Errors != UartErrors.None)
            _faults.PutErrorsOf(frame);
        else if (due is null ? frame.Value is not (Ack or StartAck) : frame.Value != due)
            _faults.Put(
                frame,
                frame.End,
                FaultCode.BadAck,
                $"The answer was {frame.Value:X2}, where {due ?? Ack:X2} was due"
            );
    }

    private void PutWholeFrames(Hp34970aSpeech speech)
    {
        foreach (Hp34970aFrame whole in speech.TakeWhole())
        {
            bool isFromCpu = whole.Kind == Hp34970aFrame.FrameKind.Command;
            (_cpuLine, _faults.HasReadAFrame) = (isFromCpu ? speech.Line : 1 - speech.Line, true);
            (_isShutDown, _wasLastCallIgnored) = (isFromCpu && whole[1] == (byte)Command.Shutdown, false);
            _panel.Put(
                whole,
                speech.WasAnswered ? true
                    : speech.WasIgnored ? false
                    : null
            );
        }

        if (!speech.IsOver)
            return;
        (_speech, _awaitsAnswer) = (null, false);
        foreach (UartFrame frame in speech.Surplus)
            Take(frame);
    }

    private void CallAgain(UartFrame call, UartFrame[] since)
    {
        (_speech, _awaitsAnswer) = (null, false);
        PutIgnoredCall(call);
        Array.ForEach(since, Take);
    }

    private void PutIgnoredCall(UartFrame call)
    {
        Side speaker = SpeakerOf(call.Line, call.Value);
        (_wasLastCallIgnored, _cpuLine) = (true, call.Value == PowerOnStart ? 1 - call.Line : _cpuLine);
        _context[Hp34970a.StartByte].Put(call.Start, call.End, "Start", "S");
        _output.Exchange(
            new Exchange(call.Start, call.End, speaker, "call", $"{call.Value:X2} without an answer")
            {
                IsAnswered = false,
            }
        );
        _faults.Put(
            call,
            call.End,
            FaultCode.NoAck,
            speaker == Side.Cpu
                ? "The CPU called, and the panel did not answer"
                : "The panel called, and the CPU did not answer"
        );
    }

    private void OnSilence(bool isCut)
    {
        // Settling a speech may free bytes that begin another.
        while ((_speech ?? _interrupted) is { } speech)
        {
            _interrupted = speech == _interrupted ? null : _interrupted;
            _speech = null;
            speech.Settle();
            PutWholeFrames(speech);
            if (!speech.IsOver && speech.Current.Bytes.Count > 0)
                PutUnfinished(speech, isCut);
        }

        _loneAnswers.Close();
        GetInStep();
        _awaitsAnswer = false;
    }

    private void PutUnfinished(Hp34970aSpeech speech, bool isCut)
    {
        Hp34970aFrame frame = speech.Current;
        if (!isCut && !speech.WasAnswered && frame.Values is [_] or [Start, Start])
        {
            foreach (UartFrame call in frame.Bytes)
                PutIgnoredCall(call);
            return;
        }

        _panel.PutStray(frame.Bytes);
        if (isCut)
        {
            _output.CutByEnd(frame.Start, frame.End);
            return;
        }

        _output.Damaged(frame.Start, frame.End, SpeakerOf(speech.Line, frame[0]), Bytes.Hex(frame.Values));
        if (speech.WasAnswered && _awaitsAnswer)
            _faults.PutUnanswered(frame.Bytes[^1]);
        _faults.Put(
            frame.Bytes[0],
            frame.End,
            FaultCode.Truncated,
            $"A frame stopped short: {Bytes.Hex(frame.Values)}"
        );
    }

    private void LoseStep(UartFrame frame, string message)
    {
        _loneAnswers.Close();
        UartFrame[] spoilt = [.. _speech?.Current.Bytes ?? [], frame];
        _panel.PutStray([.. _interrupted?.Current.Bytes ?? [], spoilt[0]]);
        _output.Damaged(
            spoilt[0].Start,
            frame.End,
            SpeakerOf(frame.Line, spoilt[0].Value),
            Bytes.Hex(spoilt.Select(each => (byte)each.Value))
        );
        if (frame.Errors == UartErrors.None)
            _faults.Put(frame, frame.End, FaultCode.BadFrame, message);
        else if (spoilt.Length == 1)
            _faults.PutErrorsOf(frame);

        // A wrong length may have swallowed whole frames.
        (_speech, _interrupted, _awaitsAnswer, _lost) = (null, null, false, []);
        Array.ForEach(spoilt[1..], Take);
    }

    private void Hunt(UartFrame frame, List<UartFrame> lost)
    {
        lost.Add(frame);
        if (!_isOpening || _faults.SuspectsSettings(frame))
            _faults.PutErrorsOf(frame);
        if (Hp34970aHunt.FindStart(lost) is >= 0 and int start)
        {
            List<UartFrame> found = lost[start..];
            lost.RemoveRange(start, found.Count);
            GetInStep();
            found.ForEach(Take);
        }
        else if (lost.Count == 2 * Hp34970aHunt.Reach)
        {
            PutLost(lost[..Hp34970aHunt.Reach]);
            lost.RemoveRange(0, Hp34970aHunt.Reach);
        }
    }

    private void GetInStep()
    {
        PutLost(_lost ?? []);
        (_lost, _isOpening) = (null, false);
    }

    private void PutLost(List<UartFrame> lost)
    {
        if (lost.Count == 0)
            return;
        _panel.PutStray(lost);
        if (_isOpening)
            _output.CutByStart(lost[0].Start, lost[^1].End);
        _isOpening = false;
    }
}
