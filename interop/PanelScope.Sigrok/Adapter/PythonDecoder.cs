using System.Buffers.Binary;
using System.Numerics;
using Libsigrok;

namespace PanelScope.Sigrok;

/// <summary>
/// Stands for one Python decoder in a pipeline. The lowest of a stack runs them all in one libsigrokdecode session, and
/// expands edges to the samples that the library wants. The others only pass their output on.
/// </summary>
internal sealed class PythonDecoder : LogicDecoder, IDisposable
{
    // Each send is a round trip to the decoder's thread, so it should carry many samples.
    private const int SamplesPerSend = 1 << 20;

    private readonly DecoderContext _context;
    private readonly DecoderInfo _decoder;
    private readonly PythonDecoder? _above;
    private readonly AnnotationOutput[] _annotationOutputs;
    private readonly BinaryOutput?[] _binaryOutputs;

    // Only the lowest decoder of a stack uses these.
    private DecodeSession? _session;
    private ChannelPicker _picker = new([]);
    private byte[] _buffer = [];
    private int _unitSize;
    private int _bufferedSamples;
    private long _position;
    private ulong _levels;

    public PythonDecoder(DecoderContext context, DecoderInfo decoder, AnnotationClass[] classes)
    {
        _context = context;
        _decoder = decoder;
        _above = context.Above<PythonDecoder>();
        _annotationOutputs = [.. classes.Select(annotationClass => context[annotationClass])];
        _binaryOutputs = [.. decoder.Binaries.Select(binary => context.Binary(binary.Id))];
    }

    // libsigrokdecode counts samples from 0, and cannot be told otherwise.
    public override bool NeedsWholeCapture => true;

    private IReadOnlyDictionary<string, string>? Options => _context.Instance.Layer.Options;

    public override void Begin(Edge first)
    {
        // A sample holds only this stack's channels, packed from bit 0.
        Dictionary<string, int> sampleBits = [];
        List<int> edgeBits = [];
        foreach ((string channel, Line line) in _context.Lines)
        {
            sampleBits[channel] = edgeBits.Count;
            edgeBits.Add(BitOperations.TrailingZeroCount(line.Mask));
        }

        _picker = new ChannelPicker(edgeBits);
        _unitSize = Math.Max(1, (edgeBits.Count + 7) / 8);
        _buffer = new byte[SamplesPerSend * _unitSize];
        _levels = _picker.Pick(first.Levels);
        _session = SigrokErrors.About(_decoder.Id, () => StartSession(sampleBits));
    }

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        foreach (Edge edge in edges)
        {
            HoldLevelsUntil(edge.Sample);
            _levels = _picker.Pick(edge.Levels);
        }

        HoldLevelsUntil(end);
        SendBuffer();
    }

    public void Dispose() => _session?.Dispose();

    private DecodeSession StartSession(Dictionary<string, int> sampleBits)
    {
        List<PythonDecoder> stack = [];
        for (PythonDecoder? layer = this; layer is not null; layer = layer._above)
            stack.Add(layer);

        var decodersWithOptions = stack.Select(layer => (layer._decoder, layer.Options));
        var session = new DecodeSession(decodersWithOptions, sampleBits, _context.KnownSampleRate);
        session.Annotated += annotation => stack[annotation.Level].Put(annotation);
        session.Output += bytes => stack[bytes.Level].Put(bytes);
        return session;
    }

    private void Put(DecodedAnnotation annotation)
    {
        // Our annotations always have a text, but a Python decoder may give none.
        string[] texts = annotation.Texts.Length > 0 ? annotation.Texts : [""];
        _annotationOutputs[annotation.Class].Put(annotation.Start, annotation.End, texts);
    }

    private void Put(DecodedBytes bytes) => _binaryOutputs[bytes.Class]?.Invoke(bytes.Start, bytes.End, bytes.Data);

    private void HoldLevelsUntil(long end)
    {
        Span<byte> sample = stackalloc byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64LittleEndian(sample, _levels);
        while (_position < end)
        {
            int room = SamplesPerSend - _bufferedSamples;
            int count = (int)Math.Min(end - _position, room);
            Span<byte> run = _buffer.AsSpan(_bufferedSamples * _unitSize, count * _unitSize);
            SampleRuns.Fill(run, sample[.._unitSize]);
            _position += count;
            _bufferedSamples += count;
            if (_bufferedSamples == SamplesPerSend)
                SendBuffer();
        }
    }

    private void SendBuffer()
    {
        int byteCount = _bufferedSamples * _unitSize;
        SigrokErrors.About(_decoder.Id, () => _session!.Send(_buffer.AsSpan(0, byteCount), _unitSize));
        _bufferedSamples = 0;
    }
}
