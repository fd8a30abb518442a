using System.Runtime.CompilerServices;

namespace PanelScope;

/// <summary>
/// Where a decoder puts the annotations of one class. Interpolated texts are formatted only if the class is wanted.
/// </summary>
public sealed class AnnotationOutput
{
    private readonly DecodeSink _sink;

    internal AnnotationOutput(
        DecodeSink sink,
        DecoderInstance instance,
        AnnotationRow row,
        AnnotationClass annotationClass,
        bool isWanted
    )
    {
        _sink = sink;
        Instance = instance;
        Row = row;
        Class = annotationClass;
        IsWanted = isWanted;
    }

    /// <summary>Whether anyone asked for this class.</summary>
    public bool IsWanted { get; }

    internal DecoderInstance Instance { get; }

    internal AnnotationRow Row { get; }

    internal AnnotationClass Class { get; }

    /// <summary>
    /// Puts texts that exist already, longest first. The array is kept, so it must not change afterwards.
    /// </summary>
    public void Put(long start, long end, string[] texts)
    {
        if (IsWanted)
            _sink.OnAnnotation(new Annotation(this, start, end, texts));
    }

    /// <summary>Puts one text.</summary>
    public void Put(long start, long end, [InterpolatedStringHandlerArgument("")] AnnotationText text)
    {
        if (IsWanted)
            Put(start, end, [text.Finish()]);
    }

    /// <summary>Puts a long and a short text.</summary>
    public void Put(
        long start,
        long end,
        [InterpolatedStringHandlerArgument("")] AnnotationText longText,
        [InterpolatedStringHandlerArgument("")] AnnotationText shortText
    )
    {
        if (IsWanted)
            Put(start, end, [longText.Finish(), shortText.Finish()]);
    }

    /// <summary>Puts a long, a medium and a short text.</summary>
    public void Put(
        long start,
        long end,
        [InterpolatedStringHandlerArgument("")] AnnotationText longText,
        [InterpolatedStringHandlerArgument("")] AnnotationText mediumText,
        [InterpolatedStringHandlerArgument("")] AnnotationText shortText
    )
    {
        if (IsWanted)
            Put(start, end, [longText.Finish(), mediumText.Finish(), shortText.Finish()]);
    }
}
