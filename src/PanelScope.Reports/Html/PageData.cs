using System.IO.Compression;
using System.Text.Json;

namespace PanelScope.Reports;

/// <summary>What the page's script needs, as gzipped JSON in base64. Sample numbers are differences, which pack far better.</summary>
internal static class PageData
{
    private const int LongestText = 200;

    public static string Pack(Report report, PanelDrawing? drawing)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, new ZLibCompressionOptions { CompressionLevel = 4 }))
        using (
            var json = new Utf8JsonWriter(
                gzip,
                new JsonWriterOptions
                {
                    Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            json.WriteStartObject();
            json.WriteNumber("rate", report.Rate);
            json.WriteNumber("from", report.From);
            json.WriteNumber("to", report.To);
            Array(json, "starts", report.Entries.Select(entry => entry.Start), json.WriteNumberValue);
            Array(json, "ends", report.Entries.Select(entry => entry.End), json.WriteNumberValue);
            Array(json, "screens", report.Entries, entry =>
                json.WriteStringValue(entry is ScreenEntry shown ? drawing?.Lit(shown.Screen) : null)
            );
            Array(json, "channels", report.Wave.Channels, channel => json.WriteStringValue(channel.Name));
            Array(json, "pages", report.Wave.Pages, page => WritePage(json, page, report.Wave.Channels.Count));
            WriteRows(json, report.Wave.Pages);
            json.WriteEndObject();
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    private static void WritePage(Utf8JsonWriter json, WavePage page, int channels)
    {
        json.WriteStartObject();
        json.WriteNumber("from", page.Start);
        json.WriteNumber("to", page.End);
        Array(json, "levels", Enumerable.Range(0, channels), bit =>
            json.WriteNumberValue((page.Edges[0].Levels >> bit) & 1)
        );
        Array(json, "steps", Enumerable.Range(0, channels), bit =>
        {
            long last = page.Start;
            Array(json, null, page.Changes(bit), sample =>
            {
                json.WriteNumberValue(sample - last);
                last = sample;
            });
        });
        json.WriteEndObject();
    }

    /// <summary>Each annotation is three numbers: its start after the one before, its length, and its label's index.</summary>
    private static void WriteRows(Utf8JsonWriter json, List<WavePage> pages)
    {
        var indices = new Dictionary<(AnnotationOutput, string), int>();
        var labels = new List<Annotation>();
        var rows = pages
            .SelectMany(page => page.Annotations)
            .GroupBy(annotation => (annotation.Source.Instance.Stack, annotation.Source.Row))
            .OrderBy(row => row.Key.Stack)
            .ThenBy(row => row.First().Source.Instance.Descriptor.Rows.ToList().IndexOf(row.Key.Row));
        Array(json, "rows", rows, row =>
        {
            long last = 0;
            json.WriteStartObject();
            json.WriteString("name", row.Key.Row.Id);
            Array(json, "spans", row.OrderBy(annotation => annotation.Start), annotation =>
            {
                if (indices.TryAdd((annotation.Source, annotation.Text), labels.Count))
                    labels.Add(annotation);
                json.WriteNumberValue(annotation.Start - last);
                json.WriteNumberValue(annotation.End - (last = annotation.Start));
                json.WriteNumberValue(indices[(annotation.Source, annotation.Text)]);
            });
            json.WriteEndObject();
        });
        Array(json, "labels", labels, label =>
            Array(json, null, label.Texts, text =>
                json.WriteStringValue(SafeText.Printable(text.Length > LongestText ? text[..LongestText] + "…" : text))
            )
        );
        Array(
            json,
            "warnings",
            Enumerable.Range(0, labels.Count).Where(index => labels[index].IsWarning),
            json.WriteNumberValue
        );
    }

    private static void Array<T>(Utf8JsonWriter json, string? name, IEnumerable<T> items, Action<T> write)
    {
        if (name is not null)
            json.WritePropertyName(name);
        json.WriteStartArray();
        foreach (T item in items)
            write(item);
        json.WriteEndArray();
        if (json.BytesPending > 1 << 16)
            json.Flush();
    }
}
