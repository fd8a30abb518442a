namespace PanelScope.Decoders;

/// <summary>
/// Runs the receivers of the two lines in step, so that their results come in the order of their samples.
/// Within one sample, rx comes first.
/// </summary>
internal sealed class UartDecoder : LogicDecoder
{
    private readonly UartReceiver _rx;
    private readonly UartReceiver _tx;

    public UartDecoder(DecoderContext context)
    {
        bool hasRx = context.Line(Uart.Rx.Channel).IsConnected;
        bool hasTx = context.Line(Uart.Tx.Channel).IsConnected;
        if (!hasRx && !hasTx)
            throw new PanelScopeException("uart needs a line to read. Add :rx=CHANNEL or :tx=CHANNEL to the stack.");

        var format = new UartFormat(context);
        _rx = new UartReceiver(context, format, Uart.Rx);
        _tx = new UartReceiver(context, format, Uart.Tx);
    }

    public override void Begin(Edge first)
    {
        _rx.Begin(first.Levels);
        _tx.Begin(first.Levels);
    }

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        foreach (Edge edge in edges)
        {
            ReadBitsBefore(edge.Sample);
            if (_rx.IsAffectedBy(edge))
                _rx.OnEdge(edge);
            if (_tx.IsAffectedBy(edge))
                _tx.OnEdge(edge);
        }

        ReadBitsBefore(end);
    }

    public override void Finish(long end)
    {
        _rx.Finish(end);
        _tx.Finish(end);
    }

    private void ReadBitsBefore(long sample)
    {
        while (Math.Min(_rx.NextRead, _tx.NextRead) < sample)
        {
            if (_rx.NextRead <= _tx.NextRead)
                _rx.ReadBitsBefore(sample, otherLinesNextRead: _tx.NextRead);
            else
                _tx.ReadBitsBefore(sample, otherLinesNextRead: _rx.NextRead);
        }
    }
}
