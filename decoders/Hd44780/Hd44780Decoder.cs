namespace PanelScope.Decoders;

/// <summary>Reads the module's own lines.</summary>
internal sealed class Hd44780Decoder : LogicDecoder
{
    private readonly PanelOutput _output;
    private readonly StrobeReader _reader;
    private readonly Hd44780Panel _panel;
    private readonly Hd44780Framer _framer;
    private readonly PowerUpWatch _powerUp;
    private readonly ulong _ownLines;
    private long _firstSample;
    private long _strobes;
    private long _strobesOfOneSample;

    public Hd44780Decoder(DecoderContext context)
    {
        Line[] data = [.. Hd44780.Data.Select(context.Line)];
        bool hasLowLines = Array.TrueForAll(data, line => line.IsConnected);
        if (!hasLowLines)
            Array.Clear(data, 0, Hd44780Protocol.NibbleBits);

        Line enable = context.Line(Hd44780.Enable);
        Line registerSelect = context.Line(Hd44780.RegisterSelect);
        Line[] highLines = data[Hd44780Protocol.NibbleBits..];
        ulong pulledUp = highLines.Aggregate(registerSelect.Mask, (mask, line) => mask | line.Mask);
        _reader = new StrobeReader(enable, registerSelect, context.Line(Hd44780.ReadWrite), data);
        _ownLines = pulledUp | enable.Mask;
        _powerUp = new PowerUpWatch(pulledUp, context.SampleRate);
        _output = new PanelOutput(context);
        _panel = new Hd44780Panel(context, _output);
        _framer = new Hd44780Framer(_panel, context.SampleRate, hasLowLines);
    }

    // The chip keeps its text, and a driver may write a label once and never again.
    public override bool NeedsWholeCapture => true;

    public override void Begin(Edge first)
    {
        _firstSample = first.Sample;
        _reader.Begin(first);
        _powerUp.Begin(first);
    }

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        foreach (Edge edge in edges)
        {
            ulong before = _reader.Levels;
            if (_reader.Take(edge) is { } strobe)
                Take(strobe);
            if (_powerUp.IsWatching && ((before ^ edge.Levels) & _ownLines) != 0)
                _powerUp.Take(edge, _reader.IsInPulse);
        }

        _framer.Idle(end);
    }

    public override void Finish(long end)
    {
        _panel.HasSeenPowerUp = _powerUp.HasSeenPowerUp;
        _framer.Finish(end);

        // Only a pulse that is shorter than a sample can be missed, and such pulses never last two.
        bool mayMissStrobes = 2 * _strobesOfOneSample > _strobes;
        if (_panel.HasLostNibble && mayMissStrobes)
            _output.Conclude(new ChipFinding(SampledTooSlowly()) { Explains = [FaultCode.LostNibble] });
    }

    private void Take(Strobe strobe)
    {
        // E floats high until the CPU takes hold of it, and that first fall is no strobe.
        if (strobe.Start == _firstSample)
            return;

        _strobes++;
        if (strobe.End - strobe.Start == 1)
            _strobesOfOneSample++;
        _framer.Take(strobe);
    }

    private Finding SampledTooSlowly() =>
        new(
            FindingCode.SampledTooSlowly,
            Severity.Warning,
            "The capture was sampled too slowly, so it may be the analyzer that lost nibbles.",
            $"{_strobesOfOneSample} of {Units.Count(_strobes, "pulse")} on E last a single sample.",
            "Record again, at least four times as fast."
        )
        {
            IsOfTheCapture = true,
        };
}
