using System.Text.Json;
using System.Text.Json.Serialization;

namespace PanelScope;

/// <summary>The optional NAME.check.json beside a capture.</summary>
internal sealed record CheckSettings
{
    private const int KnownVersion = 1;
    private const string Example = """{"stacks": ["uart:rx=D0:baudrate=9600"], "rows": ["rx-data"]}""";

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
        CheckSettings settings = Deserialize(path, json) ?? throw Unreadable(path);
        if (settings.Version is not (null or KnownVersion))
        {
            throw new PanelScopeException(
                $"{path}: it is of version {settings.Version}, and this release knows {KnownVersion}. "
                    + "Use a later PanelScope."
            );
        }

        if (settings.Samplerate < 1 || HasEmptyEntry(settings.Stacks) || HasEmptyEntry(settings.Rows))
            throw Unreadable(path);
        return settings;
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
