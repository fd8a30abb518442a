using System.Text.Json;
using System.Text.Json.Serialization;

namespace PanelScope.Formats;

/// <summary>The optional NAME.check.json beside a capture.</summary>
internal sealed record CheckSettings
{
    public int? Version { get; init; }

    /// <summary>Each as for -P. Without any, the decoder is detected.</summary>
    public string[]? Stacks { get; init; }

    /// <summary>Each as for -A. Without any, all of the top decoders' rows.</summary>
    public string[]? Rows { get; init; }

    public long? Samplerate { get; init; }

    public static CheckSettings Read(string path)
    {
        const string Example = "Write it as in {\"stacks\": [\"uart:rx=D0:baudrate=9600\"], \"rows\": [\"rx-data\"]}.";
        if (!File.Exists(path))
            return new CheckSettings();
        try
        {
            CheckSettings settings = JsonSerializer.Deserialize(
                TextFile.ReadSmall(path),
                CheckJson.Default.CheckSettings
            ) ?? throw new JsonException();
            if (settings.Version is not (null or 1))
                throw new PanelScopeException(
                    $"{path}: it is of version {settings.Version}, and this release knows 1. Use a later PanelScope."
                );
            return
                settings.Samplerate < 1 || (settings.Stacks ?? []).Concat(settings.Rows ?? []).Any(string.IsNullOrEmpty)
                ? throw new JsonException()
                : settings;
        }
        catch (JsonException error)
        {
            throw new PanelScopeException(
                $"{path}: line {(error.LineNumber ?? 0) + 1}: {(error.Path is null or "$" ? "these settings" : error.Path[2..])} cannot be read. {Example}",
                error
            );
        }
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
