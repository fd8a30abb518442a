namespace PanelScope.Decoders;

/// <summary>Hands the bytes of the four wires to the controller, and gives their row.</summary>
internal sealed class St7565Decoder : IFourWireSink
{
    private readonly AnnotationOutput _commands;
    private readonly AnnotationOutput _data;
    private readonly PanelOutput _output;
    private readonly St7565Controller _controller;

    public St7565Decoder(DecoderContext context)
    {
        _commands = context[St7565.CommandByte];
        _data = context[St7565.DataByte];
        _output = new PanelOutput(context);
        _controller = new St7565Controller(context, _output, St7565.Chip);
    }

    public void OnCommand(long start, long end, byte value)
    {
        OnQuietUntil(start);
        _commands.Put(start, end, $"{value:X2} {_controller.Explain(value)}", $"{value:X2}");
        _controller.OnCommand(start, end, value);
    }

    public void OnData(long start, long end, byte value)
    {
        OnQuietUntil(start);
        _data.Put(start, end, $"{value:X2}");
        _controller.OnData(start, end, value);
    }

    public void OnSlip(long start, long end, string message)
    {
        OnQuietUntil(start);
        _output.Damaged(start, end, Side.Cpu, "no whole bytes");
        _output.Fault(start, end, FaultCode.BitSlip, message);
        _controller.OnLoss(start, end);
    }

    public void OnCutByStart(long start, long end) => _output.CutByStart(start, end);

    public void OnCutByEnd(long start, long end) => _controller.Display.Cut(start, end);

    public void OnQuietUntil(long sample) => _controller.Display.Advance(sample);

    public void OnEnd(long end) => _controller.Finish(end);
}
