using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>Hands the bytes of both lines to the link, and tells it what the pauses between them mean.</summary>
internal sealed class Hp34970aDecoder(DecoderContext context) : ProtocolDecoder, IUartSink
{
    // Bytes of a frame are about 0.1 ms apart, and frames 10 ms or more. These two limits lie between.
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

    public void OnFrame(UartFrame frame)
    {
        if (frame.Errors == UartErrors.FalseStart)
            return;

        if (_lastByteEnd is null && CaptureStartsBetweenFrames(frame))
            _link.EndResync();
        else if (frame.Start - _lastByteEnd >= _frameGap)
            _link.OnGap();

        _lastByteEnd = frame.End;
        _link.OnByte(frame);
    }

    public override void Finish(long end)
    {
        // After one call without an answer, a frame gap is proof enough that the next got none either.
        long margin = _link.WasLastCallUnanswered ? _frameGap : _endMargin;
        if (end - _lastByteEnd < margin)
            _link.OnCutByEnd();
        else
            _link.OnGap();
    }

    private bool CaptureStartsBetweenFrames(UartFrame firstByte)
    {
        long silence = firstByte.Start;
        if (silence >= _frameGap)
            return true;

        bool canOpenAFrame = IsStartByte(firstByte) || firstByte.Value == PowerOnAck;
        return canOpenAFrame && silence >= _longestByteGap;
    }
}
