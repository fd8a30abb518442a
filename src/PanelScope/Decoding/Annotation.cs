namespace PanelScope;

/// <summary>What a decoder says about a stretch of samples.</summary>
public readonly struct Annotation
{
    private readonly string[] _texts;

    internal Annotation(AnnotationOutput source, long start, long end, string[] texts)
    {
        Source = source;
        Start = start;
        End = end;
        _texts = texts;
    }

    /// <summary>The first sample.</summary>
    public long Start { get; }

    /// <summary>The sample at which it ends.</summary>
    public long End { get; }

    /// <summary>The decoder's id.</summary>
    public string Decoder => Source.Instance.Descriptor.Id;

    /// <summary>The row's id.</summary>
    public string Row => Source.Row.Id;

    /// <summary>The class's id.</summary>
    public string Class => Source.Class.Id;

    /// <summary>The same thing said at several lengths, longest first.</summary>
    public IReadOnlyList<string> Texts => _texts;

    /// <summary>The longest text.</summary>
    public string Text => _texts[0];

    /// <summary>The same object for every annotation of one class of one decoder in a pass.</summary>
    internal AnnotationOutput Source { get; }

    internal bool IsWarning => Source.Class.IsError || Source.Row.Kind == RowKind.Warnings;

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Start}-{End} {Decoder}: {Class}: {Text}");
}
