namespace PanelScope.Sigrok;

/// <summary>What to record.</summary>
/// <param name="Driver">The driver's name.</param>
/// <param name="ScanOptions">Such as conn.</param>
/// <param name="Settings">The device's settings, such as samplerate.</param>
/// <param name="Channels">The names of the channels to keep, or none for every logic channel.</param>
/// <param name="Seconds">Null to record until stopped.</param>
internal sealed record Recording(
    string Driver,
    IReadOnlyDictionary<string, string> ScanOptions,
    IReadOnlyDictionary<string, string> Settings,
    IReadOnlyList<string> Channels,
    decimal? Seconds
);
