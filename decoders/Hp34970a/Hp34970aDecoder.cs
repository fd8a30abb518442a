using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>Hands the bytes of both lines to the link, and tells it what the gaps between them mean.</summary>
internal sealed class Hp34970aDecoder(DecoderContext context) : ProtocolDecoder, IUartSink
{
    // Bytes of a frame are usually 0.1 ms apart, and frames 10 ms or more. These two limits lie between.
    private const double LongestByteGapSeconds = 0.0005;
    private const double FrameGapSeconds = 0.005;

    // Ten frame gaps. A capture that ends sooner after an unfinished frame may have cut it.
    private const double EndMarginSeconds = 0.05;

    private readonly Hp34970aLink _link = new(context);
    private readonly long _longestByteGap = context.Samples(LongestByteGapSeconds);
    private readonly long _frameGap = context.Samples(FrameGapSeconds);
    private readonly long _endMargin = context.Samples(EndMarginSeconds);

    // Null until the first byte.
    private long? _lastByteEnd;

    // Set while it is not known whether a transfer goes on after a gap.
    private Hp34970aPause? _pause;

    public void OnFrame(UartFrame frame)
    {
        if (frame.Errors == UartErrors.FalseStart)
            return;

        bool isFirstByte = _lastByteEnd is null;
        bool isAfterGap = frame.Start - (_lastByteEnd ?? 0) >= _frameGap;
        _lastByteEnd = frame.End;

        if (isAfterGap && _pause is null)
            _pause = _link.BeginPause();
        if (_pause is not null)
        {
            Hp34970aPauseOutcome outcome = _pause.Add(frame, isAfterGap);
            if (outcome != Hp34970aPauseOutcome.Undecided)
                EndPause(_pause, outcome);
            return;
        }

        if (isAfterGap)
            _link.OnGapBefore(frame);
        else if (isFirstByte && frame.Start >= _longestByteGap && MayOpenAFrame(frame))
            _link.EndResync();
        _link.OnByte(frame);
    }

    public override void Finish(long end)
    {
        // The bytes that one pause held may begin another.
        while (_pause is not null)
            EndPause(_pause, _pause.OutcomeAtEnd);

        // After one call without an answer, a frame gap is proof enough that the next got none either.
        long margin = _link.WasLastCallUnanswered ? _frameGap : _endMargin;
        if (end - _lastByteEnd < margin)
            _link.OnCutByEnd();
        else
            _link.AbandonTransfers();
    }

    // After a silence the UART is in step, so a damaged byte is not the doing of the capture's start.
    private static bool MayOpenAFrame(UartFrame first) =>
        IsStartByte(first) || first.Value == PowerOnAck || first.Errors != UartErrors.None;

    /// <summary>Gives the link the bytes that were held back, with any later gaps between them.</summary>
    private void EndPause(Hp34970aPause pause, Hp34970aPauseOutcome outcome)
    {
        _pause = null;
        if (outcome == Hp34970aPauseOutcome.Abandoned)
            _link.AbandonTransfers();

        UartFrame first = pause.Held[0];
        _lastByteEnd = first.End;
        _link.OnByte(first);
        foreach (UartFrame later in pause.Held.Skip(1))
            OnFrame(later);
    }
}
