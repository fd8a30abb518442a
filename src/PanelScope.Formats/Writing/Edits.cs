namespace PanelScope.Formats;

/// <summary>What <c>convert</c> may change on the way.</summary>
internal sealed record Edits
{
    /// <summary>The channels to keep, as <see cref="ChannelSelection"/> reads them. Null keeps all.</summary>
    public string? Channels { get; init; }

    /// <summary>
    /// Whether the chosen channels keep their bits, as in sigrok. Otherwise they are numbered anew in the order given.
    /// </summary>
    public bool KeepsPlaces { get; init; }

    /// <summary>The channels to invert, by their old or their new names.</summary>
    public IReadOnlyList<string> Inverted { get; init; } = [];

    /// <summary>Whether analog channels give up their volts, and are written as logic channels.</summary>
    public bool IsLogicOnly { get; init; }

    /// <summary>The first sample to keep.</summary>
    public long From { get; init; }

    /// <summary>The sample after the last one to keep.</summary>
    public long To { get; init; } = long.MaxValue;

    /// <summary>The rate to resample at. Null keeps the rate.</summary>
    public long? Rate { get; init; }
}
