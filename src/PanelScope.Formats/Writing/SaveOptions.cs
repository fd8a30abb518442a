namespace PanelScope.Formats;

/// <summary>How to write a capture.</summary>
public sealed record SaveOptions
{
    /// <summary>By default, what the file's extension says. A stream gets a sigrok session.</summary>
    public CaptureFormat? Format { get; init; }

    /// <summary>Given each note on what was assumed or lost, also where damage ends the work.</summary>
    public Action<string>? OnNote { get; init; }

    /// <summary>Told the share of the work that is done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }
}
