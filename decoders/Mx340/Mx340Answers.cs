namespace PanelScope.Decoders;

/// <summary>
/// Holds the CPU's last frame until it is known whether the panel answered it. A line that was not probed is as quiet
/// as a dead panel, but then the CPU goes on, since it does hear the answers.
/// </summary>
internal sealed class Mx340Answers(DecoderContext context, PanelOutput output)
{
    // The recorded panel answers within 0.2 ms, even if it has to finish a report first.
    private const double AnswerSeconds = 0.005;

    // After a greeting, the recorded CPU goes on at once, or drops its line within 26 ms.
    private const double StuckSeconds = 0.04;

    private readonly long _answerSamples = context.Samples(AnswerSeconds);
    private readonly long _stuckSamples = context.Samples(StuckSeconds);
    private Pending? _pending;
    private bool _isPanelProbed;
    private bool _wasLastMissed;

    public bool IsDue => _pending is not null;

    /// <summary>Whether the CPU's last frame has had no answer.</summary>
    public bool IsMissing => IsDue || _wasLastMissed;

    /// <param name="frame">What the CPU sent.</param>
    /// <param name="leadsOn">Whether the CPU always sends more as soon as this is answered.</param>
    /// <param name="isToldElsewhere">Whether another exchange stands for it, unless its answer is missing.</param>
    public void Await(Exchange frame, bool leadsOn = false, bool isToldElsewhere = false) =>
        _pending = new Pending(frame, leadsOn, isToldElsewhere);

    /// <summary>The panel's line carries a byte, so it is probed.</summary>
    public void OnPanelByte(long start)
    {
        _isPanelProbed = true;
        if (start - _pending?.Frame.End > _answerSamples)
            Miss();
    }

    public void OnAnswer() => Close(isAnswered: true);

    public void OnWrongAnswer() => Close(isAnswered: false);

    /// <summary>Nothing can be said of the answer, because it was damaged or the panel was switched off.</summary>
    public void GiveUp() => Close(isAnswered: null);

    public void OnNextFrame(long start)
    {
        if (_pending is not { } pending)
            return;

        bool isCpuStuck = pending.LeadsOn && start - pending.Frame.End > _stuckSamples;
        if (_isPanelProbed || isCpuStuck)
            Miss();
        else
            GiveUp();
    }

    public void Finish(long end)
    {
        if (end - _pending?.Frame.End > _answerSamples)
            OnNextFrame(end);
        else
            GiveUp();
    }

    private void Miss()
    {
        if (_pending is not { Frame: var frame })
            return;
        Close(isAnswered: false);
        output.Fault(frame.Start, frame.End, FaultCode.NoAck, $"The panel did not answer {frame}");
    }

    private void Close(bool? isAnswered)
    {
        if (_pending is not { } pending)
            return;
        _pending = null;
        _wasLastMissed = isAnswered == false;
        if (_wasLastMissed || !pending.IsToldElsewhere)
            output.Exchange(pending.Frame with { IsAnswered = isAnswered });
    }

    private readonly record struct Pending(Exchange Frame, bool LeadsOn, bool IsToldElsewhere);
}
