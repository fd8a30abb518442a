namespace PanelScope.Decoders;

/// <summary>One of the four classes that show a byte, and the binary output of the same name.</summary>
internal sealed class I2cValueOutput(
    DecoderContext context,
    AnnotationClass annotationClass,
    string longLabel,
    string shortLabel
)
{
    private readonly BinaryOutput? _binary = context.Binary(annotationClass.Id);

    // The texts of each value are written once and kept.
    private readonly string[]?[] _textsByValue = new string[byte.MaxValue + 1][];

    public AnnotationOutput Annotation { get; } = context[annotationClass];

    public bool HasBinary => _binary is not null;

    public void Put(long start, long end, byte value)
    {
        _binary?.Invoke(start, end, new ReadOnlySpan<byte>(in value));
        if (!Annotation.IsWanted)
            return;

        ref string[]? texts = ref _textsByValue[value];
        texts ??= [$"{longLabel}: {value:X2}", $"{shortLabel}: {value:X2}", $"{value:X2}"];
        Annotation.Put(start, end, texts);
    }
}
