using System.Globalization;

namespace PanelScope;

/// <summary>All that a decoder knows of the world: its settings, its lines, and where its results go.</summary>
public sealed class DecoderContext
{
    private readonly Dictionary<AnnotationClass, AnnotationOutput> _outputs = [];
    private readonly Capture _capture;
    private bool _isAboveFed;

    internal DecoderContext(DecoderInstance instance, DecodeSink sink, Capture capture)
    {
        Instance = instance;
        Sink = sink;
        _capture = capture;
        foreach (AnnotationRow row in instance.Descriptor.Rows)
        {
            foreach (AnnotationClass annotationClass in row.Classes)
            {
                bool isWanted = sink.Wants(instance, row, annotationClass);
                _outputs[annotationClass] = new AnnotationOutput(sink, instance, row, annotationClass, isWanted);
            }
        }
    }

    /// <summary>Samples a second.</summary>
    /// <exception cref="CaptureException">The capture has no rate.</exception>
    public long SampleRate => _capture.RequireSampleRate();

    /// <summary>The decoder that it is for.</summary>
    public DecoderDescriptor Decoder => Instance.Descriptor;

    internal long? KnownSampleRate => _capture.SampleRate;

    internal DecoderInstance Instance { get; }

    internal IReadOnlyDictionary<string, Line> Lines { get; init; } = new Dictionary<string, Line>();

    internal ProtocolDecoder? DecoderAbove { private get; init; }

    internal DecodeSink Sink { get; }

    /// <summary>The output for one of the decoder's classes.</summary>
    public AnnotationOutput this[AnnotationClass annotationClass] =>
        _outputs.GetValueOrDefault(annotationClass)
        ?? throw new PanelScopeException(
            $"{Decoder.Id} puts the class '{annotationClass.Id}', which is on none of its rows. "
                + "Add it to the descriptor's Rows; a panel needs PanelOutput.Rows there."
        );

    /// <summary>Finds one of the decoder's channels.</summary>
    public Line Line(DecoderChannel channel) => Lines.GetValueOrDefault(channel.Id);

    /// <summary>An option's value.</summary>
    public string Text(DecoderOption option) => Instance.Layer.Options.GetValueOrDefault(option.Id, option.Default);

    /// <summary>The value of an option made with <see cref="DecoderOption.Number"/>.</summary>
    public long Number(DecoderOption option) => long.Parse(Text(option), CultureInfo.InvariantCulture);

    /// <summary>The nearest number of samples to a time.</summary>
    public long Samples(double seconds) => (long)Math.Round(seconds * SampleRate);

    /// <summary>The value of an option made with <see cref="DecoderOption.Real"/>.</summary>
    public double Real(DecoderOption option) => double.Parse(Text(option), CultureInfo.InvariantCulture);

    /// <summary>One of the decoder's binary outputs, or null if nobody asked for it.</summary>
    public BinaryOutput? Binary(string name) => Sink.Binary(Instance, name);

    /// <summary>
    /// The decoder stacked on this one, or null if there is none. A decoder that others can be stacked on asks for it
    /// while it is being made, and then calls it with each result.
    /// </summary>
    /// <typeparam name="T">The interface through which this decoder hands its results up.</typeparam>
    /// <exception cref="PanelScopeException">The decoder above does not implement that interface.</exception>
    public T? Above<T>()
        where T : class
    {
        _isAboveFed = true;
        if (DecoderAbove is null)
            return null;
        string id = Instance.Descriptor.Id;
        return DecoderAbove as T
            ?? throw new PanelScopeException($"A decoder stacked on {id} must implement {typeof(T).Name}.");
    }

    /// <summary>Refuses a stack in which the decoder above this one would silently get nothing.</summary>
    internal void RequireAboveIsFed()
    {
        if (DecoderAbove is null || _isAboveFed)
            return;
        throw new PanelScopeException(
            $"{Instance.Descriptor.Id} hands nothing up, so no decoder can be stacked on it. "
                + $"Have its constructor call {nameof(DecoderContext)}.{nameof(Above)}."
        );
    }
}
