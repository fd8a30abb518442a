namespace PanelScope.Sigrok;

/// <summary>What to record.</summary>
public sealed record RecordOptions
{
    /// <summary>sigrok's driver, with any scan options: "fx2lafw" or "fx2lafw:conn=1.5".</summary>
    public required string Driver { get; init; }

    /// <summary>Samples a second. By default, the device's own rate.</summary>
    public long? SampleRate { get; init; }

    /// <summary>How long to record. By default, until it is stopped.</summary>
    public decimal? Seconds { get; init; }

    /// <summary>The names of the channels to keep. By default, every logic channel.</summary>
    public IReadOnlyList<string> Channels { get; init; } = [];

    /// <summary>More of the device's settings, as "KEY=VALUE:KEY=VALUE".</summary>
    public string? Settings { get; init; }

    internal FormatChoice DriverChoice => FormatChoice.Parse(Driver);

    internal Dictionary<string, string> AllSettings()
    {
        Dictionary<string, string> settings = Settings is null ? [] : FormatChoice.ParseSettings(Settings);
        if (SampleRate is { } rate)
            settings["samplerate"] = FormattableString.Invariant($"{rate}");
        return settings;
    }
}
