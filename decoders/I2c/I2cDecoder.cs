namespace PanelScope.Decoders;

/// <summary>
/// Reads the bus in two ways. The rows are sigrok's, which overlook a start or stop in some places and then stay out of
/// step. The decoder above is told what a device on the bus would have understood.
/// </summary>
internal sealed class I2cDecoder : LogicDecoder
{
    private readonly Line _clock;
    private readonly Line _data;

    // Each is null if nobody wants its results.
    private readonly I2cRows? _rows;
    private readonly I2cReceiver? _receiver;

    public I2cDecoder(DecoderContext context)
    {
        _clock = context.Line(I2c.Clock);
        _data = context.Line(I2c.Data);

        var rows = new I2cRows(context);
        _rows = rows.IsWanted ? rows : null;
        if (context.Above<II2cSink>() is { } above)
            _receiver = new I2cReceiver(above);
    }

    public override void Begin(Edge first)
    {
        _rows?.Begin(first);
        _receiver?.Begin(first.Sample, _clock.IsHigh(first.Levels), _data.IsHigh(first.Levels));
    }

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        _rows?.Decode(edges);
        if (_receiver is not { } receiver)
            return;

        foreach (Edge edge in edges)
            receiver.Step(edge.Sample, _clock.IsHigh(edge.Levels), _data.IsHigh(edge.Levels));
        receiver.Reach(end);
    }

    public override void Finish(long end) => _receiver?.Finish();
}
