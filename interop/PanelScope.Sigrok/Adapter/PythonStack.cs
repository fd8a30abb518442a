using Libsigrok;

namespace PanelScope.Sigrok;

/// <summary>
/// Stands for one Python decoder in a pipeline. The lowest of a stack runs them all in one libsigrokdecode session, and
/// expands edges to the samples that it wants.
/// </summary>
internal sealed class PythonStack(DecoderContext context, DecoderInfo decoder, AnnotationClass[] classes)
    : LogicDecoder,
        IDisposable
{
    private const int SamplesPerSend = 1 << 20;

    private readonly PythonStack? _above = context.Above<PythonStack>();
    private readonly AnnotationOutput[] _outputs = [.. classes.Select(annotationClass => context[annotationClass])];
    private readonly BinaryOutput?[] _binaries = [.. decoder.Binaries.Select(binary => context.Binary(binary.Id))];
    private DecodeSession? _session;
    private ChannelPicker _picker = new([]);
    private byte[] _samples = [];
    private int _unitSize;
    private int _filled;
    private long _position;
    private ulong _levels;

    // Its decoders count samples from 0, and cannot be told otherwise.
    internal override bool NeedsWholeCapture => true;

    private (DecoderInfo, IReadOnlyDictionary<string, string>?) Settings => (decoder, context.Instance.Layer.Options);

    public override void Begin(Edge first)
    {
        List<PythonStack> stack = [this];
        while (stack[^1]._above is { } above)
            stack.Add(above);
        KeyValuePair<string, Line>[] lines = [.. context.Lines];
        (_picker, _unitSize) = (
            new ChannelPicker([.. lines.Select(line => (int)ulong.TrailingZeroCount(line.Value.Mask))]),
            Math.Max(1, (lines.Length + 7) / 8)
        );
        (_samples, _levels) = (new byte[SamplesPerSend * _unitSize], _picker.Pick(first.Levels));
        _session = SigrokErrors.About(decoder.Id, () =>
            new DecodeSession(
                stack.Select(layer => layer.Settings),
                lines.Index().ToDictionary(line => line.Item.Key, line => line.Index),
                context.KnownSampleRate
            )
        );
        _session.Annotated += put =>
            stack[put.Level]._outputs[put.Class].Put(put.Start, put.End, put.Texts.Length > 0 ? put.Texts : [""]);
        _session.Output += put => stack[put.Level]._binaries[put.Class]?.Invoke(put.Start, put.End, put.Data);
    }

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        foreach (Edge edge in edges)
        {
            HoldUntil(edge.Sample);
            _levels = _picker.Pick(edge.Levels);
        }

        HoldUntil(end);
        Send();
    }

    public void Dispose() => _session?.Dispose();

    private void HoldUntil(long sample)
    {
        while (_position < sample)
        {
            int count = (int)Math.Min(sample - _position, SamplesPerSend - _filled);
            SampleRuns.Fill(
                _samples.AsSpan(_filled * _unitSize, count * _unitSize),
                BitConverter.GetBytes(_levels).AsSpan(0, _unitSize)
            );
            (_position, _filled) = (_position + count, _filled + count);
            if (_filled == SamplesPerSend)
                Send();
        }
    }

    private void Send()
    {
        SigrokErrors.About(decoder.Id, () => _session!.Send(_samples.AsSpan(0, _filled * _unitSize), _unitSize));
        _filled = 0;
    }
}
