using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using PanelScope.Formats;

namespace PanelScope.Reports;

/// <summary>
/// Writes the selected annotations, a line each. What is the same for all of a class is encoded once.
/// </summary>
internal abstract class AnnotationWriter(Stream stream, RowSelection rows) : DecodeSink
{
    // A pass has few classes, so searching a list is faster than hashing.
    private readonly List<(AnnotationOutput Source, byte[] Label)> _labels = [];

    protected Utf8Output Output { get; } = new(stream);

    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) =>
        rows.Wants(instance, annotationClass);

    public override void OnEnd(long end) => Output.Flush();

    /// <summary>The part of a line that is the same for every annotation of a class. It is asked for once.</summary>
    protected abstract string Label(AnnotationOutput source);

    protected byte[] LabelOf(in Annotation annotation)
    {
        foreach ((AnnotationOutput source, byte[] label) in CollectionsMarshal.AsSpan(_labels))
        {
            if (source == annotation.Source)
                return label;
        }

        byte[] encoded = Encoding.UTF8.GetBytes(Label(annotation.Source));
        _labels.Add((annotation.Source, encoded));
        return encoded;
    }

    /// <summary>A text as a JSON string, with its quotes.</summary>
    protected static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text)}\"";
}
