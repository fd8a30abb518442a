using System.IO.Compression;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace PanelScope.Reports;

/// <summary>
/// What the page's script needs, as gzipped JSON in base64. The waveform's sample numbers are differences, which
/// pack far better; wave-data.js adds them up again.
/// </summary>
internal sealed class PageData
{
    // No window is wide enough to show more of an annotation.
    private const int LongestText = 200;

    // A middling level of zlib's 0 to 9, since the highest ones are slow.
    private const int CompressionLevel = 4;

    // The JSON writer holds all that it is given until it is flushed.
    private const int FlushBytes = 64 * 1024;

    private readonly Utf8JsonWriter _json;

    // Annotations of one class with the same text share a label.
    private readonly List<Annotation> _labels = [];
    private readonly Dictionary<(AnnotationOutput Source, string Text), int> _labelIndices = [];

    private PageData(Utf8JsonWriter json) => _json = json;

    public static string Pack(Report report, PanelDrawing? drawing)
    {
        var compression = new ZLibCompressionOptions { CompressionLevel = CompressionLevel };

        // The JSON reaches the page only as base64, so it needs no escapes for HTML.
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, compression))
        using (var json = new Utf8JsonWriter(gzip, options))
        {
            new PageData(json).Write(report, drawing);
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    private void Write(Report report, PanelDrawing? drawing)
    {
        _json.WriteStartObject();
        _json.WriteNumber("rate", report.Rate);
        _json.WriteNumber("from", report.From);
        _json.WriteNumber("to", report.To);
        WriteEntries(report.Entries, drawing);
        WriteWaveform(report.Wave);
        WriteRows(report.Wave.Pages);
        WriteLabels();
        _json.WriteEndObject();
    }

    private void WriteEntries(List<TimelineEntry> entries, PanelDrawing? drawing)
    {
        string? Picture(TimelineEntry entry) => entry is ScreenEntry shown ? drawing?.PackedLit(shown.Screen) : null;

        WriteArray("starts", entries, entry => _json.WriteNumberValue(entry.Start));
        WriteArray("ends", entries, entry => _json.WriteNumberValue(entry.End));
        WriteArray("screens", entries, entry => _json.WriteStringValue(Picture(entry)));
        if (drawing is not GlassDrawing glass)
            return;

        _json.WriteString("unwritten", glass.PackedUnwritten());
        _json.WriteBoolean("canAnimate", true);
    }

    private void WriteWaveform(WaveRecorder wave)
    {
        WriteArray("channels", wave.Channels, channel => _json.WriteStringValue(channel.Name));
        WriteArray("pages", wave.Pages, page => WritePage(page, wave.Channels.Count));
    }

    private void WritePage(WavePage page, int channelCount)
    {
        int[] channels = [.. Enumerable.Range(0, channelCount)];
        _json.WriteStartObject();
        _json.WriteNumber("from", page.Start);
        _json.WriteNumber("to", page.End);
        WriteArray("levels", channels, channel => _json.WriteNumberValue(page.StartsHigh(channel) ? 1 : 0));
        WriteArray("steps", channels, channel => WriteSteps(page, channel));
        _json.WriteEndObject();
    }

    /// <summary>The samples from each change of a channel to the next.</summary>
    private void WriteSteps(WavePage page, int channel)
    {
        long previous = page.Start;
        _json.WriteStartArray();
        foreach (long sample in page.Changes(channel))
        {
            _json.WriteNumberValue(sample - previous);
            previous = sample;
        }

        EndArray();
    }

    private void WriteRows(List<WavePage> pages)
    {
        var rows = pages
            .SelectMany(page => page.Annotations)
            .GroupBy(annotation => (annotation.Source.Instance.Stack, annotation.Source.Row))
            .OrderBy(row => row.Key.Stack)
            .ThenBy(row => WavePage.RowOrder(row.First()));
        WriteArray("rows", rows, row => WriteRow(row.Key.Row.Id, row));
    }

    /// <summary>An annotation is three numbers: its start after the one before, its length, and its label.</summary>
    private void WriteRow(string name, IEnumerable<Annotation> annotations)
    {
        long previousStart = 0;
        _json.WriteStartObject();
        _json.WriteString("name", name);
        _json.WriteStartArray("spans");
        foreach (Annotation annotation in annotations.OrderBy(annotation => annotation.Start))
        {
            _json.WriteNumberValue(annotation.Start - previousStart);
            _json.WriteNumberValue(annotation.End - annotation.Start);
            _json.WriteNumberValue(FindOrAddLabel(annotation));
            previousStart = annotation.Start;
        }

        EndArray();
        _json.WriteEndObject();
    }

    private int FindOrAddLabel(Annotation annotation)
    {
        (AnnotationOutput, string) key = (annotation.Source, annotation.Text);
        if (_labelIndices.TryGetValue(key, out int known))
            return known;

        int index = _labels.Count;
        _labelIndices.Add(key, index);
        _labels.Add(annotation);
        return index;
    }

    private void WriteLabels()
    {
        IEnumerable<int> warnings = Enumerable.Range(0, _labels.Count).Where(index => _labels[index].IsWarning);
        WriteArray("labels", _labels, WriteTexts);
        WriteArray("warnings", warnings, _json.WriteNumberValue);
    }

    private void WriteTexts(Annotation label)
    {
        _json.WriteStartArray();
        foreach (string text in label.Texts)
        {
            string shortened = text.Length > LongestText ? text[..LongestText] + "…" : text;
            _json.WriteStringValue(SafeText.Printable(shortened));
        }

        EndArray();
    }

    private void WriteArray<T>(string name, IEnumerable<T> items, Action<T> writeItem)
    {
        _json.WriteStartArray(name);
        foreach (T item in items)
            writeItem(item);
        EndArray();
    }

    private void EndArray()
    {
        _json.WriteEndArray();
        if (_json.BytesPending > FlushBytes)
            _json.Flush();
    }
}
