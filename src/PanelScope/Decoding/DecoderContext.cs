using System.Globalization;

namespace PanelScope;

/// <summary>All that a decoder knows of the world: its settings, its lines, and where its results go.</summary>
public sealed class DecoderContext
{
    private readonly Dictionary<AnnotationClass, AnnotationOutput> _outputs = [];
    private readonly Capture _capture;

    internal DecoderContext(DecoderInstance instance, DecodeSink sink, Capture capture)
    {
        (Instance, Sink, _capture) = (instance, sink, capture);
        foreach (AnnotationRow row in instance.Descriptor.Rows)
        {
            foreach (AnnotationClass annotationClass in row.Classes)
                _outputs[annotationClass] = new AnnotationOutput(
                    sink,
                    instance,
                    row,
                    annotationClass,
                    sink.Wants(instance, row, annotationClass)
                );
        }
    }

    /// <summary>Samples a second.</summary>
    /// <exception cref="CaptureException">The capture has no rate.</exception>
    public long SampleRate => _capture.RequireSampleRate();

    internal long? KnownSampleRate => _capture.SampleRate;

    internal DecoderInstance Instance { get; }

    internal IReadOnlyDictionary<string, Line> Lines { get; init; } = new Dictionary<string, Line>();

    internal ProtocolDecoder? DecoderAbove { private get; init; }

    internal DecodeSink Sink { get; }

    /// <summary>The output for one of the decoder's classes.</summary>
    public AnnotationOutput this[AnnotationClass annotationClass] => _outputs[annotationClass];

    /// <summary>Finds one of the decoder's channels.</summary>
    public Line Line(DecoderChannel channel) => Lines.GetValueOrDefault(channel.Id);

    /// <summary>An option's value.</summary>
    public string Text(DecoderOption option) => Instance.Layer.Options.GetValueOrDefault(option.Id, option.Default);

    /// <summary>The value of an option made with <see cref="DecoderOption.Number"/>.</summary>
    public long Number(DecoderOption option) => long.Parse(Text(option), CultureInfo.InvariantCulture);

    /// <summary>The nearest number of samples to a time.</summary>
    public long Samples(double seconds) => (long)Math.Round(seconds * SampleRate);

    internal double Real(DecoderOption option) => double.Parse(Text(option), CultureInfo.InvariantCulture);

    /// <summary>One of the decoder's binary outputs, or null if nobody asked for it.</summary>
    internal BinaryOutput? Binary(string name) => Sink.Binary(Instance, name);

    /// <summary>The decoder stacked on this one, if any.</summary>
    internal T? Above<T>()
        where T : class =>
        DecoderAbove is null
            ? null
            : DecoderAbove as T
                ?? throw new PanelScopeException(
                    $"A decoder stacked on {Instance.Descriptor.Id} must implement {typeof(T).Name}."
                );
}

internal delegate void BinaryOutput(long start, long end, ReadOnlySpan<byte> data);

/// <summary>One decoder of one stack in a pass.</summary>
/// <param name="Layer">The decoder and its options.</param>
/// <param name="Stack">Which of the pass's stacks it is in, from 0.</param>
/// <param name="Label">sigrok's name for it, such as "uart-2" for the second <c>uart</c>.</param>
/// <param name="IsTop">Whether nothing is stacked on it.</param>
internal sealed record DecoderInstance(StackLayer Layer, int Stack, string Label, bool IsTop)
{
    public DecoderDescriptor Descriptor => Layer.Decoder;
}
