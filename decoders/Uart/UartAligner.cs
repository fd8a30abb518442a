namespace PanelScope.Decoders;

/// <summary>
/// Holds back the first edges of a capture until it knows where each line's first whole frame starts. The decoder
/// behind it sees an idle line until then, and so is in step from its first frame.
/// </summary>
internal sealed class UartAligner(DecoderContext context, UartTimeline timeline) : LogicDecoder
{
    // A reading that is out of step meets a low stop bit in about every second frame, so few frames are needed.
    private const int OpeningFrames = 16;

    // Far more than those frames can hold. It bounds the memory that noise takes.
    private const int MostHeldEdges = 2000;

    private readonly UartDecoder _decoder = new(context);
    private readonly UartFormat _format = new(context);
    private readonly List<Edge> _held = [];
    private long _openingEnd;
    private bool _isAligned;

    public override void Begin(Edge first)
    {
        _held.Add(first);
        _openingEnd = first.Sample + (OpeningFrames * _format.MinBreakSamples);
    }

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        if (!_isAligned)
        {
            int count = Math.Min(edges.CountBefore(_openingEnd), MostHeldEdges - _held.Count);
            _held.AddRange(edges[..count]);
            edges = edges[count..];
            if (edges.IsEmpty && end < _openingEnd)
                return;
            Align(edges.IsEmpty ? _openingEnd : Math.Min(_openingEnd, edges[0].Sample));
        }

        _decoder.Decode(edges, end);
    }

    public override void Finish(long end)
    {
        if (!_isAligned)
            Align(end);
        _decoder.Finish(end);
    }

    private void Align(long end)
    {
        _isAligned = true;
        Edge[] edges = [.. _held];
        HideCutFrame(Uart.Rx, edges, end);
        HideCutFrame(Uart.Tx, edges, end);
        _decoder.Begin(edges[0]);
        _decoder.Decode(edges.AsSpan(1), end);
    }

    private void HideCutFrame(UartSide side, Edge[] edges, long end)
    {
        Line line = context.Line(side.Channel);
        if (!line.IsConnected)
            return;

        ulong idle = context.Text(side.Invert) == DecoderOption.Yes ? 0 : line.Mask;
        long start = edges[0].Sample;
        bool startsIdle = (edges[0].Levels & line.Mask) == idle;
        var opening = new UartOpening(_format, start, startsIdle, ChangesOf(line, edges), end);
        if (opening.FindEndOfCut() is not { } endOfCut)
            return;

        timeline.OnCutStart(side.Line, start, endOfCut);
        for (int i = 0; i < edges.Length && edges[i].Sample < endOfCut; i++)
            edges[i] = new Edge(edges[i].Sample, (edges[i].Levels & ~line.Mask) | idle);
    }

    private static List<long> ChangesOf(Line line, Edge[] edges)
    {
        var changes = new List<long>();
        for (int i = 1; i < edges.Length; i++)
        {
            if (line.IsHigh(edges[i].Levels) != line.IsHigh(edges[i - 1].Levels))
                changes.Add(edges[i].Sample);
        }

        return changes;
    }
}
