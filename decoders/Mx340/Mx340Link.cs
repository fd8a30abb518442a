using static PanelScope.Decoders.Mx340Protocol;

namespace PanelScope.Decoders;

/// <summary>Sorts the bytes of both sides into frames, answers, reports, damage and switching off.</summary>
internal sealed class Mx340Link
{
    // The CPU's line falls 25 ms after the panel has gone quiet. A panel that runs is never quiet for two reports.
    private const double QuietPanelSeconds = 2 * ReportSeconds;

    private readonly PanelOutput _output;
    private readonly AnnotationOutput _acks;
    private readonly Mx340Faults _faults;
    private readonly Mx340Answers _answers;
    private readonly Mx340Panel _panel;
    private readonly Mx340Framer _framer;
    private readonly Mx340Reports _reports;
    private readonly long _quietPanel;
    private long? _firstStart;
    private long? _lastPanelEnd;
    private bool _hasCpuSpoken;
    private bool _hasLoneAnswers;
    private bool _isSwitchedOff;

    // The capture may have begun inside a byte of the CPU's, which leaves uart out of step for a while.
    private bool _mayCpuBeCut;

    public Mx340Link(DecoderContext context)
    {
        _output = new PanelOutput(context);
        _acks = context[Mx340.Answer];
        _faults = new Mx340Faults(context, _output);
        _answers = new Mx340Answers(context, _output);
        _panel = new Mx340Panel(context, _output, _answers);
        _framer = new Mx340Framer(context, _faults, _panel, _answers);
        _reports = new Mx340Reports(context, _output);
        _quietPanel = context.Samples(QuietPanelSeconds);
    }

    public void OnCpuByte(UartFrame sent)
    {
        if (!_hasCpuSpoken)
            _mayCpuBeCut = MayBeCut(sent);
        Advance(sent.Start);
        _hasCpuSpoken = true;

        bool isPanelQuiet = _lastPanelEnd is null || sent.Start - _lastPanelEnd > _quietPanel;
        if (IsFall(sent) && isPanelQuiet)
        {
            SwitchOff(sent);
            return;
        }

        _isSwitchedOff = false;
        if (IsFall(sent))
            _reports.Forget();
        if (sent.Errors != UartErrors.None && !(_mayCpuBeCut && _framer.IsInFirstRun))
            _faults.PutUartErrors(sent);
        _framer.OnByte(sent);
    }

    public void OnPanelByte(UartFrame sent)
    {
        // What is left of a cut byte can look like any other. A key that is really down is reported again.
        bool isWhole = sent is { Errors: UartErrors.None, Value: Ack or NoKey };
        bool isCut = _lastPanelEnd is null && MayBeCut(sent) && !isWhole;
        Advance(sent.Start);
        _answers.OnPanelByte(sent.Start);
        _lastPanelEnd = sent.End;
        if (isCut || (_isSwitchedOff && IsFall(sent)))
            return;

        if (sent.Errors != UartErrors.None)
            OnDamagedPanelByte(sent);
        else if (sent.Value == Ack)
            OnAnswer(sent);
        else if (sent.Value == NotGreeted)
            _reports.OnNotGreeted(sent, isPanelDeaf: _answers.IsMissing);
        else if (sent.Value >= NoKey)
            _reports.OnReport(sent);
        else
            OnStrangePanelByte(sent);
    }

    public void Finish(long end)
    {
        _framer.Finish(end);
        _answers.Finish(end);
        _panel.Finish(end);
        if (DescribeRest() is { } rest)
            _output.Conclude(new ChipFinding(rest with { RulesOutGood = true }));
    }

    /// <summary>A line that falls and stays low reads as a zero with no stop bit.</summary>
    private static bool IsFall(UartFrame sent) => sent is { Value: 0, Errors: UartErrors.Framing };

    /// <summary>A stacked decoder is not told where the capture starts, but it is before the first byte.</summary>
    private bool MayBeCut(UartFrame first) =>
        _firstStart is null || first.Start - _firstStart < first.End - first.Start;

    private void Advance(long now)
    {
        _firstStart ??= now;
        _framer.Advance(now);
        _panel.Advance(now);
    }

    private void SwitchOff(UartFrame fall)
    {
        _framer.Stop();
        _answers.GiveUp();
        _reports.Forget();

        // Before any traffic, a line that falls is more likely bouncing as the supply comes on.
        bool wasRunning = !_isSwitchedOff && (_reports.HasAny || _framer.HasBeenInStep);
        if (!wasRunning)
            return;
        _panel.OnSwitchOff(fall.Start, fall.End);
        _isSwitchedOff = true;
    }

    private void OnAnswer(UartFrame answer)
    {
        _acks.Put(answer.Start, answer.End, $"ack");
        _framer.OnAnswer();
        _answers.OnAnswer();
        _reports.OnAnswer();
        if (_hasCpuSpoken)
            return;

        _hasLoneAnswers = true;
        var unseen = new Exchange(answer.Start, answer.End, Side.Cpu, "unseen", "only its answer");
        _output.Exchange(unseen with { IsAnswerOnly = true, IsAnswered = true });
    }

    private void OnDamagedPanelByte(UartFrame sent)
    {
        _faults.PutUartErrors(sent);
        _faults.PutDamaged(sent.Start, sent.End, Side.Panel, $"{sent.Value:X2}");
        _answers.GiveUp();
    }

    private void OnStrangePanelByte(UartFrame sent)
    {
        _framer.OnAnswer();
        if (!_answers.IsDue)
        {
            string message = $"The panel sent {sent.Value:X2}, which is no answer and no key";
            _faults.PutBadFrame(sent.Start, sent.End, Side.Panel, message);
            return;
        }

        _faults.PutBadAck(sent);
        _answers.OnWrongAnswer();
    }

    /// <summary>A sound printer is mostly at rest. These notes stand in for the warnings of a dark display.</summary>
    private Finding? DescribeRest()
    {
        if (_panel.AsleepSince is { } since)
        {
            return new Finding(
                FindingCode.SwitchedDark,
                Severity.Note,
                "The CPU has put the LCD to sleep, as it does when the printer is idle or stands by.",
                "Its last word on the display is to switch it off (AE).",
                "Press a key, or switch the printer on, and record that."
            ).At(since);
        }

        bool isCpuUnprobed = _hasLoneAnswers && !_hasCpuSpoken;
        bool isAlive = _reports.HasAny || _isSwitchedOff;
        if (_panel.HasPicture || _panel.HasStarted || isCpuUnprobed || !isAlive)
            return null;
        return new Finding(
            FindingCode.NoText,
            Severity.Note,
            "No picture is sent in this capture.",
            "The CPU sends one only when the picture changes.",
            "To see the display, record while you switch on or change a setting."
        );
    }
}
