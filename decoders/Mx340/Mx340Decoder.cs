using static PanelScope.Decoders.Mx340Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// Learns from the first bytes which line is the CPU's, so that swapped lines and a single line need no setting. Then
/// it hands each byte to the link.
/// </summary>
internal sealed class Mx340Decoder(DecoderContext context) : ProtocolDecoder, IUartSink
{
    // The start of a capture can make one strange byte on the panel's line, but not two.
    private const int StrangeBytesOfCpu = 2;

    // Traffic that has not told by now never will.
    private const int MaxHeldBytes = 64;

    // The recorded reports keep their pace to 1%. The rest is room for a wrong crystal.
    private const double PaceTolerance = 0.15;

    private readonly Mx340Link _link = new(context);
    private readonly long _reportSamples = context.Samples(ReportSeconds);
    private readonly List<UartFrame> _held = [];
    private UartLine? _cpuLine;

    public void OnFrame(UartFrame frame)
    {
        if (frame.Errors == UartErrors.FalseStart)
            return;
        if (_cpuLine is not null)
        {
            HandOn(frame);
            return;
        }

        _held.Add(frame);
        if (IsSecondReport(frame))
            Settle(frame.Line == UartLine.Rx ? UartLine.Tx : UartLine.Rx);
        else if (CountStrangeBytes(frame.Line) >= StrangeBytesOfCpu)
            Settle(frame.Line);
        else if (_held.Count == MaxHeldBytes)
            Settle(LikelierCpuLine());
    }

    public override void Finish(long end)
    {
        if (_cpuLine is null)
            Settle(LikelierCpuLine());
        _link.Finish(end);
    }

    private static bool IsReport(UartFrame frame) => frame is { Errors: UartErrors.None, Value: >= NoKey };

    private bool IsSecondReport(UartFrame latest) =>
        IsReport(latest)
        && _held.Exists(earlier =>
            earlier.Line == latest.Line
            && earlier.Value == latest.Value
            && Math.Abs(latest.Start - earlier.Start - _reportSamples) < PaceTolerance * _reportSamples
        );

    private int CountStrangeBytes(UartLine line) =>
        _held.Count(frame => frame.Line == line && frame.Errors == UartErrors.None && !IsPanelByte(frame.Value));

    /// <summary>The line with less of what the panel sends, and rx if they are alike.</summary>
    private UartLine LikelierCpuLine()
    {
        int LikenessToPanel(UartLine line) =>
            _held.Where(frame => frame.Line == line).Sum(frame => IsPanelByte(frame.Value) ? 1 : -1);

        return LikenessToPanel(UartLine.Rx) > LikenessToPanel(UartLine.Tx) ? UartLine.Tx : UartLine.Rx;
    }

    private void Settle(UartLine cpuLine)
    {
        _cpuLine = cpuLine;
        _held.ForEach(HandOn);
        _held.Clear();
    }

    private void HandOn(UartFrame frame)
    {
        if (frame.Line == _cpuLine)
            _link.OnCpuByte(frame);
        else
            _link.OnPanelByte(frame);
    }
}
