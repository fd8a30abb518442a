using System.Text.Json;
using System.Text.Json.Serialization;

namespace PanelScope;

/// <summary>The optional NAME.check.json beside a capture.</summary>
internal sealed record CheckSettings
{
    private const int KnownVersion = 1;
    private const string Example = """{"stacks": ["uart:rx=D0:baudrate=9600"], "rows": ["rx-data"]}""";

    private static readonly string[] Keys = ["version", "stacks", "rows", "samplerate", "columns"];

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public int? Version { get; init; }

    /// <summary>Each as for -P. Without any, the decoder is detected.</summary>
    public string[]? Stacks { get; init; }

    /// <summary>Each as for -A. Without any, all of the top decoders' rows.</summary>
    public string[]? Rows { get; init; }

    public long? Samplerate { get; init; }

    /// <summary>As for --columns.</summary>
    public string? Columns { get; init; }

    /// <param name="path">What messages call the file.</param>
    /// <param name="json">Its content.</param>
    public static CheckSettings Parse(string path, string json)
    {
        RequireKnownVersionAndKeys(path, json);
        CheckSettings settings = Deserialize(path, json) ?? throw Unreadable(path);
        if (settings.Samplerate < 1 || HasEmptyEntry(settings.Stacks) || HasEmptyEntry(settings.Rows))
            throw Unreadable(path);
        return settings;
    }

    /// <summary>Comes first, since a later release may give its keys values of other kinds.</summary>
    private static void RequireKnownVersionAndKeys(string path, string json)
    {
        using JsonDocument document = ParseDocument(path, json);
        if (document.RootElement.ValueKind != JsonValueKind.Object)
            throw Unreadable(path);

        JsonProperty[] properties = [.. document.RootElement.EnumerateObject()];
        if (properties.Where(IsOtherVersion).ToArray() is [var version, ..])
        {
            throw new PanelScopeException(
                $"{path}: it is of version {version.Value}, and this release knows {KnownVersion}. "
                    + "Use a later PanelScope."
            );
        }

        IEnumerable<string> keys = properties.Select(property => property.Name);
        if (keys.Except(Keys, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new PanelScopeException(
                $"{path}: {unknown} cannot be read, since this release knows no such key. "
                    + $"Use one of {string.Join(", ", Keys)}, or a later PanelScope."
            );
        }
    }

    private static bool IsOtherVersion(JsonProperty property) =>
        property.Name.Equals("version", StringComparison.OrdinalIgnoreCase)
        && property.Value.ValueKind == JsonValueKind.Number
        && property.Value.GetDouble() != KnownVersion;

    private static JsonDocument ParseDocument(string path, string json)
    {
        try
        {
            return JsonDocument.Parse(json, Lenient);
        }
        catch (JsonException error)
        {
            throw Unreadable(path, error);
        }
    }

    private static CheckSettings? Deserialize(string path, string json)
    {
        try
        {
            return JsonSerializer.Deserialize(json, CheckJson.Default.CheckSettings);
        }
        catch (JsonException error)
        {
            throw Unreadable(path, error);
        }
    }

    private static bool HasEmptyEntry(string[]? entries) => entries is not null && entries.Any(string.IsNullOrEmpty);

    private static PanelScopeException Unreadable(string path, JsonException? error = null)
    {
        long line = (error?.LineNumber ?? 0) + 1;

        // A JSON path is "$" for the whole document, and "$.stacks" for a key.
        string jsonPath = error?.Path ?? "$";
        string subject = jsonPath == "$" ? "these settings" : jsonPath["$.".Length..];
        string message = $"{path}: line {line}: {subject} cannot be read. Write it as in {Example}.";
        return new PanelScopeException(message, error);
    }
}

[JsonSourceGenerationOptions(
    PropertyNameCaseInsensitive = true,
    AllowTrailingCommas = true,
    ReadCommentHandling = JsonCommentHandling.Skip,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow
)]
[JsonSerializable(typeof(CheckSettings))]
internal sealed partial class CheckJson : JsonSerializerContext;
