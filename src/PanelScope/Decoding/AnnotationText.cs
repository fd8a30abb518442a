using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace PanelScope;

/// <summary>
/// A string, or an interpolated string that is never evaluated if its annotation is not wanted. The compiler makes
/// these.
/// </summary>
[InterpolatedStringHandler]
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct AnnotationText
{
    private readonly string? _ready;
    private DefaultInterpolatedStringHandler _builder;

    /// <summary>Starts an interpolated text for <paramref name="output"/>.</summary>
    public AnnotationText(int literalLength, int formattedCount, AnnotationOutput output, out bool isWanted)
    {
        isWanted = output.IsWanted;
        if (isWanted)
            _builder = new DefaultInterpolatedStringHandler(
                literalLength,
                formattedCount,
                CultureInfo.InvariantCulture
            );
    }

    private AnnotationText(string text) => _ready = text;

    /// <summary>Wraps a text that exists already.</summary>
    public static implicit operator AnnotationText(string text) => new(text);

    /// <summary>Appends the text between holes.</summary>
    public void AppendLiteral(string value) => _builder.AppendLiteral(value);

    /// <summary>Appends a hole, in the invariant culture.</summary>
    public void AppendFormatted<T>(T value, int alignment = 0, string? format = null) =>
        _builder.AppendFormatted(value, alignment, format);

    internal string Finish() => _ready ?? _builder.ToStringAndClear();
}
