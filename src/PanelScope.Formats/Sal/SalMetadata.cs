using System.Text.Json;

namespace PanelScope.Formats;

/// <summary>A timing marker, or a pair of them, in seconds from the start of the recording.</summary>
internal sealed record SalMarker(string Label, string Note, double Start, double End);

/// <summary>
/// What a session's meta.json says. Its layout changes between releases of Logic, and the samples can be read without
/// it, so whatever is absent or of another type is passed over.
/// </summary>
internal sealed class SalMetadata
{
    private const string Digital = "Digital";

    /// <summary>The names of the digital rows, also of those that were not recorded.</summary>
    public Dictionary<int, string> Names { get; } = [];

    /// <summary>The digital channels that the zip should hold.</summary>
    public SortedSet<int> RecordedChannels { get; } = [];

    public List<SalMarker> Markers { get; } = [];

    /// <summary>The trigger's time, if Logic shows that as zero.</summary>
    public double? ZeroSeconds { get; private set; }

    /// <exception cref="JsonException">The text is no JSON.</exception>
    /// <exception cref="InvalidOperationException">A string in it is no Unicode.</exception>
    public static SalMetadata Parse(string text)
    {
        using var document = JsonDocument.Parse(text);
        JsonElement data = Find(document.RootElement, "data");
        var metadata = new SalMetadata();
        metadata.ReadNames(Find(data, "rowsSettings"));
        metadata.ReadRecordedChannels(Find(document.RootElement, "binData"));
        metadata.ReadMarkers(Find(data, "timingMarkers"));
        if (TextOf(Find(data, "timeManager", "t0", "type")) == "trigger")
            metadata.ZeroSeconds = NumberOf(Find(data, "digitalTriggerTime"));
        return metadata;
    }

    /// <summary>Follows a path of keys, and gives an undefined element if it leads nowhere.</summary>
    private static JsonElement Find(JsonElement element, params ReadOnlySpan<string> path)
    {
        foreach (string key in path)
        {
            if (element.ValueKind != JsonValueKind.Object || !element.TryGetProperty(key, out JsonElement child))
                return default;
            element = child;
        }

        return element;
    }

    private static IEnumerable<JsonElement> ItemsOf(JsonElement collection) =>
        collection.ValueKind switch
        {
            JsonValueKind.Array => collection.EnumerateArray(),
            JsonValueKind.Object => collection.EnumerateObject().Select(property => property.Value),
            _ => [],
        };

    private static string TextOf(JsonElement element) =>
        element.ValueKind == JsonValueKind.String ? element.GetString()! : "";

    private static double? NumberOf(JsonElement element)
    {
        bool isNumber = element.ValueKind == JsonValueKind.Number && double.IsFinite(element.GetDouble());
        return isNumber ? element.GetDouble() : null;
    }

    /// <summary>Analog channels repeat the numbers of the digital ones. Older files call the number "index".</summary>
    private static int? DigitalIndexOf(JsonElement channel)
    {
        if (TextOf(Find(channel, "type")) != Digital)
            return null;
        double? number = NumberOf(Find(channel, "deviceChannel")) ?? NumberOf(Find(channel, "index"));
        return number is >= 0 and < Limits.Channels ? (int)number : null;
    }

    private void ReadNames(JsonElement rows)
    {
        foreach (JsonElement row in ItemsOf(rows))
        {
            string name = TextOf(Find(row, "name"));
            if (DigitalIndexOf(Find(row, "channel")) is { } index && name.Length > 0)
                Names[index] = name;
        }
    }

    private void ReadRecordedChannels(JsonElement files)
    {
        foreach (JsonElement file in ItemsOf(files))
        {
            if (DigitalIndexOf(file) is { } index)
                RecordedChannels.Add(index);
        }
    }

    private void ReadMarkers(JsonElement timingMarkers)
    {
        foreach (JsonElement single in ItemsOf(Find(timingMarkers, "markers")))
            AddMarker(single, [Find(single, "timeSec")]);
        foreach (JsonElement pair in ItemsOf(Find(timingMarkers, "pairs")))
            AddMarker(pair, ItemsOf(Find(pair, "timesSec")));
    }

    private void AddMarker(JsonElement marker, IEnumerable<JsonElement> times)
    {
        double[] seconds = [.. times.Select(NumberOf).OfType<double>()];
        if (seconds.Length == 0)
            return;
        string label = TextOf(Find(marker, "label"));
        string note = TextOf(Find(marker, "note"));
        Markers.Add(new SalMarker(label, note, seconds.Min(), seconds.Max()));
    }
}
